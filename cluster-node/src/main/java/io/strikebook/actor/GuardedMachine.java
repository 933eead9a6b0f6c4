package io.strikebook.actor;

import io.strikebook.host.CommitObserver;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.ForwardingMachine;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Query;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a machine in service when one of its timers or queries throws. */
final class GuardedMachine extends ForwardingMachine {
  private static final Logger LOG = LoggerFactory.getLogger(GuardedMachine.class);

  /** A machine threw on a timer. */
  static final class TimerFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TimerFailedException(Address address, RuntimeException cause) {
      super(address + " failed on a timer", cause);
    }
  }

  private final Machine machine;

  private final Address address;
  private final long timersResumeAtMillis;
  private final CommitObserver observer;

  GuardedMachine(
      Address address, Machine machine, long timersResumeAtMillis, CommitObserver observer) {
    super(machine);
    this.address = address;
    this.machine = machine;
    this.timersResumeAtMillis = timersResumeAtMillis;
    this.observer = observer;
  }

  @Override
  public long deadlineMillis() {
    return Math.max(machine.deadlineMillis(), timersResumeAtMillis);
  }

  @Override
  public void fire() {
    long dueMillis = machine.deadlineMillis();
    if (dueMillis > 0) {
      observer.timerFired(address, Math.max(0, System.currentTimeMillis() - dueMillis));
    }
    try {
      machine.fire();
    } catch (RuntimeException e) {
      throw new TimerFailedException(address, e);
    }
  }

  @Override
  public Answer answer(Query query) {
    try {
      return machine.answer(query);
    } catch (RuntimeException e) {
      LOG.error("{} failed on a query", address, e);
      return new Answer.Failed(address + " cannot answer this query");
    }
  }
}
