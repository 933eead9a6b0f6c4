package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Message;
import java.util.function.Supplier;

/** Sees each fact and message as a machine makes it, with the rule behind it. */
public interface StepObserver {
  /** An observer that does nothing. */
  StepObserver NOBODY = new StepObserver() {};

  default void recorded(Fact fact, Supplier<String> explanation) {}

  default void sent(Address to, Message message, Supplier<String> explanation) {}
}
