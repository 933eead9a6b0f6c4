package io.strikebook.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.IntOrString;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServicePort;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.batch.v1.CronJob;
import io.strikebook.http.client.ApiClient;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/**
 * Runs an overlay on loopback. Every argument, variable, mount, port and probe comes from the
 * rendered manifests. The Secret {@code strikebook-NAME} is the site's secrets folder NAME.
 */
final class StandInCluster implements AutoCloseable {
  private static final int CERTIFIED_HOSTS = 50;

  final Manifests manifests;
  final Site site;

  /** The certificate of every server here. */
  final Identity identity;

  private final List<NodePod> pods = new CopyOnWriteArrayList<>();
  private final Map<String, String> services = new HashMap<>();
  private final ApiServer api;
  private final HttpClient http;

  StandInCluster(String overlay, Path folder, String databaseHost) throws Exception {
    manifests = Manifests.render("overlays/" + overlay);
    site = new Site(folder);
    List<String> names = new ArrayList<>(List.of("dns:" + databaseHost));
    IntStream.range(Network.FIRST_HOST, Network.FIRST_HOST + CERTIFIED_HOSTS)
        .forEach(host -> names.add("ip:" + site.network.address(host)));
    identity = Identity.create(folder.resolve("servers.p12"), names);
    api = new ApiServer(manifests, identity, site.network.nextAddress(), pods);
    http =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .sslContext(identity.context())
            .build();
    site.serveDatabase(databaseHost);
    serve("strikebook-fix");
    serve("strikebook-http");
  }

  /** Lists a new pod of the Deployment, with a higher address than all before it. */
  NodePod schedule() throws Exception {
    PodTemplateSpec template = manifests.nodes().getSpec().getTemplate();
    Sandbox sandbox = sandbox(template);
    String account = api.mountAccount(sandbox, template.getSpec().getServiceAccountName());
    Container container = template.getSpec().getContainers().get(0);
    NodePod pod = new NodePod(template, sandbox, () -> start(sandbox, container, account), http);
    pods.add(pod);
    return pod;
  }

  /** Starts all the Deployment's replicas at once, and waits until they are one cluster. */
  List<NodePod> deploy() throws Exception {
    List<NodePod> replicas = new ArrayList<>();
    while (replicas.size() < manifests.nodes().getSpec().getReplicas()) {
      replicas.add(schedule());
    }
    for (NodePod pod : replicas) {
      pod.start();
    }
    awaitOneCluster(replicas);
    return replicas;
  }

  /** Kills a pod if it still runs, and takes it off the list. */
  void remove(NodePod pod) {
    pod.close();
    pods.remove(pod);
  }

  void removeAll() {
    pods.forEach(this::remove);
  }

  /** Waits until each pod is ready and sees just these nodes, as the journal's roster does. */
  void awaitOneCluster(List<NodePod> members) throws IOException {
    members.forEach(NodePod::awaitReady);
    for (NodePod pod : members) {
      ApiClient node = operatorOf(pod);
      Program.eventually(
          "one cluster, as " + pod.sandbox.address + " sees it",
          () -> isAllOf(members, node.get("/cluster").path("nodes")));
    }
    Program.eventually(
        "the roster",
        () -> site.sql("SELECT count(*) FROM roster").equals(Integer.toString(members.size())));
    assertThat(api.refused()).isEmpty();
  }

  ApiClient operatorOf(NodePod pod) throws IOException {
    return new ApiClient(
        pod.uri(new IntOrString("http")), site.secret("operator/token"), identity.context());
  }

  String addressOf(String service) {
    return services.get(service);
  }

  /** For each container of a job, in order, what starts it. */
  List<Callable<Program>> job(String name) throws IOException {
    PodTemplateSpec template = Manifests.templateOf(manifests.named(CronJob.class, name));
    Sandbox sandbox = sandbox(template);
    return Manifests.containersOf(template).stream()
        .<Callable<Program>>map(container -> () -> start(sandbox, container))
        .toList();
  }

  private static boolean isAllOf(List<NodePod> members, JsonNode nodes) {
    return nodes.size() == members.size()
        && nodes.findValuesAsText("status").stream().allMatch("up"::equals)
        && members.stream().allMatch(pod -> nodes.toString().contains(pod.sandbox.address + ":"));
  }

  private void serve(String name) throws IOException {
    Service service = manifests.named(Service.class, name);
    ServicePort port = service.getSpec().getPorts().get(0);
    services.put(name, site.network.serve(name, port.getPort(), () -> endpoints(service, port)));
  }

  private List<InetSocketAddress> endpoints(Service service, ServicePort port) {
    return pods.stream()
        .filter(pod -> Manifests.selects(service.getSpec().getSelector(), pod.template))
        .filter(NodePod::isEndpoint)
        .map(
            pod ->
                Network.socket(
                    pod.sandbox.address, Manifests.portOf(pod.template, port.getTargetPort())))
        .toList();
  }

  private Sandbox sandbox(PodTemplateSpec template) throws IOException {
    assertThat(template.getSpec().getSecurityContext().getRunAsUser()).isEqualTo(site.image.user());
    Sandbox sandbox = site.sandbox();
    Map<String, Volume> volumes = new HashMap<>();
    template.getSpec().getVolumes().forEach(volume -> volumes.put(volume.getName(), volume));
    for (Container container : Manifests.containersOf(template)) {
      for (VolumeMount mount : container.getVolumeMounts()) {
        Volume volume = volumes.get(mount.getName());
        if (volume.getEmptyDir() != null) {
          sandbox.mountEmpty(mount.getMountPath());
        } else if (!Files.exists(sandbox.real(mount.getMountPath()))) {
          sandbox.mountFiles(mount.getMountPath(), filesOf(volume));
        }
      }
    }
    return sandbox;
  }

  private Map<String, byte[]> filesOf(Volume volume) throws IOException {
    if (volume.getSecret() != null) {
      String name = volume.getSecret().getSecretName();
      return Sandbox.filesIn(site.secrets.resolve(name.replaceFirst("^strikebook-", "")));
    }
    Map<String, byte[]> files = new HashMap<>();
    dataOf(volume.getConfigMap().getName())
        .forEach((name, text) -> files.put(name, text.getBytes(UTF_8)));
    return files;
  }

  private Map<String, String> dataOf(String configMap) {
    return manifests.named(ConfigMap.class, configMap).getData();
  }

  private Program start(Sandbox sandbox, Container container, String... moreArguments)
      throws IOException {
    assertThat(container.getCommand()).as("what replaces the entry point").isEmpty();
    Map<String, String> environment = new HashMap<>(api.environment());
    container.getEnvFrom().forEach(e -> environment.putAll(dataOf(e.getConfigMapRef().getName())));
    for (EnvVar variable : container.getEnv()) {
      String value = variable.getValue();
      if (value == null) {
        assertThat(variable.getValueFrom().getFieldRef().getFieldPath()).isEqualTo("status.podIP");
        value = sandbox.address;
      }
      environment.put(variable.getName(), value);
    }
    List<String> arguments = new ArrayList<>(container.getArgs());
    arguments.addAll(List.of(moreArguments));
    Quantity memory = container.getResources().getLimits().get("memory");
    return sandbox.start(arguments, environment, memory.getNumericalAmount().longValue());
  }

  @Override
  public void close() throws IOException, InterruptedException {
    removeAll();
    api.close();
    site.close();
  }
}
