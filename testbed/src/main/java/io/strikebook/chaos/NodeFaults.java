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

  private final FaultContext context;
  private final LocalCluster cluster;
  private final DatabaseFaults database;

  NodeFaults(FaultContext context, DatabaseFaults database) {
    this.context = context;
    this.cluster = context.cluster();
    this.database = database;
  }

  void kill(FaultRun faultRun, int node) throws IOException, InterruptedException {
    String which = describe(faultRun, node);
    TimerProbe.Armed armed = context.timers().arm(cluster.shardsOf(node));
    Stopwatch sinceFault = faultRun.inject("kill -9 of " + which);
    cluster.kill(node);
    armed.faultInjected();
    context.awaitRecovery(faultRun, sinceFault, context.probe().sweep(), armed);
    bringBack(faultRun, node);
  }

  /** Its outage runs from the second kill. */
  void killTwo(FaultRun faultRun) throws IOException, InterruptedException {
    int first = cluster.anyNode(faultRun.random);
    int second = (first + 1 + faultRun.random.nextInt(LocalCluster.NODES - 1)) % LocalCluster.NODES;
    int gapMillis = faultRun.random.nextInt(SECOND_KILL_FROM_MILLIS, SECOND_KILL_UNTIL_MILLIS);
    String what =
        "kill -9 of %s, and %d ms later of %s"
            .formatted(describe(faultRun, first), gapMillis, describe(faultRun, second));
    TimerProbe.Armed armed = context.timers().arm(cluster.shardsOf(first));
    faultRun.inject(what);
    cluster.kill(first);
    armed.faultInjected();
    Thread.sleep(gapMillis);
    Stopwatch sinceFault = Stopwatch.start();
    cluster.kill(second);
    context.awaitRecovery(faultRun, sinceFault, context.probe().sweep(), armed);
    bringBack(faultRun, first, second);
  }

  void killAll(FaultRun faultRun) throws IOException, InterruptedException {
    int first = cluster.anyNode(faultRun.random);
    int[] all =
        IntStream.range(first, first + LocalCluster.NODES)
            .map(node -> node % LocalCluster.NODES)
            .toArray();
    TimerProbe.Armed armed = context.timers().arm(cluster.allShards());
    Stopwatch sinceFault = faultRun.inject("kill -9 of all nodes, which are started again at once");
    IntStream.of(all).forEach(node -> cluster.venue.process(node).destroyForcibly());
    armed.faultInjected();
    for (int node : all) {
      cluster.kill(node);
    }
    LatencyProbe.Sweep sweep = context.probe().sweep();
    cluster.start(all);
    context.awaitRecovery(faultRun, sinceFault, sweep, armed);
  }

  void stop(FaultRun faultRun) throws IOException, InterruptedException {
    int node = cluster.anyNode(faultRun.random);
    faultRun.inject("SIGTERM to node " + node + ", and its return");
    context.gracefully(faultRun, () -> restart(node));
  }

  void rollingRestart(FaultRun faultRun) throws IOException, InterruptedException {
    faultRun.inject("each node stopped and started in turn");
    context.gracefully(
        faultRun,
        () -> {
          for (int node = 0; node < LocalCluster.NODES; node++) {
            restart(node);
          }
        });
  }

  void grow(FaultRun faultRun) throws IOException, InterruptedException {
    faultRun.inject("a fourth node joins, takes its share, and leaves");
    context.gracefully(
        faultRun,
        () -> {
          cluster.start(LocalCluster.NODES);
          cluster.awaitBalance();
          cluster.stop(LocalCluster.NODES);
          cluster.awaitBalance();
        });
  }

  /** The node sleeps until the others have taken over, and then must end without a write. */
  void freeze(FaultRun faultRun) throws IOException, InterruptedException {
    int node = cluster.mostlyWithLargestClass(faultRun.random);
    String which = describe(faultRun, node);
    String writer = database.writerOf(node);
    TimerProbe.Armed armed = context.timers().arm(cluster.shardsOf(node));
    Stopwatch sinceFault =
        faultRun.inject("SIGSTOP to " + which + ", and SIGCONT once it is replaced");
    cluster.expectEnd(node);
    Processes.signal("STOP", List.of(cluster.venue.process(node)));
    armed.faultInjected();
    long lastRow;
    try {
      context.awaitRecovery(faultRun, sinceFault, context.probe().sweep(), armed);
      database.awaitStruckOff(writer);
      lastRow = database.lastRow();
    } finally {
      Processes.signal("CONT", List.of(cluster.venue.process(node)));
    }
    awaitExpulsion(faultRun, node);
    List<String> written = database.writtenAfter(lastRow, writer);
    faultRun.check(written.isEmpty(), "the replaced node wrote to " + written);
    bringBack(faultRun, node);
  }

  void partition(FaultRun faultRun) throws IOException, InterruptedException {
    int node = cluster.mostlyWithLargestClass(faultRun.random);
    String which = describe(faultRun, node);
    Stopwatch sinceFault =
        faultRun.inject(which + " cut off from the others, and not from the database");
    cluster.expectEnd(node);
    NetworkNamespace.partition(node);
    try {
      context.awaitRecovery(faultRun, sinceFault, context.probe().sweep());
      awaitExpulsion(faultRun, node);
    } finally {
      NetworkNamespace.heal(node);
    }
    bringBack(faultRun, node);
  }

  /** The others must take the node's shards, and it must end without the database's word. */
  void partitionFromDatabase(FaultRun faultRun) throws IOException, InterruptedException {
    int node = cluster.mostlyWithLargestClass(faultRun.random);
    String which = describe(faultRun, node);
    TimerProbe.Armed armed = context.timers().arm(cluster.shardsOf(node));
    Stopwatch sinceFault =
        faultRun.inject(which + " cut off from the database, and not from the others");
    cluster.expectEnd(node);
    NetworkNamespace.partitionFromDatabase(node);
    try {
      armed.faultInjected();
      context.awaitRecovery(faultRun, sinceFault, context.probe().sweep(), armed);
      awaitExpulsion(faultRun, node);
    } finally {
      NetworkNamespace.healFromDatabase(node);
    }
    bringBack(faultRun, node);
  }

  /** Names a victim, and notes whether it has the largest class. */
  private String describe(FaultRun faultRun, int node) throws IOException, InterruptedException {
    boolean hasIt = cluster.hasLargestClass(node);
    if (hasIt) {
      faultRun.hadLargestClass = true;
    }
    return "node %d (%s%s %s)"
        .formatted(
            node,
            node == cluster.oldest() ? "the oldest, " : "",
            hasIt ? "with" : "without",
            cluster.largestClass());
  }

  private void awaitExpulsion(FaultRun faultRun, int node) throws InterruptedException {
    Duration timeout = Duration.ofSeconds((long) EXPULSION_SECONDS);
    faultRun.check(
        Poll.until(timeout, LocalCluster.POLL_MILLIS, () -> !cluster.venue.isRunning(node)),
        "node " + node + " did not end by itself");
    cluster.kill(node);
  }

  private void bringBack(FaultRun faultRun, int... nodes) throws IOException, InterruptedException {
    context.gracefully(
        faultRun,
        () -> {
          cluster.start(nodes);
          cluster.awaitBalance();
        });
  }

  private void restart(int node) throws IOException, InterruptedException {
    cluster.stop(node);
    cluster.start(node);
    cluster.awaitBalance();
  }
}
