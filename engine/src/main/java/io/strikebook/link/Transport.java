package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Notice;

/** Carries what an entity has to say. It may lose, repeat and reorder any of it. */
public interface Transport {
  /** Whether a frame reaches this peer at once and costs nothing, so that none need be saved. */
  default boolean isLocal(Address peer) {
    return false;
  }

  void send(Frame frame);

  void tell(Address client, Answer answer);

  void publish(Notice notice);
}
