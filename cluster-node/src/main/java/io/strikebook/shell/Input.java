package io.strikebook.shell;

import io.strikebook.link.Frame;
import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;

/** What a machine's actor receives. */
public sealed interface Input {
  /** An input from elsewhere, which sharding routes. */
  sealed interface Routed extends Input, Wire {
    Address machine();
  }

  /** A frame from another machine. */
  record Deliver(Frame frame) implements Routed {
    @Override
    public Address machine() {
      return frame.to();
    }
  }

  /** A client's message. */
  record Submit(Address machine, Address client, Message message) implements Routed {}

  /** A client's query. */
  record Ask(Address machine, Address client, Query query) implements Routed {}

  /** What the actor and its shard tell the actor. */
  enum Prompt implements Input {
    /** The machine has recovered, and may run. */
    BEGIN,
    /** Run the machine on what has gathered. */
    FLUSH,
    /** A deadline has come. */
    WAKE,
    /** From the shard: finish what has gathered, and stop. */
    HAND_OVER,
    /** All is stored; stop. */
    END
  }
}
