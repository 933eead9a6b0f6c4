package io.strikebook.shell;

import io.strikebook.host.Observer;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a machine in service when one of its timers or queries throws. */
final class GuardedMachine implements Machine {
  private static final Logger LOG = LoggerFactory.getLogger(GuardedMachine.class);

  /** A machine threw on a timer. */
  static final class TimerFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TimerFailedException(Address address, RuntimeException cause) {
      super(address + " failed on a timer", cause);
    }
  }

  final Machine machine;

  private final Address address;
  private final long timersResumeAtMillis;
  private final Observer observer;

  GuardedMachine(Address address, Machine machine, long timersResumeAtMillis, Observer observer) {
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

  @Override
  public boolean accepts(Message input) {
    return machine.accepts(input);
  }

  @Override
  public void handle(Address from, Message input) {
    machine.handle(from, input);
  }

  @Override
  public void refuse(Address from, Message input) {
    machine.refuse(from, input);
  }

  @Override
  public void endBatch(boolean inputsWaiting) {
    machine.endBatch(inputsWaiting);
  }

  @Override
  public void apply(Fact fact) {
    machine.apply(fact);
  }

  @Override
  public List<Fact> snapshot() {
    return machine.snapshot();
  }

  @Override
  public boolean isDormant() {
    return machine.isDormant();
  }
}
