package io.strikebook.chaos;

import io.strikebook.access.VenueAccess;
import io.strikebook.actor.Shards;
import io.strikebook.audit.JournalAudit;
import io.strikebook.http.client.ApiClient;
import io.strikebook.journal.PostgresJournal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A venue that the run has started on this machine. */
record LocalTarget(LocalCluster cluster) implements ChaosTarget {
  @Override
  public String description() {
    return LocalCluster.NODES
        + " nodes on "
        + Runtime.getRuntime().availableProcessors()
        + " cores";
  }

  @Override
  public VenueAccess access(int... firms) {
    return cluster.access(firms);
  }

  @Override
  public ApiClient operator() {
    return cluster.operator();
  }

  @Override
  public Shards shards() {
    return cluster.shards;
  }

  @Override
  public Path ledgers() {
    return cluster.venue.folder().path().resolve("ledgers");
  }

  @Override
  public Injector injector(LatencyProbe probe, TimerProbe timers) {
    return new FaultInjector(
            new FaultContext(cluster, probe, timers), cluster.access(8).members().get(0))
        ::inject;
  }

  @Override
  public List<String> downed() {
    return cluster.downed;
  }

  @Override
  public void countDowned() {
    cluster.countDowned();
  }

  @Override
  public void reviveDowned() throws IOException, InterruptedException {
    cluster.reviveDowned();
  }

  @Override
  public JournalAudit audit(boolean settled) {
    try (PostgresJournal journal = cluster.venue.openJournal()) {
      return JournalAudit.run(journal, ledgers(), settled, (rows, ofRows) -> {});
    }
  }
}
