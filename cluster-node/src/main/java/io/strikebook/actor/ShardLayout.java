package io.strikebook.actor;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Says on which node each shard belongs.
 *
 * <p>An underlying's shards stay together, so that a spread's holds cost no commit. Underlyings are
 * spread over the nodes by their numbers of series. Members are spread in proportion to that
 * weight, since an order costs one commit if its member is on its book's node, and three if not.
 *
 * @param <N> what names a node
 */
final class ShardLayout<N> {
  private final int shardsPerClass;
  private final Set<String> spreadClasses;

  /** By group: an underlying, one shard of a class that is spread, a member, or the venue. */
  private final Map<String, N> nodeByGroup = new TreeMap<>();

  private final Map<String, Long> weights = new HashMap<>();

  ShardLayout(int shardsPerClass, Set<String> spreadClasses) {
    this.shardsPerClass = shardsPerClass;
    this.spreadClasses = spreadClasses;
  }

  /** The shards that move together with this one have the same group. */
  String groupOf(String shard) {
    String underlying = Shards.underlyingOf(shard);
    return spreadClasses.contains(underlying) ? shard : underlying;
  }

  N nodeOf(String shard) {
    return requireNonNull(nodeByGroup.get(groupOf(shard)));
  }

  /**
   * Gives a home among these nodes to each listed class and each named shard that has none there.
   * No other moves.
   *
   * @param placed where shards are now; the node is absent for one that is about to be placed
   */
  void settle(List<N> nodes, Map<String, Optional<N>> placed, Map<String, Integer> seriesCounts) {
    nodeByGroup.values().removeIf(node -> !nodes.contains(node));
    seriesCounts.forEach(this::setWeight);
    placed.forEach(
        (shard, node) -> {
          String group = groupOf(shard);
          // A class that is only now being listed has no count yet.
          weights.putIfAbsent(
              group, Shards.isMember(group) || group.equals(Shards.VENUE) ? 0L : 1L);
          node.filter(nodes::contains).ifPresent(home -> nodeByGroup.putIfAbsent(group, home));
        });
    weights.keySet().stream()
        .filter(group -> !nodeByGroup.containsKey(group))
        .sorted(Comparator.comparing(this::weight).reversed().thenComparing(group -> group))
        .toList()
        .forEach(
            group ->
                nodeByGroup.put(
                    group,
                    Shards.isMember(group)
                        ? Collections.min(nodes, Comparator.comparing(surplus(nodes, 1)::get))
                        : Collections.min(
                            nodes,
                            Comparator.<N>comparingLong(node -> siblings(group, node))
                                .thenComparing(loads(nodes)::get))));
  }

  /** Moves at most one underlying towards an even load, and the members after the load. */
  void improve(List<N> nodes) {
    Map<N, Long> loads = loads(nodes);
    N lightest = Collections.min(nodes, Comparator.comparing(loads::get));
    ToLongFunction<String> gain =
        group ->
            weight(group)
                * (requireNonNull(loads.get(nodeByGroup.get(group)))
                    - requireNonNull(loads.get(lightest))
                    - weight(group));
    nodeByGroup.keySet().stream()
        .filter(group -> gain.applyAsLong(group) > 0)
        .max(
            Comparator.comparingLong(gain)
                .thenComparing(this::weight, Comparator.reverseOrder())
                .thenComparingLong(
                    group ->
                        siblings(group, requireNonNull(nodeByGroup.get(group)))
                            - siblings(group, lightest)))
        .ifPresent(group -> nodeByGroup.put(group, lightest));
    for (String member : nodeByGroup.keySet().stream().filter(Shards::isMember).toList()) {
      Map<N, Double> surplus = surplus(nodes, 0);
      N emptiest = Collections.min(nodes, Comparator.comparing(surplus::get));
      // Just over one, so that rounding never moves a member to and fro.
      if (requireNonNull(surplus.get(nodeByGroup.get(member)))
              - requireNonNull(surplus.get(emptiest))
          > 1.001) {
        nodeByGroup.put(member, emptiest);
      }
    }
  }

  private void setWeight(String root, int series) {
    long each = Math.max(1, series);
    if (spreadClasses.contains(root)) {
      for (int i = 0; i < shardsPerClass; i++) {
        weights.put(Shards.name(root, i), each);
      }
    } else {
      weights.put(root, each * shardsPerClass);
    }
  }

  /**
   * How many shards of the same class a node has, if the group is a shard of one that is spread.
   */
  private long siblings(String group, N node) {
    String root = group.substring(0, Math.max(0, group.indexOf('/')));
    return spreadClasses.contains(root)
        ? IntStream.range(0, shardsPerClass)
            .filter(i -> node.equals(nodeByGroup.get(Shards.name(root, i))))
            .count()
        : 0;
  }

  private long weight(String group) {
    return weights.getOrDefault(group, 0L);
  }

  private Map<N, Long> loads(List<N> nodes) {
    Map<N, Long> loads = new HashMap<>();
    nodes.forEach(node -> loads.put(node, 0L));
    nodeByGroup.forEach((group, node) -> loads.merge(node, weight(group), Long::sum));
    return loads;
  }

  /** How many more members each node has than its share, once so many more have come. */
  private Map<N, Double> surplus(List<N> nodes, int coming) {
    Map<N, Long> loads = loads(nodes);
    double total = loads.values().stream().mapToLong(Long::longValue).sum();
    List<N> members =
        nodeByGroup.entrySet().stream()
            .filter(home -> Shards.isMember(home.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    Map<N, Double> surplus = new HashMap<>();
    loads.forEach(
        (node, load) ->
            surplus.put(
                node,
                -(members.size() + coming) * (total == 0 ? 1.0 / nodes.size() : load / total)));
    members.forEach(node -> surplus.merge(node, 1.0, Double::sum));
    return surplus;
  }
}
