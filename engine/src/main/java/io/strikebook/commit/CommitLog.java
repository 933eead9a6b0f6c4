package io.strikebook.commit;

import io.strikebook.link.Frame;
import io.strikebook.link.Step;
import io.strikebook.link.Transport;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Notice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one node's machines that are not yet stored, and all that waits for them.
 *
 * <p>Machines on one node fail together, so they may trust each other: a machine's step enters the
 * log, and its frames then reach the machines on that node at once. All else that it says is kept
 * for the next {@link Cut}. One thread drives the log and all its machines:
 *
 * <ol>
 *   <li>{@link #start} a machine once it has recovered, and {@link #run} it when it is scheduled;
 *   <li>{@link #cut} the log, and write the cut until that succeeds, while the machines go on;
 *   <li>send what waited for the cut, and call {@link #stored}.
 * </ol>
 *
 * <p>No later cut is made before that. A host that cannot store a cut must drop the whole log with
 * all its machines, since each may have taken a frame from any other.
 */
public final class CommitLog {
  /** The machines wait while so many inputs, facts and outputs are unstored. */
  public static final int MAX_UNSTORED = 131_072;

  /**
   * They also wait while a step has been unstored for so long, so that an auction or a
   * drill-through does not run on, unseen, during an outage of the database.
   */
  public static final long MAX_LEAD_MILLIS = 250;

  /** A busy node is cut when its oldest step has waited so long. */
  public static final long CUT_MILLIS = 2;

  private final Map<Address, HostedMachine> running = new HashMap<>();
  private final List<HostedMachine> changed = new ArrayList<>();
  private final List<HostedMachine> waiting = new ArrayList<>();
  private final LocalTransport transport = new LocalTransport();
  private Cut open = Cut.empty();
  private int openSize;
  private long openedAtMillis = Machine.NEVER;
  private int writingSize;
  private long writingSinceMillis = Machine.NEVER;

  /** Lets a machine run, and take frames from this node before they are stored. */
  public void start(HostedMachine machine, long nowMillis) {
    if (running.putIfAbsent(machine.address(), machine) != null) {
      throw new IllegalStateException(machine.address() + " runs here already");
    }
    machine.scheduleIfDue(nowMillis);
  }

  /** Hands a frame to its machine, and says whether that runs here. */
  public boolean deliver(Frame frame, long nowMillis) {
    HostedMachine receiver = running.get(frame.to());
    if (receiver != null) {
      receiver.entity().deliver(frame, nowMillis);
      receiver.scheduleIfDue(nowMillis);
    }
    return receiver != null;
  }

  /**
   * Runs a machine once. If the log is too far ahead of the journal, the machine is scheduled again
   * later. A machine that throws must be stopped.
   */
  public void run(HostedMachine machine, long nowMillis) {
    if (isTooFarAhead(nowMillis)) {
      waiting.add(machine);
      return;
    }
    Step step = machine.run(nowMillis);
    if (step != null) {
      grow(step.inputs() + step.facts().size() + 1, nowMillis);
      if (machine.uncutSteps() == 1) {
        changed.add(machine);
      }
    }
    transport.machine = machine.address();
    transport.nowMillis = nowMillis;
    machine.entity().transmit(transport, nowMillis);
    Cut.Idle idle = machine.takeIdle(nowMillis);
    if (idle != null) {
      open.idle().add(idle);
      grow(1, nowMillis);
    }
    machine.scheduleIfDue(nowMillis);
  }

  /**
   * Ends a machine's life.
   *
   * @param whenStored runs once its steps are all stored; only then may its next life recover
   */
  public void stop(HostedMachine machine, long nowMillis, Runnable whenStored) {
    running.remove(machine.address(), machine);
    open.stops().add(whenStored);
    grow(1, nowMillis);
  }

  /**
   * Takes all that is in the log, unless it is empty or the last cut is still being written.
   *
   * @param quiet whether the node has nothing else to do; if it has, the steps wait a little
   */
  public @Nullable Cut cut(long nowMillis, boolean quiet) {
    if (openSize == 0
        || writingSize > 0
        || !(quiet || Math.abs(nowMillis - openedAtMillis) >= CUT_MILLIS)) {
      return null;
    }
    Cut cut = open;
    changed.forEach(machine -> cut.entries().add(machine.cut()));
    changed.clear();
    writingSize = openSize;
    writingSinceMillis = nowMillis;
    open = Cut.empty();
    openSize = 0;
    return cut;
  }

  /** Says that the last cut has committed, and that what waited for it has been sent. */
  public void stored(Cut cut) {
    if (writingSize == 0) {
      throw new IllegalStateException("no cut is being written");
    }
    writingSize = 0;
    writingSinceMillis = Machine.NEVER;
    cut.stops().forEach(Runnable::run);
    waiting.forEach(HostedMachine::reschedule);
    waiting.clear();
  }

  private boolean isTooFarAhead(long nowMillis) {
    return openSize + writingSize >= MAX_UNSTORED
        || nowMillis - MAX_LEAD_MILLIS > writingSinceMillis;
  }

  private void grow(int size, long nowMillis) {
    if (openSize == 0) {
      openedAtMillis = nowMillis;
    }
    openSize += size;
  }

  /**
   * Hands the running machine's frames to the machines on that node, and keeps all else for the
   * next cut.
   */
  private final class LocalTransport implements Transport {
    Address machine = Address.VENUE;
    long nowMillis;

    @Override
    public boolean isLocal(Address peer) {
      return running.containsKey(peer);
    }

    @Override
    public void send(Frame frame) {
      if (!deliver(frame, nowMillis)) {
        open.frames().add(frame);
        grow(1, nowMillis);
      }
    }

    @Override
    public void tell(Address client, Answer answer) {
      open.replies().add(new Cut.Reply(machine, client, answer));
      grow(1, nowMillis);
    }

    @Override
    public void publish(Notice notice) {
      open.notices().add(notice);
      grow(1, nowMillis);
    }
  }
}
