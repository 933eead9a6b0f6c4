package io.strikebook.machine;

import java.util.List;

/** A machine that leaves everything to another, for a subclass to watch or to change. */
public abstract class ForwardingMachine implements Machine {
  private final Machine machine;

  protected ForwardingMachine(Machine machine) {
    this.machine = machine;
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
  public long deadlineMillis() {
    return machine.deadlineMillis();
  }

  @Override
  public void fire() {
    machine.fire();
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
  public Answer answer(Query query) {
    return machine.answer(query);
  }

  @Override
  public boolean hasOutlived(Address peer) {
    return machine.hasOutlived(peer);
  }

  @Override
  public boolean isDormant() {
    return machine.isDormant();
  }
}
