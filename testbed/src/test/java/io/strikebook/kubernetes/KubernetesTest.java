package io.strikebook.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.kubernetes.KubectlRequest.Action;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What can be shown without a cluster. {@code k8s/rehearse} shows the rest. */
class KubernetesTest {
  private static final Kubectl KUBECTL = new Kubectl("kind-kind", "venue");

  @Test
  void everyCommandNamesTheContextAndTheNamespace() {
    assertThat(KUBECTL.command(List.of("get", "pods")).command())
        .containsExactly("kubectl", "--context=kind-kind", "--namespace=venue", "get", "pods");
    assertThatThrownBy(() -> new Kubectl("", "venue")).hasMessageContaining("name of a context");
    assertThatThrownBy(() -> new Kubectl("kind-kind", "")).hasMessageContaining("--namespace");
  }

  @Test
  void aRequestMayNotTouchAnotherPodOrAddMoreThanOne() throws IOException {
    Deployment venue = new Deployment(KUBECTL, json("{'replicas':3}"));

    assertThatThrownBy(
            () -> venue.arguments(new KubectlRequest(Action.DELETE, List.of("other"), 0)))
        .hasMessageContaining("not all pods of deployment/strikebook");
    assertThatThrownBy(() -> venue.arguments(KubectlRequest.to(Action.SCALE).with(5)))
        .hasMessageContaining("one pod only");
    assertThat(venue.arguments(KubectlRequest.to(Action.SCALE).with(4)))
        .containsExactly("scale", "deployment/strikebook", "--replicas=4");
  }

  @Test
  void theMembersPodHasANodesSecretsButIsNoNode() throws IOException {
    Deployment venue =
        new Deployment(
            KUBECTL,
            json(
                """
                {'template':{'spec':{'volumes':[{'name':'members'}],'containers':[{'name':'proxy'},
                  {'name':'node','image':'strikebook:1','args':['node'],'livenessProbe':{}}]}}}
                """));

    JsonNode pod = MembersPod.manifest(venue.podSpec(), Duration.ofMinutes(1));

    assertThat(pod.at("/metadata/labels/app.kubernetes.io~1component").asText()).isEqualTo("job");
    assertThat(pod.at("/spec/volumes").findValuesAsText("name")).contains("members");
    assertThat(pod.at("/spec/containers")).hasSize(1);
    JsonNode members = pod.at("/spec/containers/0");
    assertThat(members.path("image").asText()).isEqualTo("strikebook:1");
    assertThat(members.path("command")).isEqualTo(json("['sleep','60s']"));
    assertThat(members.fieldNames()).toIterable().doesNotContain("args", "livenessProbe");
  }

  @Test
  void aPodThatIsBeingDeletedIsNotReady() throws IOException {
    String status =
        "'status':{'podIP':'fd00::5','containerStatuses':[{'name':'node','ready':true,'restartCount':2}]}";

    assertThat(Pod.of(json("{'metadata':{'name':'a'}," + status + "}")))
        .isEqualTo(new Pod("a", "fd00::5", true, 2));
    assertThat(Pod.of(json("{'metadata':{'deletionTimestamp':'now'}," + status + "}")).ready())
        .isFalse();
  }

  @Test
  void aNodeIsFoundByItsWholeAddress() {
    assertThat(new Pod("a", "10.0.0.1", true, 0).runs("10.0.0.1:25520")).isTrue();
    assertThat(new Pod("a", "10.0.0.1", true, 0).runs("10.0.0.12:25520")).isFalse();
    assertThat(new Pod("a", "fd00::5", true, 0).runs("[fd00::5]:25520")).isTrue();
  }

  private static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text.replace('\'', '"'));
  }
}
