package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The inputs from one link, or from all clients, that have arrived and have not been handled. */
final class Inbox {
  /** An input, and its place in the order of arrival at the entity. */
  record Input(Address from, Message message, long arrival) {}

  /** The link that numbers these inputs; none for the clients' inbox. */
  final @Nullable Link link;

  private final Deque<Input> inputs = new ArrayDeque<>(2);
  private long consumed;

  Inbox(@Nullable Link link) {
    this.link = link;
  }

  void add(Address from, Message message, long arrival) {
    inputs.add(new Input(from, message, arrival));
  }

  Input first() {
    return inputs.getFirst();
  }

  Input take() {
    consumed++;
    return inputs.removeFirst();
  }

  int size() {
    return inputs.size();
  }

  long consumed() {
    return consumed;
  }

  long nextNumber() {
    return consumed + inputs.size() + 1;
  }

  void resumeAfter(long number) {
    consumed = number;
  }
}
