package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every pod is replaced as the Deployment's strategy says, while the load job trades. */
class RolloutRehearsal {
  @Test
  void aRolloutUnderLoadLosesNothing(@TempDir Path folder) throws Exception {
    try (StandInCluster cluster = new StandInCluster("laptop", folder, "strikebook-database")) {
      List<NodePod> old = cluster.deploy();
      List<NodePod> running = new ArrayList<>(old);
      // The job must also pass on a journal that is older than its ledgers.
      Trade.make(cluster.site, cluster.addressOf("strikebook-fix"), Map.of());
      List<Callable<Program>> job = cluster.job("strikebook-load");

      try (Program load = job.get(0).call()) {
        Program.eventually(
            "the load's first auction", () -> !load.isAlive() || haveRunAnAuction(old));
        // The oldest runs the shard coordinator, which so moves as often as it can.
        for (NodePod pod : old) {
          NodePod replacement = cluster.schedule();
          replacement.start();
          replacement.awaitReady();
          pod.delete();
          cluster.remove(pod);
          running.remove(pod);
          running.add(replacement);
        }
        assertThat(load.isAlive())
            .as(() -> "the load outlasts the rollout: " + load.said())
            .isTrue();
        cluster.awaitOneCluster(running);
        System.out.println(load.awaitExit(0));
      }

      String audit = job.get(1).call().awaitExit(0);
      System.out.println(audit);
      assertThat(audit).contains("every check passed").doesNotContain(" 0 ledger entries");
      assertThat(haveRunAnAuction(running)).isTrue();
    }
  }

  private static boolean haveRunAnAuction(List<NodePod> pods) throws Exception {
    for (NodePod pod : pods) {
      if (pod.metrics()
          .lines()
          .anyMatch(line -> line.matches("strikebook_auctions_total [1-9].*"))) {
        return true;
      }
    }
    return false;
  }
}
