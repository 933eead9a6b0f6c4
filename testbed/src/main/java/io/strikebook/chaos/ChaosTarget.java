package io.strikebook.chaos;

import io.strikebook.access.VenueAccess;
import io.strikebook.actor.Shards;
import io.strikebook.audit.JournalAudit;
import io.strikebook.http.client.ApiClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The venue that a {@link ChaosRun} tests: one of its own, or one in Kubernetes. */
interface ChaosTarget {
  /** Injects a fault, and returns when the venue has got over it. */
  interface Injector {
    void inject(Fault fault, FaultRun faultRun) throws IOException, InterruptedException;
  }

  /** For the report's title, as in {@code 3 nodes on 2 cores}. */
  String description();

  /** The members {@code FIRM1} to {@code FIRM8}, by their numbers. */
  VenueAccess access(int... firms);

  ApiClient operator();

  /** How the venue names its shards. */
  default Shards shards() {
    return Shards.USUAL;
  }

  /** The folder in which the members keep their ledgers. */
  Path ledgers();

  Injector injector(LatencyProbe probe, TimerProbe timers);

  /** The nodes that ended although no fault was aimed at them. */
  List<String> downed();

  /** Notes such nodes. */
  void countDowned() throws IOException, InterruptedException;

  /** Notes such nodes, and sees to it that they are started again. */
  void reviveDowned() throws IOException, InterruptedException;

  JournalAudit audit(boolean settled);
}
