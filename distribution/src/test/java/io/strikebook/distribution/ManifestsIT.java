package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyIngressRule;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.strikebook.config.Endpoint;
import io.strikebook.config.GatewayConfig;
import io.strikebook.config.NodeConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every overlay renders, has no unknown field, and keeps the promises of the manual. */
class ManifestsIT {
  static List<Named<Manifests>> overlays() throws IOException {
    List<Named<Manifests>> overlays = new ArrayList<>();
    try (Stream<Path> folders = Files.list(Checkout.ROOT.resolve("k8s/overlays"))) {
      for (Path folder : folders.sorted().toList()) {
        String name = folder.getFileName().toString();
        overlays.add(Named.of(name, Manifests.render("overlays/" + name)));
      }
    }
    return overlays;
  }

  @Test
  void theReaderRefusesAnUnknownFieldAWrongTypeAndAnOldVersion() throws IOException {
    String base = Manifests.render("base").yaml();

    assertThatThrownBy(() -> Manifests.read(base.replace("readOnlyRootFilesystem", "readOnlyRoot")))
        .hasMessageContaining("Unrecognized field \"readOnlyRoot\"");
    assertThatThrownBy(() -> Manifests.read(base.replace("value: \"9464\"", "value: 9464")))
        .hasMessageContaining("Cannot coerce Integer");
    assertThatThrownBy(() -> Manifests.read(base.replace("policy/v1", "policy/v1beta1")))
        .hasMessageContaining("unexpected kind");
  }

  @ParameterizedTest
  @MethodSource("overlays")
  void everyContainerIsConfinedAndSized(Manifests overlay) {
    assertThat(overlay.templates()).hasSizeGreaterThan(1);
    for (PodTemplateSpec template : overlay.templates()) {
      PodSpec pod = template.getSpec();
      assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
      assertThat(pod.getSecurityContext().getSeccompProfile().getType())
          .isEqualTo("RuntimeDefault");
      for (Container container : Manifests.containersOf(template)) {
        assertThat(container.getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
        assertThat(container.getSecurityContext().getAllowPrivilegeEscalation()).isFalse();
        assertThat(container.getSecurityContext().getCapabilities().getDrop()).contains("ALL");
        assertThat(container.getResources().getRequests()).containsKeys("cpu", "memory");
        assertThat(container.getResources().getLimits()).containsKey("memory");
        assertThat(container.getImage())
            .matches("postgres:[0-9]+|(.*/)?strikebook:" + Checkout.VERSION);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("overlays")
  void noPodHasAccessToTheKubernetesApi(Manifests overlay) {
    assertThat(overlay.templates())
        .map(pod -> pod.getSpec().getAutomountServiceAccountToken())
        .containsOnly(false);
  }

  @ParameterizedTest
  @MethodSource("overlays")
  void aNodeTakesItsSettingsAndListensWhereItIsProbedScrapedAndServed(
      Manifests overlay, @TempDir Path folder) throws IOException {
    PodTemplateSpec pod = overlay.nodes().getSpec().getTemplate();
    Container node = pod.getSpec().getContainers().get(0);

    GatewayConfig gateways = settingsOf(overlay, node, folder.resolve("mounts")).gateways();

    assertThat(gateways.monitoring()).isEqualTo(new Endpoint("0.0.0.0", 9464, null));
    assertThat(List.of(node.getStartupProbe(), node.getReadinessProbe(), node.getLivenessProbe()))
        .map(Probe::getHttpGet)
        .allMatch(get -> get.getScheme() == null && Manifests.portOf(pod, get.getPort()) == 9464);
    assertThat(pod.getMetadata().getAnnotations())
        .containsEntry("prometheus.io/port", "9464")
        .doesNotContainKey("prometheus.io/scheme");
    assertThat(List.of(gateways.fix(), gateways.http()))
        .map(endpoint -> endpoint.bind() + ":" + endpoint.port())
        .containsExactly("0.0.0.0:9880", "0.0.0.0:8080");
  }

  @Test
  void theRehearsalIsTheProductionOverlayWithTheLocalImage() throws IOException {
    Container node =
        Manifests.render("rehearsal")
            .nodes()
            .getSpec()
            .getTemplate()
            .getSpec()
            .getContainers()
            .get(0);

    assertThat(node.getImage()).isEqualTo("strikebook:" + Checkout.VERSION);
    assertThat(node.getArgs()).contains("--config=/etc/strikebook/config/tls.conf");
  }

  @ParameterizedTest
  @MethodSource("overlays")
  void onlyFixHttpAndMonitoringAreOpenToAll(Manifests overlay) {
    List<Integer> open = new ArrayList<>();
    for (PodTemplateSpec pod : overlay.templates()) {
      List<NetworkPolicy> policies =
          overlay.all(NetworkPolicy.class).stream()
              .filter(p -> Manifests.selects(p.getSpec().getPodSelector().getMatchLabels(), pod))
              .toList();
      if (Manifests.containersOf(pod).stream().anyMatch(each -> !each.getPorts().isEmpty())) {
        assertThat(policies).as("policies for %s", pod.getMetadata().getLabels()).hasSize(1);
        for (NetworkPolicyIngressRule rule : policies.get(0).getSpec().getIngress()) {
          List<Integer> ports =
              rule.getPorts().stream().map(port -> Manifests.portOf(pod, port.getPort())).toList();
          assertThat(ports).isNotEmpty();
          open.addAll(rule.getFrom().isEmpty() ? ports : List.of());
          assertThat(rule.getFrom())
              .allSatisfy(
                  peer ->
                      assertThat(peer.getPodSelector().getMatchLabels())
                          .containsEntry("app.kubernetes.io/name", "strikebook"));
        }
      }
    }
    assertThat(open).containsExactlyInAnyOrder(9880, 8080, 9464);
  }

  @ParameterizedTest
  @MethodSource("overlays")
  void everySelectorPicksOneKindOfPod(Manifests overlay) {
    for (Service service : overlay.all(Service.class)) {
      PodTemplateSpec pod = selected(overlay, service.getSpec().getSelector());
      assertThat(service.getSpec().getPorts())
          .allMatch(port -> port.getPort() == Manifests.portOf(pod, port.getTargetPort()));
    }
    PodTemplateSpec node = overlay.nodes().getSpec().getTemplate();
    PodDisruptionBudget budget = overlay.named(PodDisruptionBudget.class, "strikebook");
    assertThat(selected(overlay, budget.getSpec().getSelector().getMatchLabels())).isSameAs(node);
    assertThat(selected(overlay, overlay.nodes().getSpec().getSelector().getMatchLabels()))
        .isSameAs(node);
    assertThat(node.getSpec().getTopologySpreadConstraints())
        .isNotEmpty()
        .allMatch(
            spread -> selected(overlay, spread.getLabelSelector().getMatchLabels()).equals(node));
  }

  /** Reads a node's files and variables, with a folder in the place of /etc/strikebook. */
  private static NodeConfig settingsOf(Manifests overlay, Container node, Path mounts)
      throws IOException {
    Program.run(Checkout.ROOT, "deploy/make-secrets", mounts.toString());
    for (String secret : List.of("gateway-tls", "cluster-tls")) {
      Files.writeString(Files.createDirectory(mounts.resolve(secret)).resolve("password"), "any");
    }
    Path config = Files.createDirectory(mounts.resolve("config"));
    Map<String, String> variables = new HashMap<>();
    for (ConfigMap map : overlay.all(ConfigMap.class)) {
      if (map.getMetadata().getName().startsWith("strikebook-config-")) {
        for (Map.Entry<String, String> file : map.getData().entrySet()) {
          Files.writeString(config.resolve(file.getKey()), file.getValue());
        }
      } else {
        variables.putAll(map.getData());
      }
    }
    node.getEnv().stream()
        .filter(variable -> variable.getValue() != null)
        .forEach(variable -> variables.put(variable.getName(), variable.getValue()));
    variables.replaceAll((name, value) -> value.replace("/etc/strikebook", mounts.toString()));
    List<Path> files =
        node.getArgs().stream()
            .skip(1)
            .map(flag -> Path.of(flag.replace("--config=/etc/strikebook", mounts.toString())))
            .toList();
    return NodeConfig.read(files, variables);
  }

  private static PodTemplateSpec selected(Manifests overlay, Map<String, String> selector) {
    List<PodTemplateSpec> pods =
        overlay.templates().stream().filter(pod -> Manifests.selects(selector, pod)).toList();
    assertThat(pods).as("pods with %s", selector).hasSize(1);
    return pods.get(0);
  }
}
