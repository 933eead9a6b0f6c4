package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Cluster Bootstrap favours the lowest address, so pods start in every order of their addresses.
 * Each round ends by killing them all, and the next starts on the same journal.
 */
class StartOrderRehearsal {
  @TempDir private static Path folder;
  private static StandInCluster cluster;
  private static int trades;

  @BeforeAll
  static void prepare() throws Exception {
    cluster = new StandInCluster("laptop", folder, "strikebook-database");
  }

  @AfterEach
  void killAllPods() {
    cluster.removeAll();
  }

  @AfterAll
  static void stop() throws Exception {
    if (cluster != null) {
      cluster.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1,0", "0,2,1", "1,0,2", "0,1,2", "1,2,0", "2,0,1"})
  void twoTradeWhileTheThirdIsAbsentAndThenItJoins(int first, int second, int third)
      throws Exception {
    List<NodePod> pods = List.of(cluster.schedule(), cluster.schedule(), cluster.schedule());
    NodePod alone = pods.get(first);

    alone.start();
    alone.await(alone.container.getStartupProbe());
    assertThat(alone.isEndpoint()).isFalse();

    pods.get(second).start();
    cluster.awaitOneCluster(List.of(alone, pods.get(second)));
    Trade.make(cluster.site, cluster.addressOf("strikebook-fix"), Map.of());
    trades++;

    pods.get(third).start();
    cluster.awaitOneCluster(pods);
    assertThat(cluster.operatorOf(pods.get(third)).trades(Trade.SERIES)).hasSize(trades);
  }
}
