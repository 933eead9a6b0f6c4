package io.strikebook.flow;

import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.machine.Query;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** A machine and its effects, passed through unchanged, for a test to override what it watches. */
class Wrapper implements Machine, Effects {
  final Address address;
  private final Effects outside;
  private final BiFunction<Address, Effects, Machine> factory;
  Machine inner;

  Wrapper(Address address, Effects outside, BiFunction<Address, Effects, Machine> factory) {
    this.address = address;
    this.outside = outside;
    this.factory = factory;
    inner = newMachine();
  }

  final Machine newMachine() {
    return factory.apply(address, this);
  }

  @Override
  public boolean accepts(Message input) {
    return inner.accepts(input);
  }

  @Override
  public void handle(Address from, Message input) {
    inner.handle(from, input);
  }

  @Override
  public void refuse(Address from, Message input) {
    inner.refuse(from, input);
  }

  @Override
  public long deadlineMillis() {
    return inner.deadlineMillis();
  }

  @Override
  public void fire() {
    inner.fire();
  }

  @Override
  public void endBatch(boolean inputsWaiting) {
    inner.endBatch(inputsWaiting);
  }

  @Override
  public void apply(Fact fact) {
    inner.apply(fact);
  }

  @Override
  public List<Fact> snapshot() {
    return inner.snapshot();
  }

  @Override
  public Answer answer(Query query) {
    return inner.answer(query);
  }

  @Override
  public boolean isDormant() {
    return inner.isDormant();
  }

  @Override
  public long nowMillis() {
    return outside.nowMillis();
  }

  @Override
  public void record(Fact fact) {
    outside.record(fact);
  }

  @Override
  public void send(Address to, Message message) {
    outside.send(to, message);
  }

  @Override
  public void tell(Address client, Answer answer) {
    outside.tell(client, answer);
  }

  @Override
  public void publish(Notice notice) {
    outside.publish(notice);
  }

  @Override
  public void because(Supplier<String> explanation) {
    outside.because(explanation);
  }
}
