package io.strikebook.shell;

import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import io.strikebook.link.Entity;
import io.strikebook.machine.Machine;
import io.strikebook.shell.Input.Prompt;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Decides when a machine's actor flushes, sleeps, and stops. */
final class Pacer {
  /** How long a machine is dormant before it is stopped and forgotten. */
  private static final long DORMANT_MILLIS = 10_000;

  /** A sleeping machine looks at the clock this often, in case the clock has been set. */
  private static final long LONGEST_SLEEP_MILLIS = 60_000;

  /** The most inputs that wait for a recovery. */
  private static final int MOST_EARLY_INPUTS = Entity.MAX_WAITING_FROM_CLIENTS;

  private enum Phase {
    RECOVERING,
    IDLE,
    FLUSHING,
    /** Its shard is about to forget it, so it must not take on anything to wake for. */
    ENDING
  }

  final ActorContext<Input> context;

  private final ActorRef<ClusterSharding.ShardCommand> shard;
  private final Resident resident;
  private final Deque<Input.Routed> early = new ArrayDeque<>(2);

  private Phase phase = Phase.RECOVERING;
  private boolean handingOver;
  private long dormantSinceMillis = Machine.NEVER;
  private long alarmMillis = Machine.NEVER;
  private @Nullable Cancellable alarm;

  Pacer(
      ActorContext<Input> context,
      ActorRef<ClusterSharding.ShardCommand> shard,
      Resident resident) {
    this.context = context;
    this.shard = shard;
    this.resident = resident;
  }

  void recovered(long lastRowNumber) {
    ActorRef<Input> self = context.getSelf();
    var unused = resident.recovered(lastRowNumber).thenRun(() -> self.tell(Prompt.BEGIN));
  }

  void begin() {
    if (phase == Phase.RECOVERING) {
      early.forEach(resident::take);
      early.clear();
      resident.admitNeighbours(context.getSelf());
      flush();
    }
  }

  void gather(Input.Routed input) {
    dormantSinceMillis = Machine.NEVER;
    if (phase == Phase.ENDING || early.size() >= MOST_EARLY_INPUTS) {
      resident.turnAway(input);
    } else if (phase == Phase.RECOVERING) {
      early.add(input);
    } else {
      resident.take(input);
      if (phase == Phase.IDLE && !resident.entity.hasInputs()) {
        // A bare acknowledgement gives the machine nothing to run on.
        flushed();
      } else {
        flushIfIdle();
      }
    }
  }

  void wake() {
    alarmMillis = Machine.NEVER;
    flushIfIdle();
  }

  void handOver() {
    handingOver = true;
    resident.refuseNeighbours(context.getSelf());
    if (phase == Phase.RECOVERING || phase == Phase.ENDING) {
      early.forEach(resident::turnAway);
      end();
    } else {
      flushIfIdle();
    }
  }

  /** The flush is over, and its row, if it had one, has committed. */
  void flushed() {
    long now = System.currentTimeMillis();
    resident.transmit(now);
    phase = Phase.IDLE;
    Entity entity = resident.entity;
    if (handingOver && !entity.hasInputs()) {
      end();
    } else if (entity.isDormant()) {
      doze(now);
    } else {
      dormantSinceMillis = Machine.NEVER;
      sleepUntil(entity.wakeAtMillis(), now);
    }
  }

  void stopped() {
    if (alarm != null) {
      alarm.cancel();
    }
    resident.refuseNeighbours(context.getSelf());
    resident.stopped();
  }

  private void doze(long now) {
    dormantSinceMillis = Math.min(dormantSinceMillis, now);
    if (now < dormantSinceMillis + DORMANT_MILLIS) {
      sleepUntil(dormantSinceMillis + DORMANT_MILLIS, now);
    } else {
      phase = Phase.ENDING;
      resident.refuseNeighbours(context.getSelf());
      shard.tell(new ClusterSharding.Passivate<>(context.getSelf()));
    }
  }

  /** An alarm that is set too early is left alone: its flush finds nothing, and sets the next. */
  private void sleepUntil(long wakeMillis, long now) {
    if (wakeMillis <= now) {
      flush();
    } else if (wakeMillis < alarmMillis) {
      if (alarm != null) {
        alarm.cancel();
      }
      alarmMillis = Math.min(wakeMillis, now + LONGEST_SLEEP_MILLIS);
      Duration delay = Duration.ofMillis(alarmMillis - now);
      alarm = context.scheduleOnce(delay, context.getSelf(), Prompt.WAKE);
    }
  }

  private void flushIfIdle() {
    if (phase == Phase.IDLE) {
      flush();
    }
  }

  /** The flush queues behind whatever is in the mailbox, so that one row takes all of that. */
  private void flush() {
    phase = Phase.FLUSHING;
    context.getSelf().tell(Prompt.FLUSH);
  }

  private void end() {
    phase = Phase.ENDING;
    context.getSelf().tell(Prompt.END);
  }
}
