package io.strikebook.machine;

import java.util.function.Supplier;

/** A machine's only way to the world. Nothing leaves the host before the recorded facts commit. */
public interface Effects {
  /** The machine's time, in milliseconds since 1970. It never runs backwards. */
  long nowMillis();

  /** Stores a fact. The machine applies it to its own state. */
  void record(Fact fact);

  /** Sends a message to another machine, exactly once and in order. */
  void send(Address machine, Message message);

  /** Answers a client, now or at any later input. */
  void tell(Address client, Answer answer);

  /** Tells every node. */
  void publish(Notice notice);

  /**
   * Names the rule and figures behind the facts that follow. It is read only for an explanation.
   */
  void because(Supplier<String> explanation);
}
