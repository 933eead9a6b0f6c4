package io.strikebook.simulator;

import static java.util.Objects.requireNonNull;

import io.strikebook.codec.Codec;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Entity;
import io.strikebook.link.Frame;
import io.strikebook.link.InputFailedException;
import io.strikebook.link.InputId;
import io.strikebook.link.Row;
import io.strikebook.link.Transport;
import io.strikebook.link.Witness;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hosts one entity as a node does, one step at a time, and lets it fail between any two. */
final class Shell {
  private static final int LONGEST_OUTAGE_MILLIS = 150;
  private static final int SNAPSHOT_PER_MILLE = 50;

  private final Address address;
  private final Cluster cluster;
  private final Store store;
  private final Transport transport;
  private final List<Consumer<Entity>> mailbox = new ArrayList<>();
  private final List<InputId> distrusted = new ArrayList<>();

  private @Nullable Entity entity;
  private @Nullable StoredRow snapshot;

  /** What the next recovery must arrive at, if the last life ended level with its journal. */
  private @Nullable List<Fact> lastState;

  private boolean down;
  private boolean writing;
  private long skewMillis;

  /** When the next step is due, on the true clock. A step that was set for another time is void. */
  private long stepAtMillis = Machine.NEVER;

  Shell(Address address, Cluster cluster) {
    this.address = address;
    this.cluster = cluster;
    this.store = cluster.store;
    this.transport = cluster.transportOf(address);
  }

  void take(Frame frame) {
    take(receiver -> cluster.tampering.deliver(receiver, frame, clockMillis()));
  }

  /** Takes an input for the next step. While the entity is down, it is lost. */
  void take(Consumer<Entity> input) {
    if (!down) {
      mailbox.add(input);
      stepIn(0);
    }
  }

  private long clockMillis() {
    return cluster.timeline.nowMillis() + skewMillis;
  }

  private void stepIn(long delayMillis) {
    long atMillis = cluster.timeline.nowMillis() + delayMillis;
    if (writing || atMillis >= stepAtMillis) {
      return;
    }
    stepAtMillis = atMillis;
    cluster.timeline.after(
        delayMillis,
        () -> {
          if (stepAtMillis == atMillis) {
            stepAtMillis = Machine.NEVER;
            guarded(this::step);
          }
        });
  }

  private void step() {
    Entity running = entity == null ? recover() : entity;
    mailbox.forEach(input -> input.accept(running));
    mailbox.clear();
    if (crashes(running)) {
      return;
    }
    Row row = running.run(clockMillis());
    if (row == null) {
      speak(running);
      return;
    }
    if (cluster.tampering.sendsBeforeStoring()) {
      running.transmit(transport, clockMillis());
    }
    writing = true;
    cluster.timeline.after(cluster.latencyMillis(), () -> guarded(() -> written(running, row)));
  }

  /** A crash during a write is the same to the entity as a write that fails. */
  private void written(Entity running, Row row) {
    writing = false;
    if (cluster.strikes(cluster.faults().failedWrites() / 2, "faults.writes-lost")) {
      stop(null);
      return;
    }
    store.commit(address, row);
    if (cluster.strikes(cluster.faults().failedWrites() / 2, "faults.writes-unconfirmed")) {
      stop(running);
      return;
    }
    if (cluster.dice.perMille(SNAPSHOT_PER_MILLE)) {
      snapshot = new StoredRow(store.journal.lastNumber(address), running.snapshot());
    }
    if (!crashes(running)) {
      speak(running);
    }
  }

  private void speak(Entity running) {
    running.transmit(transport, clockMillis());
    if (crashes(running)) {
      return;
    }
    long wakeAtMillis = mailbox.isEmpty() ? running.wakeAtMillis() : 0;
    if (wakeAtMillis != Machine.NEVER) {
      stepIn(Math.max(0, wakeAtMillis - clockMillis()));
    } else if (running.isDormant() && cluster.strikes(200, "faults.passivations")) {
      lastState = running.machine().snapshot();
      entity = null;
    }
  }

  private boolean crashes(Entity running) {
    boolean crashes = cluster.strikes(cluster.faults().crashes(), "faults.crashes");
    if (crashes) {
      stop(running);
    }
    return crashes;
  }

  /** Drops the entity, and has it started again. It is given if it is level with its journal. */
  private void stop(@Nullable Entity level) {
    lastState = level == null ? null : level.machine().snapshot();
    drop();
    cluster.timeline.after(
        cluster.dice.between(0, LONGEST_OUTAGE_MILLIS),
        () -> {
          down = false;
          stepIn(0);
        });
  }

  private void drop() {
    entity = null;
    down = true;
    stepAtMillis = Machine.NEVER;
    mailbox.clear();
  }

  /** Starts the entity on some node, with that node's clock. */
  private Entity recover() {
    int skew = cluster.faults().skewMillis();
    skewMillis = cluster.dice.between(-skew, skew);
    Entity recovered = create();
    long first = 1;
    if (snapshot != null && cluster.dice.percent(75)) {
      store.tally.count("recoveries.from-snapshot");
      recovered.replay(readBack(snapshot));
      first = snapshot.number() + 1;
    } else if (store.journal.lastNumber(address) > 0) {
      store.tally.count("recoveries.from-rows");
    }
    store
        .journal
        .read(address, first, Integer.MAX_VALUE)
        .forEach(stored -> recovered.replay(readBack(stored)));
    if (lastState != null) {
      compare(lastState, recovered.machine().snapshot());
    }
    distrusted.forEach(recovered::distrust);
    entity = recovered;
    return recovered;
  }

  /** A row as the database would return it. */
  private static Row readBack(StoredRow stored) {
    return Codec.STANDARD.decode(Codec.STANDARD.encode(stored.row()), Row.class);
  }

  private Entity create() {
    Function<Effects, Machine> factory =
        effects -> cluster.tampering.change(address, cluster.factory.apply(address, effects));
    if (address.kind() != Address.Kind.SERIES) {
      return new Entity(address, factory, Witness.NOBODY);
    }
    StarvationWatch watch =
        new StarvationWatch(
            () -> store.fail(Promise.NO_STARVATION, address, "grants a hold while inputs wait"));
    return new Entity(address, factory.andThen(watch::around), watch);
  }

  private void compare(List<Fact> before, List<Fact> after) {
    if (!before.equals(after)) {
      List<Fact> lost = before.stream().filter(fact -> !after.contains(fact)).toList();
      List<Fact> gained = after.stream().filter(fact -> !before.contains(fact)).toList();
      store.fail(Promise.RECOVERY, address, "recovers with " + gained + " in place of " + lost);
    }
  }

  /** An input that throws is refused after a rebuild. Any other exception ends the entity. */
  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (InputFailedException e) {
      store.fail(
          Promise.NO_EXCEPTION,
          address,
          e.getMessage() + ": " + describe(requireNonNull(e.getCause())));
      distrusted.add(e.input());
      stop(null);
    } catch (RuntimeException e) {
      store.fail(Promise.NO_EXCEPTION, address, describe(e));
      drop();
    }
  }

  private static String describe(Throwable thrown) {
    return thrown + " at " + Arrays.stream(thrown.getStackTrace()).limit(4).toList();
  }
}
