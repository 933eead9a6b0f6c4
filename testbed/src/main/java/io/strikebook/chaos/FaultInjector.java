package io.strikebook.chaos;

import io.strikebook.access.VenueAccess;
import java.io.IOException;

/** Hands each kind of fault to the code that deals it. */
final class FaultInjector {
  private final LocalCluster cluster;
  private final DatabaseFaults database;
  private final NodeFaults nodes;
  private final ClientFaults clients;

  /** The member is the one that misbehaves. */
  FaultInjector(FaultContext context, VenueAccess.Login member) {
    cluster = context.cluster();
    database = new DatabaseFaults(context);
    nodes = new NodeFaults(context, database);
    clients = new ClientFaults(context, member);
  }

  void inject(Fault fault, FaultRun faultRun) throws IOException, InterruptedException {
    switch (fault) {
      case KILL -> nodes.kill(faultRun, cluster.anyNode(faultRun.random));
      case KILL_OLDEST -> nodes.kill(faultRun, cluster.oldest());
      case KILL_LARGEST -> nodes.kill(faultRun, cluster.withLargestClass(faultRun.random));
      case KILL_TWO -> nodes.killTwo(faultRun);
      case KILL_ALL -> nodes.killAll(faultRun);
      case FORCE_DELETE -> throw new IllegalArgumentException("only a pod can be deleted");
      case STOP -> nodes.stop(faultRun);
      case ROLLING_RESTART -> nodes.rollingRestart(faultRun);
      case GROW -> nodes.grow(faultRun);
      case FREEZE -> nodes.freeze(faultRun);
      case PARTITION -> nodes.partition(faultRun);
      case DATABASE_KILL -> database.kill(faultRun);
      case DATABASE_CUT -> database.cut(faultRun);
      case DATABASE_PARTITION -> nodes.partitionFromDatabase(faultRun);
      case PRIMARY_KILL -> database.killPrimary(faultRun);
      case PRIMARY_FREEZE -> database.freezePrimary(faultRun);
      case JOURNAL_REFUSAL -> database.refuseWrites(faultRun);
      case CLIENT_CUT -> clients.cut(faultRun);
      case CLIENT_STALL -> clients.stall(faultRun);
    }
  }
}
