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
  private final Runnable prompt;
  private List<Step> steps = new ArrayList<>(2);
  private long lastRow;
  private long busyAtMillis;
  private long alarmMillis = Machine.NEVER;
  private boolean prompted;
  private boolean broken;
  private boolean wantsSnapshot;

  /** Whether this life has had it noted as a machine to wake. */
  private boolean noted;

  /** Whether an earlier life may have. That is grounds for taking the note away, and no more. */
  private boolean notedEarlier;

  /**
   * @param entity as recovered from its rows up to {@code lastRow}
   * @param prompt has the host call {@link CommitLog#run} on it soon
   */
  public HostedMachine(
      Address address, Entity entity, long lastRow, long nowMillis, Runnable prompt) {
    this.address = address;
    this.entity = entity;
    this.lastRow = lastRow;
    this.busyAtMillis = nowMillis;
    this.prompt = prompt;
  }

  public Address address() {
    return address;
  }

  public Entity entity() {
    return entity;
  }

  /** Says that it was started because the journal names it as a machine to wake. */
  public void woken() {
    notedEarlier = true;
  }

  /** Has its next row come with a snapshot. */
  public void askForSnapshot() {
    wantsSnapshot = true;
  }

  /** Asks the host for a run, if what has been given to the entity needs one. */
  public void promptIfDue(long nowMillis) {
    if (!prompted && wakeAtMillis() <= nowMillis) {
      prompt();
    }
  }

  /** Asks the host for a run, unless one is coming. */
  public void prompt() {
    if (!prompted) {
      prompted = true;
      prompt.run();
    }
  }

  /**
   * Has the host's timer prompt it at a time, unless a run or an earlier alarm is coming. An alarm
   * that is set too early is left alone: its run finds nothing, and sets the next.
   *
   * @param timer runs a task at a time
   */
  public void setAlarm(long atMillis, ObjLongConsumer<Runnable> timer) {
    if (!prompted && atMillis < alarmMillis) {
      alarmMillis = atMillis;
      timer.accept(
          () -> {
            if (alarmMillis == atMillis) {
              alarmMillis = Machine.NEVER;
              prompt();
            }
          },
          atMillis);
    }
  }

  /** When it must run again if nothing arrives; maybe in the past. */
  public long wakeAtMillis() {
    boolean waitsToBeIdle = (noted || notedEarlier) && !entity.needsWaking();
    return Math.min(
        entity.wakeAtMillis(), waitsToBeIdle ? busyAtMillis + IDLE_MILLIS : Machine.NEVER);
  }

  /** From when the host may stop it until its next message. */
  public long dormantAtMillis() {
    return noted || notedEarlier || !entity.isDormant()
        ? Machine.NEVER
        : busyAtMillis + IDLE_MILLIS;
  }

  /** Repeats a prompt that the log could not follow. */
  void promptAgain() {
    prompt.run();
  }

  /** Runs the entity, and keeps the step that it takes, if any. */
  @Nullable Step run(long nowMillis) {
    prompted = false;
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
    if (!(noted || notedEarlier)
        || nowMillis < busyAtMillis + IDLE_MILLIS
        || entity.needsWaking()) {
      return null;
    }
    noted = false;
    notedEarlier = false;
    return new Cut.Idle(address, lastRow);
  }

  /** Makes its steps a row. The state of a machine that has thrown is not looked at. */
  Cut.Entry cut() {
    Row row = new Row(steps);
    steps = new ArrayList<>(2);
    boolean awake = !noted && (broken || entity.needsWaking());
    noted |= awake;
    Step snapshot = null;
    if (wantsSnapshot && !broken) {
      wantsSnapshot = false;
      entity.pruneLinks();
      snapshot = entity.snapshot();
    }
    return new Cut.Entry(this, ++lastRow, row, awake, snapshot);
  }
}
