package io.strikebook.shell;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.PostStop;
import akka.actor.typed.Props;
import akka.persistence.typed.PersistenceId;
import akka.persistence.typed.javadsl.CommandHandler;
import akka.persistence.typed.javadsl.EventHandler;
import akka.persistence.typed.javadsl.EventSourcedBehavior;
import akka.persistence.typed.javadsl.SignalHandler;
import io.strikebook.codec.Codec;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Takes a new JVM through a write and a recovery before it is given a shard. The first of each
 * costs seconds, in loading classes and compiling queries, and orders would wait for them.
 */
public final class WarmUp extends EventSourcedBehavior<Boolean, byte[], Boolean> {
  /** The prefix of the plugins for the shards' own tables, which are no part of the audit trail. */
  private static final String SHARDS = "shard";

  private static final String MACHINES = "jdbc";

  private static final long PATIENCE_SECONDS = 20;

  private final String plugins;
  private final CompletableFuture<Boolean> ended;

  private WarmUp(String id, String plugins, CompletableFuture<Boolean> ended) {
    super(PersistenceId.ofUniqueId(id));
    this.plugins = plugins;
    this.ended = ended;
  }

  /** Completes when it is over, even if it has failed: then the node is only slower at first. */
  public static CompletableFuture<?> run(ActorSystem<?> system) {
    String id = "warm-up-" + UUID.randomUUID();
    return CompletableFuture.allOf(
        CompletableFuture.runAsync(Codec.STANDARD::prepare),
        live(system, id, SHARDS, true)
            .thenCompose(written -> live(system, id, SHARDS, false))
            .thenCompose(replayed -> live(system, id, MACHINES, false)));
  }

  private static CompletableFuture<Boolean> live(
      ActorSystem<?> system, String id, String plugins, boolean writes) {
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    system
        .systemActorOf(new WarmUp(id, plugins, ended), id + plugins + writes, Props.empty())
        .tell(writes);
    return ended.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  @Override
  public String journalPluginId() {
    return plugins + "-journal";
  }

  @Override
  public String snapshotPluginId() {
    return plugins + "-snapshot-store";
  }

  @Override
  public Boolean emptyState() {
    return false;
  }

  @Override
  public CommandHandler<Boolean, byte[], Boolean> commandHandler() {
    return (state, writes) -> writes ? Effect().persist(new byte[1]).thenStop() : Effect().stop();
  }

  @Override
  public EventHandler<Boolean, byte[]> eventHandler() {
    return (state, row) -> true;
  }

  @Override
  public SignalHandler<Boolean> signalHandler() {
    return newSignalHandlerBuilder().onSignal(PostStop.instance(), ended::complete).build();
  }
}
