package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The laptop overlay's three nodes, started together from the image's files. */
class KubernetesIT {
  @TempDir private static Path folder;
  private static StandInCluster cluster;
  private static List<NodePod> pods;

  @BeforeAll
  static void deploy() throws Exception {
    cluster = new StandInCluster("laptop", folder, "strikebook-database");
    pods = cluster.deploy();
  }

  @AfterAll
  static void stop() throws Exception {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void everyNodeAnswersItsProbes() {
    assertThat(pods)
        .hasSize(3)
        .allMatch(pod -> pod.passes(pod.container.getStartupProbe()))
        .allMatch(pod -> pod.passes(pod.container.getLivenessProbe()))
        .allMatch(pod -> pod.passes(pod.container.getReadinessProbe()));
  }

  @Test
  void membersTradeThroughTheServiceAndTheAuditJobPasses() throws Exception {
    Trade.make(cluster.site, cluster.addressOf("strikebook-fix"), Map.of());

    assertThat(cluster.operatorOf(pods.get(2)).trades(Trade.SERIES)).hasSize(1);
    assertThat(cluster.job("strikebook-audit").get(0).call().awaitExit(0))
        .contains("every check passed");
  }

  @Test
  void aNodeServesEveryMetricThatAnAlertOrAPanelNames() throws Exception {
    String metrics = pods.get(0).metrics();

    assertThat(Queries.selectors())
        .contains("strikebook_ready", "process_cpu_usage", "jvm_memory_used_bytes{area=\"heap\"}")
        .allMatch(selector -> Queries.picksFrom(metrics, selector));
    assertThat(List.of("strikebook_read", "jvm_memory_used_bytes{area=\"stack\"}"))
        .noneMatch(selector -> Queries.picksFrom(metrics, selector));
  }

  @Test
  void theImagesUserIsNotRootAndCannotWriteToItsFiles() throws Exception {
    Image image = cluster.site.image;
    String look = "id -u; find . -name '*.jar' | grep -q . && find . -writable";

    assertThat(Program.run(image.process(List.of("sh", "-c", look), Map.of())))
        .matches("[1-9][0-9]*\n");
    assertThat(Program.run(image.process(image.entryPoint(List.of()), Map.of())))
        .startsWith("Usage: strikebook");
  }
}
