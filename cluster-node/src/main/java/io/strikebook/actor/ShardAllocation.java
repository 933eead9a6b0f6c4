package io.strikebook.actor;

import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.cluster.Cluster;
import akka.cluster.Member;
import akka.cluster.sharding.ShardCoordinator;
import akka.cluster.sharding.ShardCoordinator$RebalanceWorker$ShardRegionTerminated;
import akka.dispatch.Futures;
import akka.pattern.Patterns;
import io.strikebook.config.ClusterConfig;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import scala.collection.immutable.IndexedSeq;
import scala.concurrent.Future;
import scala.jdk.javaapi.CollectionConverters;
import scala.jdk.javaapi.FutureConverters;

/**
 * Puts each shard where the {@link ShardLayout} says, and empties a leaving node. One underlying
 * moves at a time, with the members that follow it, and the next waits until it has recovered. So a
 * pause is the recovery of one underlying, however many must move.
 */
final class ShardAllocation extends ShardCoordinator.AbstractShardAllocationStrategy {
  private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(1);

  /** A node that never stops recovering must not stop all moves. */
  static final long TIMEOUT_MILLIS = 5_000;

  private static final String WORKERS =
      "/system/sharding/machineCoordinator/singleton/coordinator/*";

  private final ActorSystem system;
  private final ShardLayout<ActorRef> layout;
  private final Supplier<Map<String, Integer>> seriesCounts;
  private final AtomicBoolean asking = new AtomicBoolean();

  /** Every region that there has been since the moves now under way began. */
  private final Set<ActorRef> regionsOfMove = new HashSet<>();

  private Map<ActorRef, NodeStatus> statuses = Map.of();
  private long movedAtNanos = System.nanoTime();

  ShardAllocation(
      ActorSystem system, ClusterConfig config, Supplier<Map<String, Integer>> seriesCounts) {
    this.system = system;
    this.layout = new ShardLayout<>(config.shardsPerClass(), config.spreadClasses());
    this.seriesCounts = seriesCounts;
  }

  @Override
  public synchronized Future<ActorRef> allocateShard(
      ActorRef requester, String shard, Map<ActorRef, IndexedSeq<String>> regions) {
    Map<String, Optional<ActorRef>> placed = placed(regions);
    placed.put(shard, Optional.empty());
    List<ActorRef> staying = staying(regions.keySet());
    layout.settle(
        staying.isEmpty() ? List.copyOf(regions.keySet()) : staying, placed, seriesCounts.get());
    return Futures.successful(layout.nodeOf(shard));
  }

  /** Nothing moves while any node fails to answer. */
  @Override
  public Future<Set<String>> rebalance(
      Map<ActorRef, IndexedSeq<String>> regions, Set<String> handingOver) {
    endMovesFromDeadNodes(regions.keySet(), !handingOver.isEmpty());
    if (regions.size() < 2 || !handingOver.isEmpty() || !asking.compareAndSet(false, true)) {
      return Futures.successful(Set.of());
    }
    Map<ActorRef, NodeStatus> answers = new ConcurrentHashMap<>();
    CompletableFuture<?>[] questions =
        regions.keySet().stream()
            .map(region -> ask(region).thenAccept(status -> answers.put(region, status)))
            .toArray(CompletableFuture<?>[]::new);
    return FutureConverters.asScala(
        CompletableFuture.allOf(questions)
            .handle(
                (all, noAnswer) -> noAnswer == null ? choose(regions, answers) : Set.<String>of())
            .whenComplete((chosen, failure) -> asking.set(false)));
  }

  /**
   * If a node dies before it has acknowledged the start of a move, Akka's worker takes the death
   * for the acknowledgement, and then waits for the dead node until {@code handoff-timeout}.
   * Telling the worker of the death again ends that wait. The coordinator drops a region only when
   * it is dead.
   */
  private synchronized void endMovesFromDeadNodes(Set<ActorRef> regions, boolean moving) {
    if (!moving) {
      regionsOfMove.clear();
    }
    regionsOfMove.addAll(regions);
    for (ActorRef region : regionsOfMove) {
      if (!regions.contains(region)) {
        system
            .actorSelection(WORKERS)
            .tell(
                new ShardCoordinator$RebalanceWorker$ShardRegionTerminated(region),
                ActorRef.noSender());
      }
    }
  }

  private synchronized Set<String> choose(
      Map<ActorRef, IndexedSeq<String>> regions, Map<ActorRef, NodeStatus> answers) {
    statuses = answers;
    List<ActorRef> staying = staying(regions.keySet());
    boolean movedRecently = System.nanoTime() - movedAtNanos < TIMEOUT_MILLIS * 1_000_000;
    if (staying.isEmpty()
        || answers.containsValue(NodeStatus.NOT_READY)
        || (movedRecently && answers.containsValue(NodeStatus.RECOVERING))) {
      return Set.of();
    }
    Map<String, Optional<ActorRef>> placed = placed(regions);
    layout.settle(staying, placed, seriesCounts.get());
    if (misplaced(placed).isEmpty()) {
      layout.improve(staying);
    }
    List<String> misplaced = misplaced(placed);
    Optional<String> group =
        misplaced.stream().filter(ShardAllocation::isOfAClass).map(layout::groupOf).findFirst();
    Set<String> chosen =
        misplaced.stream()
            .filter(shard -> !isOfAClass(shard) || group.get().equals(layout.groupOf(shard)))
            .collect(Collectors.toSet());
    if (!chosen.isEmpty()) {
      movedAtNanos = System.nanoTime();
    }
    return chosen;
  }

  private List<String> misplaced(Map<String, Optional<ActorRef>> placed) {
    return placed.entrySet().stream()
        .filter(shard -> !shard.getValue().orElseThrow().equals(layout.nodeOf(shard.getKey())))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static boolean isOfAClass(String shard) {
    return !Shards.underlyingOf(shard).equals(shard);
  }

  private static Map<String, Optional<ActorRef>> placed(Map<ActorRef, IndexedSeq<String>> regions) {
    Map<String, Optional<ActorRef>> placed = new TreeMap<>();
    regions.forEach(
        (region, shards) ->
            CollectionConverters.asJava(shards)
                .forEach(shard -> placed.put(shard, Optional.of(region))));
    return placed;
  }

  private CompletableFuture<NodeStatus> ask(ActorRef region) {
    String reporter = region.path().address() + "/user/" + NodeStatus.REPORTER;
    return Patterns.ask(system.actorSelection(reporter), "?", ANSWER_TIMEOUT)
        .thenApply(answer -> NodeStatus.valueOf((String) answer))
        .toCompletableFuture();
  }

  private List<ActorRef> staying(Set<ActorRef> regions) {
    Set<akka.actor.Address> unreachable =
        Cluster.get(system).state().getUnreachable().stream()
            .map(Member::address)
            .collect(Collectors.toSet());
    return regions.stream()
        .filter(region -> statuses.get(region) != NodeStatus.LEAVING)
        .filter(region -> !unreachable.contains(region.path().address()))
        .sorted()
        .toList();
  }
}
