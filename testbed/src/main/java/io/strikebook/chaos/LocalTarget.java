package io.strikebook.chaos;

import io.strikebook.actor.Shards;
import io.strikebook.audit.JournalAudit;
import io.strikebook.http.client.ApiClient;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.participants.VenueAccess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A venue that the run has started on this machine. */
record LocalTarget(LocalCluster rig) implements ChaosTarget {
  @Override
  public String description() {
    return LocalCluster.NODES
        + " nodes on "
        + Runtime.getRuntime().availableProcessors()
        + " cores";
  }

  @Override
  public VenueAccess access(int... firms) {
    return rig.access(firms);
  }

  @Override
  public ApiClient operator() {
    return rig.operator();
  }

  @Override
  public Shards shards() {
    return rig.shards;
  }

  @Override
  public Path ledgers() {
    return rig.venue.folder().path().resolve("ledgers");
  }

  @Override
  public Injector injector(LatencyProbe probe, TimerProbe timers) {
    return new FaultInjector(new FaultContext(rig, probe, timers), rig.access(8).members().get(0))
        ::strike;
  }

  @Override
  public List<String> downed() {
    return rig.downed;
  }

  @Override
  public void countDowned() {
    rig.countDowned();
  }

  @Override
  public void reviveDowned() throws IOException, InterruptedException {
    rig.reviveDowned();
  }

  @Override
  public JournalAudit audit(boolean settled) {
    try (PostgresJournal journal = rig.venue.openJournal()) {
      return JournalAudit.run(journal, ledgers(), settled, (rows, ofRows) -> {});
    }
  }
}
