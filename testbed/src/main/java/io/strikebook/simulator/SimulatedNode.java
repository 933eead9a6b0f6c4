package io.strikebook.simulator;

import static java.util.Objects.requireNonNull;

import io.strikebook.commit.CommitLog;
import io.strikebook.commit.Cut;
import io.strikebook.commit.HostedMachine;
import io.strikebook.machine.Address;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** One life of a node. It drives a real commit log, and may crash between any two steps. */
final class SimulatedNode {
  private static final int LONGEST_OUTAGE_MILLIS = 150;

  /** A cut is right anywhere, so some are made while machines are waiting to run. */
  private static final int EARLY_CUT_PERCENT = 15;

  final CommitLog log = new CommitLog();

  private final SimulatedCluster cluster;
  private final long skewMillis;
  private final Map<Address, SimulatedActor> actors = new HashMap<>();
  private int runsToCome;
  private boolean crashed;

  /** The transactions of the present cut that have not committed. */
  private final Deque<Cut> uncommitted = new ArrayDeque<>();

  SimulatedNode(SimulatedCluster cluster) {
    this.cluster = cluster;
    int skew = cluster.faults().skewMillis();
    this.skewMillis = cluster.random.between(-skew, skew);
  }

  long clockMillis() {
    return cluster.clock.nowMillis() + skewMillis;
  }

  /** Gives a machine an input, and starts it if need be. While the node is down, that is lost. */
  void take(Address machine, Consumer<HostedMachine> input) {
    if (!crashed) {
      actors
          .computeIfAbsent(machine, address -> new SimulatedActor(address, this, cluster))
          .take(input);
    }
  }

  void stopped(Address machine) {
    actors.remove(machine);
  }

  /** Has a machine run soon, in no fixed order with the others that are waiting. */
  void schedule(Runnable run) {
    runsToCome++;
    after(
        cluster.random.percent(80) ? 0 : 1,
        () -> {
          runsToCome--;
          run.run();
          if (!crashByChance()) {
            cut();
          }
        });
  }

  /** Does something later, unless the node has crashed by then. */
  void after(long delayMillis, Runnable action) {
    cluster.clock.after(
        delayMillis,
        () -> {
          if (!crashed) {
            action.run();
          }
        });
  }

  private void cut() {
    Cut cut = log.cut(clockMillis(), runsToCome == 0 || cluster.random.percent(EARLY_CUT_PERCENT));
    if (cut == null) {
      return;
    }
    cut.entries()
        .forEach(entry -> requireNonNull(actors.get(entry.machine().address())).cut(entry));
    cluster.sabotage.leak(cut).ifPresent(cluster::send);
    if (cut.needsWrite()) {
      uncommitted.addAll(cluster.sabotage.transactions(cut));
      after(cluster.latencyMillis(), () -> write(cut));
    } else {
      release(cut);
    }
  }

  /** A write that fails, or that has committed without the node's knowing, is made again. */
  private void write(Cut cut) {
    int failures = cluster.faults().failedWrites() / 2;
    boolean failed = cluster.drawFault(failures, "faults.writes-lost");
    if (!failed && !uncommitted.isEmpty()) {
      cluster.store.commit(uncommitted.remove());
      failed = cluster.drawFault(failures, "faults.writes-unconfirmed");
    }
    if (crashByChance()) {
      return;
    }
    if (failed || !uncommitted.isEmpty()) {
      after(cluster.random.between(0, FaultRates.LONGEST_STALL_MILLIS), () -> write(cut));
    } else {
      release(cut);
    }
  }

  private void release(Cut cut) {
    cluster.send(cut);
    log.stored(cut);
    if (!crashByChance()) {
      cut();
    }
  }

  /** The fence lets a write that is on its way commit before the node is replaced, or never. */
  private boolean crashByChance() {
    if (cluster.drawFault(cluster.faults().crashes(), "faults.crashes")) {
      crashed = true;
      if (!uncommitted.isEmpty() && cluster.random.percent(50)) {
        cluster.store.commit(uncommitted.remove());
      }
      cluster.clock.after(
          cluster.random.between(0, LONGEST_OUTAGE_MILLIS), () -> cluster.replace(this));
    }
    return crashed;
  }
}
