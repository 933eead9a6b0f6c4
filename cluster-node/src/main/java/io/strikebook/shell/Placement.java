package io.strikebook.shell;

import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.cluster.Cluster;
import akka.cluster.sharding.ShardCoordinator;
import akka.dispatch.Futures;
import akka.pattern.Patterns;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import scala.collection.immutable.IndexedSeq;
import scala.concurrent.Future;
import scala.jdk.javaapi.CollectionConverters;
import scala.jdk.javaapi.FutureConverters;

/**
 * Spreads the shards evenly, and empties a leaving node, at the pace of {@link Moves}. Akka's own
 * strategy moves shards faster than they recover, and those of a leaving node all at once.
 */
final class Placement extends ShardCoordinator.AbstractShardAllocationStrategy {
  private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(1);

  private final ActorSystem system;
  private final Moves<ActorRef> moves = new Moves<>();
  private final AtomicBoolean asking = new AtomicBoolean();
  private volatile Map<ActorRef, Standing> standings = Map.of();

  Placement(ActorSystem system) {
    this.system = system;
  }

  @Override
  public Future<ActorRef> allocateShard(
      ActorRef requester, String shard, Map<ActorRef, IndexedSeq<String>> placed) {
    Comparator<Map.Entry<ActorRef, IndexedSeq<String>>> fitness =
        Comparator.comparing(region -> isGoing(region.getKey()));
    return Futures.successful(
        Collections.min(
                placed.entrySet(), fitness.thenComparingInt(region -> region.getValue().length()))
            .getKey());
  }

  /** Nothing moves while any node fails to answer. */
  @Override
  public Future<Set<String>> rebalance(
      Map<ActorRef, IndexedSeq<String>> regions, Set<String> handingOver) {
    if (!handingOver.isEmpty() || !asking.compareAndSet(false, true)) {
      return Futures.successful(Set.of());
    }
    Map<ActorRef, List<String>> placed = new HashMap<>();
    regions.forEach(
        (region, shards) -> placed.put(region, List.copyOf(CollectionConverters.asJava(shards))));
    Map<ActorRef, Standing> answers = new ConcurrentHashMap<>();
    CompletableFuture<?>[] questions =
        placed.keySet().stream()
            .map(region -> ask(region).thenAccept(standing -> answers.put(region, standing)))
            .toArray(CompletableFuture<?>[]::new);
    return FutureConverters.asScala(
        CompletableFuture.allOf(questions)
            .handle((all, silence) -> silence == null ? choose(placed, answers) : Set.<String>of())
            .whenComplete((chosen, failure) -> asking.set(false)));
  }

  private Set<String> choose(Map<ActorRef, List<String>> placed, Map<ActorRef, Standing> answers) {
    standings = answers;
    return moves.next(placed, answers, TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
  }

  private CompletableFuture<Standing> ask(ActorRef region) {
    String teller = region.path().address() + "/user/" + Standing.TELLER;
    return Patterns.ask(system.actorSelection(teller), "?", ANSWER_TIMEOUT)
        .thenApply(answer -> Standing.parse((String) answer))
        .toCompletableFuture();
  }

  private boolean isGoing(ActorRef region) {
    Standing standing = standings.get(region);
    return (standing != null && standing.phase() == Standing.Phase.LEAVING)
        || Cluster.get(system).state().getUnreachable().stream()
            .anyMatch(member -> member.address().equals(region.path().address()));
  }
}
