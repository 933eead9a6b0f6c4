package io.strikebook.host;

import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.machine.Query;
import io.strikebook.session.VenueCommand;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * A node, as its gateways see it. Any thread may call it, and nothing blocks but {@link #journal}.
 * Callbacks and stages run on the node's own threads, and must not block. A stage that gets no
 * answer in time fails with {@link java.util.concurrent.TimeoutException}.
 */
public interface NodeHost {
  /**
   * Opens a client address that no other client ever has.
   *
   * @param answers takes each answer with the machine that gave it. One machine's answers come one
   *     at a time and in order, but any may be lost; different machines' may come at once
   */
  GatewayClient connect(BiConsumer<Address, Answer> answers);

  /** Submits a message, once, from an address of its own, and yields the first answer. */
  CompletionStage<Answer> request(Address machine, Message message, Duration timeout);

  /** Asks a machine, again if need be, until it answers. */
  CompletionStage<Answer> query(Address machine, Query query, Duration timeout);

  /**
   * Runs a command until every machine has confirmed it and every node's catalog has it. The stage
   * fails with {@link IllegalArgumentException} if the venue refuses the command.
   */
  CompletionStage<Void> command(VenueCommand command, Duration timeout);

  /** Hears the notices of all nodes. Different machines' notices may come at once. */
  Subscription subscribe(Consumer<Notice> listener);

  /** Tells the subscribers of all nodes, this one included. */
  void publish(Notice notice);

  /** Watches the machines that run on this node. */
  Subscription observe(CommitObserver observer);

  /** What is listed. */
  Catalog catalog();

  /** The stored rows of every machine. */
  Journal journal();

  /** The cluster's nodes and their shards. */
  CompletionStage<ClusterView> cluster();

  /** Whether the node that opened a client address has left the cluster, for good. */
  boolean isGone(Address client);

  /** Whether this node can take orders. */
  boolean isReady();
}
