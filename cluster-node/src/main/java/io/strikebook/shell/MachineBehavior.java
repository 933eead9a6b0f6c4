package io.strikebook.shell;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.PostStop;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.sharding.typed.javadsl.ClusterSharding.ShardCommand;
import akka.persistence.typed.PersistenceId;
import akka.persistence.typed.RecoveryCompleted;
import akka.persistence.typed.SnapshotAdapter;
import akka.persistence.typed.SnapshotCompleted;
import akka.persistence.typed.javadsl.CommandHandler;
import akka.persistence.typed.javadsl.EventHandler;
import akka.persistence.typed.javadsl.EventSourcedBehavior;
import akka.persistence.typed.javadsl.SignalHandler;
import io.strikebook.machine.Address;

/**
 * Group commit. The persistent behavior sees only flushes, one at a time, and stores one row for
 * each. All else is gathered in front of it, so that nothing is ever stashed. When a write fails
 * the actor stops, and its shard rebuilds it from the journal.
 */
final class MachineBehavior extends EventSourcedBehavior<Input, byte[], Resident> {
  private final Resident resident;
  private final Pacer pacer;

  private MachineBehavior(Address address, Resident resident, Pacer pacer) {
    super(PersistenceId.ofUniqueId(address.toString()));
    this.resident = resident;
    this.pacer = pacer;
  }

  static Behavior<Input> create(Shell shell, Address address, ActorRef<ShardCommand> shard) {
    return Behaviors.setup(
        context -> {
          Resident resident = new Resident(shell, address);
          Pacer pacer = new Pacer(context, shard, resident);
          return Behaviors.intercept(
              () -> new Gathering(pacer), new MachineBehavior(address, resident, pacer));
        });
  }

  @Override
  public Resident emptyState() {
    return resident;
  }

  @Override
  public CommandHandler<Input, byte[], Resident> commandHandler() {
    return (state, flush) -> {
      byte[] row = resident.run();
      if (row == null) {
        pacer.flushed();
        return Effect().none();
      }
      return Effect()
          .persist(row)
          .thenRun(
              () -> {
                resident.committed();
                pacer.flushed();
              });
    };
  }

  @Override
  public EventHandler<Resident, byte[]> eventHandler() {
    return Resident::afterRow;
  }

  @Override
  public boolean shouldSnapshot(Resident state, byte[] row, long number) {
    return resident.needsSnapshot();
  }

  @Override
  public SnapshotAdapter<Resident> snapshotAdapter() {
    return new SnapshotAdapter<>() {
      @Override
      public Object toJournal(Resident state) {
        return resident.snapshot();
      }

      @Override
      public Resident fromJournal(Object snapshot) {
        return resident.afterSnapshot((byte[]) snapshot);
      }
    };
  }

  @Override
  public SignalHandler<Resident> signalHandler() {
    return newSignalHandlerBuilder()
        .onSignal(
            RecoveryCompleted.instance(),
            state -> pacer.recovered(lastSequenceNumber(pacer.context)))
        .onSignal(
            SnapshotCompleted.class,
            (state, signal) -> resident.snapshotStored(signal.metadata().sequenceNr()))
        .onSignal(PostStop.instance(), state -> pacer.stopped())
        .build();
  }

  private static final class Gathering extends BehaviorInterceptor<Input, Input> {
    private final Pacer pacer;

    Gathering(Pacer pacer) {
      super(Input.class);
      this.pacer = pacer;
    }

    @Override
    public Behavior<Input> aroundReceive(
        TypedActorContext<Input> context, Input input, ReceiveTarget<Input> target) {
      if (input instanceof Input.Routed routed) {
        pacer.gather(routed);
      } else {
        switch ((Input.Prompt) input) {
          case BEGIN -> pacer.begin();
          case WAKE -> pacer.wake();
          case HAND_OVER -> pacer.handOver();
          case FLUSH -> {
            return target.apply(context, input);
          }
          case END -> {
            return Behaviors.stopped();
          }
        }
      }
      return Behaviors.same();
    }
  }
}
