package io.strikebook.actor;

import akka.actor.AbstractActor;
import java.util.function.Supplier;

/** What a node tells the shard coordinator about itself. */
enum NodeStatus {
  /** It is starting, or its journal takes no writes. No shard moves meanwhile. */
  NOT_READY,
  /** It serves, and some of its machines are still recovering. */
  RECOVERING,
  SERVING,
  LEAVING;

  /** The name of each node's {@link Reporter}. In a rolling upgrade, older nodes ask by it too. */
  static final String REPORTER = "node-status";

  /** Answers any message with this node's status, as text, which needs no serializer of ours. */
  static final class Reporter extends AbstractActor {
    private final Supplier<NodeStatus> status;

    Reporter(Supplier<NodeStatus> status) {
      this.status = status;
    }

    @Override
    public Receive createReceive() {
      return receiveBuilder()
          .matchAny(question -> getSender().tell(status.get().name(), getSelf()))
          .build();
    }
  }
}
