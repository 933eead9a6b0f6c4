package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyIngressRule;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.kubernetes.api.model.rbac.PolicyRuleBuilder;
import io.fabric8.kubernetes.api.model.rbac.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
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
    assertThatThrownBy(() -> Manifests.read(base.replace("value: \"2\"", "value: 2")))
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
  void aNodeMayListPodsAndNothingElse(Manifests overlay) {
    assertThat(overlay.all(Role.class))
        .flatMap(Role::getRules)
        .containsExactly(
            new PolicyRuleBuilder()
                .withApiGroups("")
                .withResources("pods")
                .withVerbs("list")
                .build());
  }

  @ParameterizedTest
  @MethodSource("overlays")
  void onlyFixAndHttpAreOpenToAll(Manifests overlay) {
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
    assertThat(open).containsExactlyInAnyOrder(9880, 8080);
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

  private static PodTemplateSpec selected(Manifests overlay, Map<String, String> selector) {
    List<PodTemplateSpec> pods =
        overlay.templates().stream().filter(pod -> Manifests.selects(selector, pod)).toList();
    assertThat(pods).as("pods with %s", selector).hasSize(1);
    return pods.get(0);
  }
}
