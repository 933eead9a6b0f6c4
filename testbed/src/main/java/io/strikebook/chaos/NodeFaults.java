package io.strikebook.chaos;

import io.strikebook.concurrent.Poll;
import io.strikebook.local.Processes;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** The faults of nodes, and of the network between them. */
final class NodeFaults {
  /** A second kill comes in this span after the first, in which that is noticed and made good. */
  private static final int SECOND_KILL_FROM_MILLIS = 100;

  private static final int SECOND_KILL_UNTIL_MILLIS = 3_000;

  /** How long a node that has been replaced may take to notice, and end. */
  private static final int EXPULSION_SECONDS = 30;

  private final FaultContext stage;
  private final LocalCluster rig;
  private final DatabaseFaults database;

  NodeFaults(FaultContext stage, DatabaseFaults database) {
    this.stage = stage;
    this.rig = stage.rig();
    this.database = database;
  }

  void kill(FaultRun incident, int node) throws IOException, InterruptedException {
    String which = describe(incident, node);
    TimerProbe.Armed armed = stage.timers().arm(rig.shardsOf(node));
    Stopwatch blow = incident.strike("kill -9 of " + which);
    rig.kill(node);
    armed.struck();
    stage.awaitRecovery(incident, blow, stage.probe().sweep(), armed);
    bringBack(incident, node);
  }

  /** Its outage runs from the second kill. */
  void killTwo(FaultRun incident) throws IOException, InterruptedException {
    int first = rig.anyNode(incident.dice);
    int second = (first + 1 + incident.dice.nextInt(LocalCluster.NODES - 1)) % LocalCluster.NODES;
    int gapMillis = incident.dice.nextInt(SECOND_KILL_FROM_MILLIS, SECOND_KILL_UNTIL_MILLIS);
    String what =
        "kill -9 of %s, and %d ms later of %s"
            .formatted(describe(incident, first), gapMillis, describe(incident, second));
    TimerProbe.Armed armed = stage.timers().arm(rig.shardsOf(first));
    incident.strike(what);
    rig.kill(first);
    armed.struck();
    Thread.sleep(gapMillis);
    Stopwatch blow = Stopwatch.start();
    rig.kill(second);
    stage.awaitRecovery(incident, blow, stage.probe().sweep(), armed);
    bringBack(incident, first, second);
  }

  void killAll(FaultRun incident) throws IOException, InterruptedException {
    int first = rig.anyNode(incident.dice);
    int[] all =
        IntStream.range(first, first + LocalCluster.NODES)
            .map(node -> node % LocalCluster.NODES)
            .toArray();
    TimerProbe.Armed armed = stage.timers().arm(rig.allShards());
    Stopwatch blow = incident.strike("kill -9 of all nodes, which are started again at once");
    IntStream.of(all).forEach(node -> rig.venue.process(node).destroyForcibly());
    armed.struck();
    for (int node : all) {
      rig.kill(node);
    }
    LatencyProbe.Sweep sweep = stage.probe().sweep();
    rig.start(all);
    stage.awaitRecovery(incident, blow, sweep, armed);
  }

  void stop(FaultRun incident) throws IOException, InterruptedException {
    int node = rig.anyNode(incident.dice);
    incident.strike("SIGTERM to node " + node + ", and its return");
    stage.gracefully(incident, () -> restart(node));
  }

  void rollingRestart(FaultRun incident) throws IOException, InterruptedException {
    incident.strike("each node stopped and started in turn");
    stage.gracefully(
        incident,
        () -> {
          for (int node = 0; node < LocalCluster.NODES; node++) {
            restart(node);
          }
        });
  }

  void grow(FaultRun incident) throws IOException, InterruptedException {
    incident.strike("a fourth node joins, takes its share, and leaves");
    stage.gracefully(
        incident,
        () -> {
          rig.start(LocalCluster.NODES);
          rig.awaitBalance();
          rig.stop(LocalCluster.NODES);
          rig.awaitBalance();
        });
  }

  /** The node sleeps until the others have taken over, and then must end without a write. */
  void freeze(FaultRun incident) throws IOException, InterruptedException {
    int node = rig.mostlyWithLargestClass(incident.dice);
    String which = describe(incident, node);
    String writer = database.writerOf(node);
    TimerProbe.Armed armed = stage.timers().arm(rig.shardsOf(node));
    Stopwatch blow = incident.strike("SIGSTOP to " + which + ", and SIGCONT once it is replaced");
    rig.doom(node);
    Processes.signal("STOP", List.of(rig.venue.process(node)));
    armed.struck();
    long lastRow;
    try {
      stage.awaitRecovery(incident, blow, stage.probe().sweep(), armed);
      database.awaitStruckOff(writer);
      lastRow = database.lastRow();
    } finally {
      Processes.signal("CONT", List.of(rig.venue.process(node)));
    }
    awaitExpulsion(incident, node);
    List<String> written = database.writtenAfter(lastRow, writer);
    incident.check(written.isEmpty(), "the replaced node wrote to " + written);
    bringBack(incident, node);
  }

  void partition(FaultRun incident) throws IOException, InterruptedException {
    int node = rig.mostlyWithLargestClass(incident.dice);
    String which = describe(incident, node);
    Stopwatch blow = incident.strike(which + " cut off from the others, and not from the database");
    rig.doom(node);
    NetworkNamespace.partition(node);
    try {
      stage.awaitRecovery(incident, blow, stage.probe().sweep());
      awaitExpulsion(incident, node);
    } finally {
      NetworkNamespace.heal(node);
    }
    bringBack(incident, node);
  }

  /** The others must take the node's shards, and it must end without the database's word. */
  void partitionFromDatabase(FaultRun incident) throws IOException, InterruptedException {
    int node = rig.mostlyWithLargestClass(incident.dice);
    String which = describe(incident, node);
    TimerProbe.Armed armed = stage.timers().arm(rig.shardsOf(node));
    Stopwatch blow = incident.strike(which + " cut off from the database, and not from the others");
    rig.doom(node);
    NetworkNamespace.partitionFromDatabase(node);
    try {
      armed.struck();
      stage.awaitRecovery(incident, blow, stage.probe().sweep(), armed);
      awaitExpulsion(incident, node);
    } finally {
      NetworkNamespace.healFromDatabase(node);
    }
    bringBack(incident, node);
  }

  /** Names a victim, and notes whether it has the largest class. */
  private String describe(FaultRun incident, int node) throws IOException, InterruptedException {
    boolean hasIt = rig.hasLargestClass(node);
    if (hasIt) {
      incident.hadLargestClass = true;
    }
    return "node %d (%s%s %s)"
        .formatted(
            node,
            node == rig.oldest() ? "the oldest, " : "",
            hasIt ? "with" : "without",
            rig.largestClass());
  }

  private void awaitExpulsion(FaultRun incident, int node) throws InterruptedException {
    Duration timeout = Duration.ofSeconds((long) EXPULSION_SECONDS);
    incident.check(
        Poll.until(timeout, LocalCluster.POLL_MILLIS, () -> !rig.venue.isRunning(node)),
        "node " + node + " did not end by itself");
    rig.kill(node);
  }

  private void bringBack(FaultRun incident, int... nodes) throws IOException, InterruptedException {
    stage.gracefully(
        incident,
        () -> {
          rig.start(nodes);
          rig.awaitBalance();
        });
  }

  private void restart(int node) throws IOException, InterruptedException {
    rig.stop(node);
    rig.start(node);
    rig.awaitBalance();
  }
}
