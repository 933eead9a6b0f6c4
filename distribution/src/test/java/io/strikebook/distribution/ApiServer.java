package io.strikebook.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.fabric8.kubernetes.api.model.PodListBuilder;
import io.fabric8.kubernetes.api.model.rbac.Role;
import io.fabric8.kubernetes.api.model.rbac.RoleBinding;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stands in for the Kubernetes API. It lists pods, over TLS, to accounts whose role allows it. */
final class ApiServer implements AutoCloseable {
  private static final String ACCOUNT = "/var/run/secrets/kubernetes.io/serviceaccount";

  private final Manifests manifests;
  private final Identity identity;
  private final List<NodePod> pods;
  private final HttpsServer server;
  private final String signature = UUID.randomUUID().toString();
  private final List<String> refused = new CopyOnWriteArrayList<>();

  ApiServer(Manifests manifests, Identity identity, String address, List<NodePod> pods)
      throws IOException {
    this.manifests = manifests;
    this.identity = identity;
    this.pods = pods;
    server = HttpsServer.create(Network.socket(address, 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(identity.context()));
    server.createContext("/", this::answer);
    server.start();
  }

  /** What a kubelet tells every container. */
  Map<String, String> environment() {
    return Map.of(
        "KUBERNETES_SERVICE_HOST", server.getAddress().getAddress().getHostAddress(),
        "KUBERNETES_SERVICE_PORT", Integer.toString(server.getAddress().getPort()));
  }

  /** Mounts an account's files, and gives the flag that tells a node where they have moved to. */
  String mountAccount(Sandbox sandbox, String account)
      throws IOException, GeneralSecurityException {
    String moved =
        """
        akka.discovery.kubernetes-api {
          api-ca-path = "%1$s/ca.crt", api-token-path = "%1$s/token"
          pod-namespace-path = "%1$s/namespace"
        }
        """
            .formatted(sandbox.real(ACCOUNT));
    sandbox.mountFiles(
        ACCOUNT,
        Map.of(
            "ca.crt", identity.certificate().getBytes(UTF_8),
            "token", (signature + account).getBytes(UTF_8),
            "namespace", namespace().getBytes(UTF_8),
            "moved.conf", moved.getBytes(UTF_8)));
    return "--config=" + ACCOUNT + "/moved.conf";
  }

  /** The requests that it has turned away. */
  List<String> refused() {
    return refused;
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String request = exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
      if (!request.equals("GET /api/v1/namespaces/" + namespace() + "/pods")
          || !mayList(exchange.getRequestHeaders().getFirst("Authorization"))) {
        refused.add(request);
        exchange.sendResponseHeaders(403, -1);
        return;
      }
      Map<String, String> selector =
          Stream.of(exchange.getRequestURI().getQuery().replace("labelSelector=", "").split(","))
              .map(term -> term.split("=", 2))
              .collect(Collectors.toMap(term -> term[0], term -> term[1]));
      PodListBuilder list = new PodListBuilder();
      pods.stream()
          .filter(pod -> Manifests.selects(selector, pod.template))
          .forEach(pod -> list.addToItems(pod.describe()));
      byte[] body = new ObjectMapper().writeValueAsBytes(list.build());
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private boolean mayList(String authorization) {
    return manifests.all(RoleBinding.class).stream()
        .filter(
            binding ->
                binding.getSubjects().stream()
                    .anyMatch(who -> ("Bearer " + signature + who.getName()).equals(authorization)))
        .map(binding -> manifests.named(Role.class, binding.getRoleRef().getName()))
        .flatMap(role -> role.getRules().stream())
        .anyMatch(rule -> rule.getResources().contains("pods") && rule.getVerbs().contains("list"));
  }

  private String namespace() {
    return manifests.nodes().getMetadata().getNamespace();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
