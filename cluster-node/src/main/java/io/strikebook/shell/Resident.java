package io.strikebook.shell;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import io.strikebook.codec.Codec;
import io.strikebook.host.Observer;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Entity;
import io.strikebook.link.Frame;
import io.strikebook.link.Row;
import io.strikebook.link.Transport;
import io.strikebook.link.Witness;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Notice;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** One life of an entity on this node: its rows as bytes, and its way to the world. */
final class Resident implements Transport {
  /** A snapshot is due after this many bytes of rows, or twice the last snapshot's if more. */
  private static final long SNAPSHOT_BYTES = 512 * 1024;

  /** What replaying a row costs beyond its bytes. It keeps a small machine to 256 rows. */
  private static final long ROW_OVERHEAD_BYTES = 2_048;

  final Entity entity;

  private final Shell shell;
  private final Address address;
  private final Observer observer;

  private boolean recovered;
  private long replayedRows;
  private long rowNumber;
  private long bytesSinceSnapshot;
  private long snapshotBytes;
  private long startNanos = System.nanoTime();
  private @Nullable Row inFlight;
  private int inFlightBytes;

  Resident(Shell shell, Address address) {
    this.shell = shell;
    this.address = address;
    this.observer = shell.surroundings.observer();
    this.entity =
        new Entity(
            address,
            effects ->
                new GuardedMachine(
                    address,
                    shell.surroundings.create(address, effects),
                    shell.faults.timersResumeAtMillis(address),
                    observer),
            Witness.NOBODY);
    shell.countRecovering(address, 1);
  }

  Resident afterSnapshot(byte[] snapshot) {
    entity.replay(Codec.STANDARD.decode(snapshot, Row.class));
    snapshotBytes = snapshot.length;
    return this;
  }

  /** A live entity has applied its own row already, so only recovery replays. */
  Resident afterRow(byte[] row) {
    if (!recovered) {
      entity.replay(Codec.STANDARD.decode(row, Row.class));
      replayedRows++;
    }
    bytesSinceSnapshot += row.length + ROW_OVERHEAD_BYTES;
    return this;
  }

  /** Ends the recovery, and says when the machine may run. */
  CompletionStage<?> recovered(long lastRowNumber) {
    recovered = true;
    rowNumber = lastRowNumber;
    shell.faults.warn(address, entity);
    shell.count(address, 1);
    shell.countRecovering(address, -1);
    observer.recovered(address, machine(), replayedRows, System.nanoTime() - startNanos);
    return shell.surroundings.permit(address).thenCompose(ok -> shell.faults.rest(address));
  }

  /** Lets this node's other machines send their frames straight to the actor. */
  void admitNeighbours(ActorRef<Input> actor) {
    shell.neighbours.put(address, actor);
  }

  /** Has their frames go through sharding again, which keeps them for the machine's next life. */
  void refuseNeighbours(ActorRef<Input> actor) {
    shell.neighbours.remove(address, actor);
  }

  void take(Input.Routed input) {
    if (input instanceof Input.Deliver deliver) {
      entity.deliver(deliver.frame(), System.currentTimeMillis());
    } else if (input instanceof Input.Submit submit) {
      entity.submit(submit.client(), submit.message());
    } else if (input instanceof Input.Ask ask) {
      entity.ask(ask.client(), ask.query());
    }
  }

  /** Drops an input. Frames and queries come again by themselves; a message's sender is told. */
  void turnAway(Input.Routed input) {
    if (input instanceof Input.Submit submit) {
      tell(submit.client(), new Answer.Busy());
    }
  }

  /** Runs the machine, and gives the row to store, if there is one. */
  byte @Nullable [] run() {
    try {
      inFlight = entity.run(System.currentTimeMillis());
      startNanos = System.nanoTime();
      byte[] row = inFlight == null ? null : Codec.STANDARD.encode(inFlight);
      inFlightBytes = row == null ? 0 : row.length;
      return row;
    } catch (RuntimeException e) {
      shell.faults.note(address, e);
      throw e;
    }
  }

  void committed() {
    StoredRow row = new StoredRow(++rowNumber, requireNonNull(inFlight));
    inFlight = null;
    observer.wrote(inFlightBytes);
    observer.committed(address, machine(), row, System.nanoTime() - startNanos);
  }

  void transmit(long nowMillis) {
    entity.transmit(this, nowMillis);
  }

  boolean needsSnapshot() {
    return bytesSinceSnapshot >= Math.max(SNAPSHOT_BYTES, 2 * snapshotBytes);
  }

  byte[] snapshot() {
    byte[] snapshot = Codec.STANDARD.encode(entity.snapshot());
    snapshotBytes = snapshot.length;
    bytesSinceSnapshot = 0;
    return snapshot;
  }

  void snapshotStored(long afterRow) {
    shell.surroundings.snapshotStored(address, afterRow);
  }

  void stopped() {
    if (recovered) {
      shell.count(address, -1);
      observer.stopped(address);
    } else {
      shell.countRecovering(address, -1);
    }
  }

  @Override
  public void send(Frame frame) {
    shell.deliver(frame);
  }

  @Override
  public void tell(Address client, Answer answer) {
    shell.surroundings.tell(client, address, answer);
  }

  @Override
  public void publish(Notice notice) {
    shell.surroundings.publish(notice);
  }

  private Machine machine() {
    return ((GuardedMachine) entity.machine()).machine;
  }
}
