package io.strikebook.simulator;

import static java.util.Objects.requireNonNull;

import io.strikebook.commit.Cut;
import io.strikebook.commit.HostedMachine;
import io.strikebook.link.Entity;
import io.strikebook.link.InputFailedException;
import io.strikebook.link.StepObserver;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;

/** One life of a machine on a simulated node, from its recovery to its move or its node's crash. */
final class SimulatedActor {
  private static final int SNAPSHOT_PER_MILLE = 50;
  private static final int KEPT_STATE_PERCENT = 20;

  private final Address address;
  private final SimulatedNode node;
  private final SimulatedCluster cluster;
  private final SimulatedStore store;
  private final HostedMachine machine;

  private boolean ending;
  private boolean broken;

  SimulatedActor(Address address, SimulatedNode node, SimulatedCluster cluster) {
    this.address = address;
    this.node = node;
    this.cluster = cluster;
    this.store = cluster.store;
    Entity entity = create();
    store.recover(address, entity, cluster.random.percent(75));
    cluster.failedInputs(address).forEach(entity::refuseOnRetry);
    this.machine =
        new HostedMachine(
            address,
            entity,
            store.journal.lastNumber(address),
            node.clockMillis(),
            () -> node.schedule(() -> guarded(this::run)));
    node.log.start(machine, node.clockMillis());
    machine.schedule();
  }

  void take(Consumer<HostedMachine> input) {
    if (!ending) {
      guarded(() -> input.accept(machine));
      machine.scheduleIfDue(node.clockMillis());
    }
  }

  /** Now and then keeps the state after a row, which a recovery from that row must arrive at. */
  void cut(Cut.Entry entry) {
    if (!broken && (ending || cluster.random.percent(KEPT_STATE_PERCENT))) {
      store.expect(entry, machine.entity().machine().snapshot());
    }
    if (cluster.random.perMille(SNAPSHOT_PER_MILLE)) {
      machine.askForSnapshot();
    }
  }

  private void run() {
    if (ending) {
      return;
    }
    node.log.run(machine, node.clockMillis());
    if (cluster.drawFault(cluster.faults().moves(), "faults.moves")) {
      stop(() -> cluster.move(address));
    } else if (machine.entity().isDormant() && cluster.drawFault(200, "faults.passivations")) {
      stop(() -> {});
    } else {
      machine.setAlarm(
          machine.wakeAtMillis(),
          (task, atMillis) -> node.after(Math.max(0, atMillis - node.clockMillis()), task));
    }
  }

  private void stop(Runnable whenStored) {
    ending = true;
    node.log.stop(
        machine,
        node.clockMillis(),
        () -> {
          node.stopped(address);
          whenStored.run();
        });
  }

  private Entity create() {
    Function<Effects, Machine> factory =
        effects -> cluster.sabotage.change(address, cluster.factory.apply(address, effects));
    if (address.kind() != Address.Kind.SERIES) {
      return new Entity(address, factory, StepObserver.NOBODY);
    }
    StarvationCheck watch =
        new StarvationCheck(
            () -> store.fail(Invariant.NO_STARVATION, address, "grants a hold while inputs wait"));
    return new Entity(address, factory.andThen(watch::around), watch);
  }

  /** An input that throws is refused after a rebuild. Any other exception ends the machine. */
  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (InputFailedException e) {
      store.fail(
          Invariant.NO_EXCEPTION,
          address,
          e.getMessage() + ": " + describe(requireNonNull(e.getCause())));
      cluster.failedInputs(address).add(e.input());
      broken = true;
      stop(() -> cluster.move(address));
    } catch (RuntimeException e) {
      store.fail(Invariant.NO_EXCEPTION, address, describe(e));
      broken = true;
      ending = true;
      node.log.stop(machine, node.clockMillis(), () -> {});
    }
  }

  private static String describe(Throwable thrown) {
    return thrown + " at " + Arrays.stream(thrown.getStackTrace()).limit(4).toList();
  }
}
