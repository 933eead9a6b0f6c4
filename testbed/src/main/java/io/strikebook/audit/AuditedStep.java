package io.strikebook.audit;

import io.strikebook.link.SentMessages;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * A step under audit.
 *
 * @param inputs the messages that it consumed, as their senders stored them
 */
record AuditedStep(Address machine, long number, Step step, List<Input> inputs, Findings findings) {
  record Input(Address from, Message message) {}

  void fail(Check check, String detail) {
    findings.add(check, machine, number, detail);
  }

  boolean isIn(Address.Kind kind) {
    return machine.kind() == kind;
  }

  /** Hands over each message that the step sends, with its receiver. */
  void forEachSent(BiConsumer<Address, Message> reader) {
    for (SentMessages sent : step.sent()) {
      for (Message message : sent.messages()) {
        reader.accept(sent.to(), message);
      }
    }
  }
}
