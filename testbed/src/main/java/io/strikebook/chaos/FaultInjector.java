package io.strikebook.chaos;

import io.strikebook.participants.VenueAccess;
import java.io.IOException;

/** Hands each kind of fault to the code that deals it. */
final class FaultInjector {
  private final LocalCluster rig;
  private final DatabaseFaults database;
  private final NodeFaults nodes;
  private final ClientFaults clients;

  /** The member is the one that misbehaves. */
  FaultInjector(FaultContext stage, VenueAccess.Login member) {
    rig = stage.rig();
    database = new DatabaseFaults(stage);
    nodes = new NodeFaults(stage, database);
    clients = new ClientFaults(stage, member);
  }

  void strike(Fault fault, FaultRun incident) throws IOException, InterruptedException {
    switch (fault) {
      case KILL -> nodes.kill(incident, rig.anyNode(incident.dice));
      case KILL_OLDEST -> nodes.kill(incident, rig.oldest());
      case KILL_LARGEST -> nodes.kill(incident, rig.withLargestClass(incident.dice));
      case KILL_TWO -> nodes.killTwo(incident);
      case KILL_ALL -> nodes.killAll(incident);
      case FORCE_DELETE -> throw new IllegalArgumentException("only a pod can be deleted");
      case STOP -> nodes.stop(incident);
      case ROLLING_RESTART -> nodes.rollingRestart(incident);
      case GROW -> nodes.grow(incident);
      case FREEZE -> nodes.freeze(incident);
      case PARTITION -> nodes.partition(incident);
      case DATABASE_KILL -> database.kill(incident);
      case DATABASE_CUT -> database.cut(incident);
      case DATABASE_PARTITION -> nodes.partitionFromDatabase(incident);
      case PRIMARY_KILL -> database.killPrimary(incident);
      case PRIMARY_FREEZE -> database.freezePrimary(incident);
      case JOURNAL_REFUSAL -> database.refuseWrites(incident);
      case CLIENT_CUT -> clients.cut(incident);
      case CLIENT_STALL -> clients.stall(incident);
    }
  }
}
