package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.IntOrString;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.batch.v1.CronJob;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.strikebook.fixture.TestHost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What kustomize makes of a folder under {@code k8s/}, in Kubernetes' typed models. */
record Manifests(String yaml, List<HasMetadata> objects) {
  /** Secret is not among them, since the repository must hold none. */
  private static final List<Class<? extends HasMetadata>> KINDS =
      List.of(
          Namespace.class,
          ConfigMap.class,
          Service.class,
          Deployment.class,
          StatefulSet.class,
          CronJob.class,
          PodDisruptionBudget.class,
          NetworkPolicy.class);

  private static final ObjectMapper STRICT =
      YAMLMapper.builder()
          .annotationIntrospector(new NoSpareFields())
          .withCoercionConfig(
              LogicalType.Textual,
              text ->
                  text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
          .build();

  /** The models would keep an unknown field in a map. */
  private static final class NoSpareFields extends JacksonAnnotationIntrospector {
    @Override
    public Boolean hasAnySetter(Annotated member) {
      return false;
    }
  }

  static Manifests render(String folder) throws IOException {
    String kubectl = TestHost.tool("kubectl");
    Path config = Files.createTempFile("strikebook-", ".kubeconfig");
    // Some builds of kubectl ask the current cluster for its version first. This one has no port.
    Files.writeString(
        config,
        """
        {"apiVersion": "v1", "kind": "Config", "current-context": "none",
         "contexts": [{"name": "none", "context": {"cluster": "none"}}],
         "clusters": [{"name": "none", "cluster": {"server": "http://127.0.0.1:0"}}]}
        """);
    Path rendered = Files.createTempFile("strikebook-", ".yaml");
    try {
      Path source = Checkout.ROOT.resolve("k8s").resolve(folder);
      ProcessBuilder command =
          new ProcessBuilder(kubectl, "kustomize", source.toString(), "--output=" + rendered);
      command.environment().put("KUBECONFIG", config.toString());
      Program.run(command);
      return read(Files.readString(rendered));
    } finally {
      Files.delete(config);
      Files.delete(rendered);
    }
  }

  static Manifests read(String yaml) throws IOException {
    List<HasMetadata> objects = new ArrayList<>();
    for (JsonNode object : STRICT.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll()) {
      String kind = object.path("apiVersion").asText() + " " + object.path("kind").asText();
      Class<? extends HasMetadata> type =
          KINDS.stream()
              .filter(k -> kind.equals(HasMetadata.getApiVersion(k) + " " + HasMetadata.getKind(k)))
              .findAny()
              .orElseThrow(() -> new IOException("unexpected kind: " + kind));
      objects.add(STRICT.treeToValue(object, type));
    }
    return new Manifests(yaml, objects);
  }

  <T extends HasMetadata> List<T> all(Class<T> kind) {
    return objects.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  <T extends HasMetadata> T named(Class<T> kind, String name) {
    List<T> found = all(kind).stream().filter(o -> o.getMetadata().getName().equals(name)).toList();
    assertThat(found).as("%s %s", kind.getSimpleName(), name).hasSize(1);
    return found.get(0);
  }

  Deployment nodes() {
    return named(Deployment.class, "strikebook");
  }

  List<PodTemplateSpec> templates() {
    return Stream.of(
            all(Deployment.class).stream().map(each -> each.getSpec().getTemplate()),
            all(StatefulSet.class).stream().map(each -> each.getSpec().getTemplate()),
            all(CronJob.class).stream().map(Manifests::templateOf))
        .flatMap(templates -> templates)
        .toList();
  }

  static PodTemplateSpec templateOf(CronJob job) {
    return job.getSpec().getJobTemplate().getSpec().getTemplate();
  }

  /** A pod's containers, in the order in which they start. */
  static List<Container> containersOf(PodTemplateSpec pod) {
    return Stream.concat(
            pod.getSpec().getInitContainers().stream(), pod.getSpec().getContainers().stream())
        .toList();
  }

  static boolean selects(Map<String, String> selector, PodTemplateSpec pod) {
    return pod.getMetadata().getLabels().entrySet().containsAll(selector.entrySet());
  }

  /** The number of a port that a service, probe or policy names. */
  static int portOf(PodTemplateSpec pod, IntOrString name) {
    return containersOf(pod).stream()
        .flatMap(container -> container.getPorts().stream())
        .filter(port -> port.getName().equals(name.getStrVal()))
        .findAny()
        .orElseThrow(() -> new AssertionError("the pod has no port " + name.getValue()))
        .getContainerPort();
  }
}
