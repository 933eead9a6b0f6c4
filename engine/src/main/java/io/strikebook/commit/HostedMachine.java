package io.strikebook.commit;

import io.strikebook.link.Entity;
import io.strikebook.link.Row;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** One life of a machine on one node, with the steps that it has taken since the last cut. */
public final class HostedMachine {
  /** How long a machine is idle before it counts as needing no waking, or as dormant. */
  public static final long IDLE_MILLIS = 10_000;

  private final Address address;
  private final Entity entity;
  private final Runnable scheduler;
  private List<Step> steps = new ArrayList<>(2);
  private long lastRow;
  private long busyAtMillis;
  private long alarmMillis = Machine.NEVER;
  private boolean scheduled;
  private boolean broken;
  private boolean wantsSnapshot;

  /** Whether this life has had it noted as a machine to wake. */
  private boolean markedAwake;

  /** Whether an earlier life may have. That is grounds for taking the note away, and no more. */
  private boolean markedAwakeEarlier;

  /**
   * @param entity as recovered from its rows up to {@code lastRow}
   * @param scheduler has the host call {@link CommitLog#run} on it soon
   */
  public HostedMachine(
      Address address, Entity entity, long lastRow, long nowMillis, Runnable scheduler) {
    this.address = address;
    this.entity = entity;
    this.lastRow = lastRow;
    this.busyAtMillis = nowMillis;
    this.scheduler = scheduler;
  }

  public Address address() {
    return address;
  }

  public Entity entity() {
    return entity;
  }

  /** Says that it was started because the journal names it as a machine to wake. */
  public void woken() {
    markedAwakeEarlier = true;
  }

  /** Has its next row come with a snapshot. */
  public void askForSnapshot() {
    wantsSnapshot = true;
  }

  /** Asks the host for a run, if what has been given to the entity needs one. */
  public void scheduleIfDue(long nowMillis) {
    if (!scheduled && wakeAtMillis() <= nowMillis) {
      schedule();
    }
  }

  /** Asks the host for a run, unless one is coming. */
  public void schedule() {
    if (!scheduled) {
      scheduled = true;
      scheduler.run();
    }
  }

  /**
   * Has the host's timer schedule it at a time, unless a run or an earlier alarm is coming. An
   * alarm that is set too early is left alone: its run finds nothing, and sets the next.
   *
   * @param timer runs a task at a time
   */
  public void setAlarm(long atMillis, ObjLongConsumer<Runnable> timer) {
    if (!scheduled && atMillis < alarmMillis) {
      alarmMillis = atMillis;
      timer.accept(
          () -> {
            if (alarmMillis == atMillis) {
              alarmMillis = Machine.NEVER;
              schedule();
            }
          },
          atMillis);
    }
  }

  /** When it must run again if nothing arrives; maybe in the past. */
  public long wakeAtMillis() {
    boolean waitsToBeIdle = (markedAwake || markedAwakeEarlier) && !entity.needsWaking();
    return Math.min(
        entity.wakeAtMillis(), waitsToBeIdle ? busyAtMillis + IDLE_MILLIS : Machine.NEVER);
  }

  /** From when the host may stop it until its next message. */
  public long dormantAtMillis() {
    return markedAwake || markedAwakeEarlier || !entity.isDormant()
        ? Machine.NEVER
        : busyAtMillis + IDLE_MILLIS;
  }

  /** Asks again for a run that the log had to put off. */
  void reschedule() {
    scheduler.run();
  }

  /** Runs the entity, and keeps the step that it takes, if any. */
  @Nullable Step run(long nowMillis) {
    scheduled = false;
    if (entity.hasInputs()) {
      busyAtMillis = nowMillis;
    }
    broken = true;
    Step step = entity.run(nowMillis);
    broken = false;
    if (step != null) {
      busyAtMillis = nowMillis;
      steps.add(step);
    }
    return step;
  }

  int uncutSteps() {
    return steps.size();
  }

  /** Takes the note away from a machine that has been idle for long enough. */
  Cut.@Nullable Idle takeIdle(long nowMillis) {
    if (!(markedAwake || markedAwakeEarlier)
        || nowMillis < busyAtMillis + IDLE_MILLIS
        || entity.needsWaking()) {
      return null;
    }
    markedAwake = false;
    markedAwakeEarlier = false;
    return new Cut.Idle(address, lastRow);
  }

  /** Makes its steps a row. The state of a machine that has thrown is not looked at. */
  Cut.Entry cut() {
    Row row = new Row(steps);
    steps = new ArrayList<>(2);
    boolean awake = !markedAwake && (broken || entity.needsWaking());
    markedAwake |= awake;
    Step snapshot = null;
    if (wantsSnapshot && !broken) {
      wantsSnapshot = false;
      entity.pruneLinks();
      snapshot = entity.snapshot();
    }
    return new Cut.Entry(this, ++lastRow, row, awake, snapshot);
  }
}
