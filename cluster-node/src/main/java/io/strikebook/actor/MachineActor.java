package io.strikebook.actor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import akka.actor.ActorRef;
import akka.cluster.sharding.ShardRegion;
import akka.persistence.AbstractPersistentActor;
import akka.persistence.RecoveryCompleted;
import akka.persistence.SnapshotOffer;
import io.strikebook.codec.Codec;
import io.strikebook.commit.Cut;
import io.strikebook.commit.HostedMachine;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.journal.RecoveryData;
import io.strikebook.link.Entity;
import io.strikebook.link.Frame;
import io.strikebook.link.LostStepException;
import io.strikebook.link.Step;
import io.strikebook.link.StepObserver;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import java.net.URLDecoder;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * One machine as a sharded persistent actor. It runs as soon as it has an input, ahead of the
 * journal, and persists a row whenever the {@link Committer} cuts the log. It stops, or restarts
 * after its machine has thrown, only when all its steps are stored.
 */
final class MachineActor extends AbstractPersistentActor {
  /** A snapshot is due after this many bytes of rows, or twice the last snapshot's if more. */
  private static final long SNAPSHOT_BYTES = 256 * 1024;

  /** What replaying a row costs beyond its bytes. It keeps a small machine to 512 rows. */
  private static final long ROW_OVERHEAD_BYTES = 512;

  /** What the actor and its shard tell the actor. */
  enum Prompt {
    /** The machine has recovered, and may run. */
    BEGIN,
    RUN,
    /** From the shard: finish what has gathered, and stop. */
    HAND_OVER,
    /** All is stored. */
    END
  }

  /** The state after a row that has committed. */
  record Save(long rowNumber, Step state) {}

  private enum Phase {
    RECOVERED,
    RUNNING,
    /** It has asked its shard to stop it. */
    DORMANT,
    ENDING,
    ENDED;

    boolean takesInputs() {
      return this != ENDING && this != ENDED;
    }
  }

  private final MachineRegion region;
  private final Committer committer;
  private final String id = URLDecoder.decode(getSelf().path().name(), UTF_8);
  private final Address address = PostgresJournal.address(id);
  private final long startNanos = System.nanoTime();
  private final Entity entity;
  private @Nullable HostedMachine machine;
  private Phase phase = Phase.RECOVERED;
  private @Nullable RuntimeException failure;
  private boolean handingOver;
  private boolean inRun;

  private long replayedRows;
  private long bytesSinceSnapshot;
  private long snapshotRow;
  private volatile long snapshotBytes;

  MachineActor(MachineRegion region) {
    this.region = region;
    this.committer = region.committer;
    NodeServices node = region.services();
    this.entity =
        new Entity(
            address,
            effects ->
                new GuardedMachine(
                    address,
                    node.create(address, effects),
                    region.failures.timersResumeAtMillis(address),
                    node.observer()),
            StepObserver.NOBODY);
    region.machineCounts.starting(address, getContext().getParent());
  }

  @Override
  public String persistenceId() {
    return id;
  }

  @Override
  public long snapshotSequenceNr() {
    return snapshotRow;
  }

  @Override
  public Receive createReceiveRecover() {
    return receiveBuilder()
        .match(SnapshotOffer.class, offer -> replay((RecoveryData) offer.snapshot()))
        .match(RecoveryCompleted.class, completed -> recovered())
        .build();
  }

  @Override
  public Receive createReceive() {
    return receiveBuilder().matchAny(this::receive).build();
  }

  private void replay(RecoveryData stored) {
    snapshotBytes = stored.snapshot().length;
    if (snapshotBytes > 0) {
      entity.replay(Codec.STANDARD.decode(stored.snapshot(), Step.class));
    }
    for (byte[] row : stored.rows()) {
      PostgresJournal.steps(row).forEach(entity::replay);
      bytesSinceSnapshot += row.length + ROW_OVERHEAD_BYTES;
    }
    replayedRows = stored.rows().size();
  }

  private void recovered() {
    ActorRef self = getSelf();
    machine = new HostedMachine(address, entity, lastSequenceNr(), now(), () -> promptRun(self));
    committer.actors.put(address, self);
    region.failures.restoreRefusals(address, entity);
    region.machineCounts.recovered(address);
    region.services().observer().recovered(address, replayedRows, System.nanoTime() - startNanos);
    // Without the catalog, a member's machine would refuse every symbol as unknown.
    CompletionStage<?> backedOff = region.failures.backOff(address);
    var unused =
        (address.kind() == Address.Kind.MEMBER
                ? backedOff.thenCompose(any -> region.services().catalogLoaded())
                : backedOff)
            .thenRun(() -> self.tell(Prompt.BEGIN, self));
  }

  /** A machine with work left goes behind the others. Its mailbox would let it go on at once. */
  private void promptRun(ActorRef self) {
    if (inRun) {
      committer.loop.execute(() -> self.tell(Prompt.RUN, self));
    } else {
      self.tell(Prompt.RUN, self);
    }
  }

  private void receive(Object message) {
    HostedMachine hosted = requireNonNull(machine);
    try {
      if (message instanceof Prompt prompt) {
        follow(prompt, hosted);
      } else if (message instanceof Cut.Entry entry) {
        persistRow(entry, hosted);
      } else if (message instanceof ShardMessage input) {
        take(input, hosted);
      } else if (message instanceof Save save) {
        save(save);
      }
    } catch (LostStepException e) {
      committer.halt();
      region.journal.writer().reportLoss(String.valueOf(e.getMessage()));
    }
  }

  private void follow(Prompt prompt, HostedMachine hosted) {
    switch (prompt) {
      case BEGIN -> {
        if (phase == Phase.RECOVERED) {
          phase = Phase.RUNNING;
          committer.log.start(hosted, now());
          setAlarm(hosted);
        }
      }
      case RUN -> run(hosted);
      case HAND_OVER -> {
        handingOver = true;
        run(hosted);
        stop(hosted);
      }
      case END -> {
        phase = Phase.ENDED;
        if (failure != null && !handingOver) {
          throw failure;
        }
        getContext().stop(getSelf());
      }
    }
  }

  private void take(ShardMessage input, HostedMachine hosted) {
    if (input instanceof ShardMessage.Frames frames) {
      forward(frames);
    } else if (!phase.takesInputs()) {
      // Frames and queries come again by themselves.
      if (input instanceof ShardMessage.Submit submit) {
        region.services().tell(List.of(new Cut.Reply(address, submit.client(), new Answer.Busy())));
      }
    } else {
      if (input instanceof ShardMessage.Deliver deliver) {
        entity.deliver(deliver.frame(), now());
      } else if (input instanceof ShardMessage.Submit submit) {
        entity.submit(submit.client(), submit.message());
      } else if (input instanceof ShardMessage.Ask ask) {
        entity.ask(ask.client(), ask.query());
      } else {
        hosted.woken();
      }
      if (phase != Phase.RECOVERED) {
        hosted.scheduleIfDue(now());
      }
    }
  }

  private void forward(ShardMessage.Frames frames) {
    if (frames.restsOn() != null) {
      region.journal.writer().restOn(frames.writer(), frames.restsOn());
    }
    long now = now();
    for (Frame frame : frames.frames()) {
      if (!committer.log.deliver(frame, now)) {
        ShardMessage deliver = new ShardMessage.Deliver(frame);
        if (frame.to().equals(address)) {
          take(deliver, requireNonNull(machine));
        } else {
          region.route(deliver);
        }
      }
    }
  }

  private void run(HostedMachine hosted) {
    if (phase != Phase.RUNNING && phase != Phase.DORMANT) {
      return;
    }
    long now = now();
    inRun = true;
    try {
      committer.log.run(hosted, now);
    } catch (LostStepException e) {
      throw e;
    } catch (RuntimeException e) {
      region.failures.record(address, e);
      failure = e;
      stop(hosted);
      return;
    } finally {
      inRun = false;
    }
    if (phase == Phase.RUNNING && hosted.dormantAtMillis() <= now) {
      phase = Phase.DORMANT;
      getContext().getParent().tell(new ShardRegion.Passivate(Prompt.HAND_OVER), getSelf());
    } else {
      setAlarm(hosted);
    }
  }

  private void setAlarm(HostedMachine hosted) {
    hosted.setAlarm(
        Math.min(hosted.wakeAtMillis(), hosted.dormantAtMillis()), committer.loop::executeAt);
  }

  private void persistRow(Cut.Entry entry, HostedMachine hosted) {
    byte[] row;
    try {
      row = Codec.STANDARD.encode(entry.row());
    } catch (RuntimeException e) {
      committer.failed(e);
      return;
    }
    persistAsync(row, stored -> {});
    bytesSinceSnapshot =
        entry.snapshot() != null ? 0 : bytesSinceSnapshot + row.length + ROW_OVERHEAD_BYTES;
    if (bytesSinceSnapshot >= Math.max(SNAPSHOT_BYTES, 2 * snapshotBytes)) {
      hosted.askForSnapshot();
    }
  }

  private void save(Save save) {
    snapshotRow = save.rowNumber();
    saveSnapshot(
        (SnapshotDao.State)
            () -> {
              byte[] bytes = Codec.STANDARD.encode(save.state());
              snapshotBytes = bytes.length;
              return bytes;
            });
  }

  private void stop(HostedMachine hosted) {
    if (phase.takesInputs()) {
      phase = Phase.ENDING;
      ActorRef self = getSelf();
      committer.log.stop(hosted, now(), () -> self.tell(Prompt.END, self));
    }
  }

  /** Also runs before a restart. */
  @Override
  public void postStop() {
    region.machineCounts.stopped(address, machine != null);
    if (machine == null) {
      return;
    }
    committer.actors.remove(address);
    region.services().observer().stopped(address);
    if (phase != Phase.ENDED && phase != Phase.RECOVERED) {
      region.stoppedEarly(address);
    } else if (handingOver && (failure != null || entity.needsWaking() || isMovingMember())) {
      // Sharding keeps this for the machine's next node.
      region.route(new ShardMessage.Wake(address));
    }
  }

  /** A member recovers on its next node while its FIX session is still finding a new gateway. */
  private boolean isMovingMember() {
    return address.kind() == Address.Kind.MEMBER;
  }

  private static long now() {
    return System.currentTimeMillis();
  }
}
