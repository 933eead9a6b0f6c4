package io.strikebook.shell;

import akka.actor.AbstractActor;
import java.util.function.Supplier;

/**
 * What a node tells the shard coordinator about itself.
 *
 * @param settledShards a bit for each shard that has machines here, and none that still recovers
 */
record Standing(Phase phase, long settledShards) {
  /** The name of each node's {@link Teller}. */
  static final String TELLER = "standing";

  enum Phase {
    STARTING,
    SERVING,
    LEAVING
  }

  /** Reads the form in which it travels, which Akka can carry without a serializer of ours. */
  static Standing parse(String text) {
    int space = text.indexOf(' ');
    return new Standing(
        Phase.valueOf(text.substring(0, space)), Long.parseLong(text.substring(space + 1)));
  }

  boolean hasSettled(String shard) {
    return (settledShards & (1L << Integer.parseInt(shard))) != 0;
  }

  /** Answers any message with this node's standing. */
  static final class Teller extends AbstractActor {
    private final Supplier<Standing> standing;

    Teller(Supplier<Standing> standing) {
      this.standing = standing;
    }

    @Override
    public Receive createReceive() {
      return receiveBuilder().matchAny(question -> answer(standing.get())).build();
    }

    private void answer(Standing now) {
      getSender().tell(now.phase() + " " + now.settledShards(), getSelf());
    }
  }
}
