package io.strikebook.shell;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Chooses which shards move next: a few, and only when the last few run again. So a pause is the
 * recovery of a few shards, however many must move and however slow their new node is.
 *
 * @param <N> what names a node
 */
final class Moves<N> {
  static final int AT_ONCE = 2;

  /** A shard that never settles must not stop all moves. */
  static final long PATIENCE_MILLIS = 5_000;

  /** The shards that are on their way, each with the node that it left. */
  private final Map<String, N> moving = new HashMap<>();

  private long movedAtMillis;

  /** Both maps have every node. */
  Set<String> next(Map<N, List<String>> placed, Map<N, Standing> standings, long nowMillis) {
    moving.entrySet().removeIf(move -> hasArrived(move.getKey(), move.getValue(), standings));
    List<N> serving = in(Standing.Phase.SERVING, standings);
    if (serving.isEmpty()
        || !in(Standing.Phase.STARTING, standings).isEmpty()
        || (!moving.isEmpty() && nowMillis - movedAtMillis < PATIENCE_MILLIS)) {
      return Set.of();
    }
    Comparator<N> byShards = Comparator.comparingInt(node -> shards(placed, node).size());
    N source =
        in(Standing.Phase.LEAVING, standings).stream()
            .filter(node -> !shards(placed, node).isEmpty())
            .findFirst()
            .orElse(Collections.max(serving, byShards));
    List<String> held = shards(placed, source);
    int spare =
        serving.contains(source)
            ? (held.size() - shards(placed, Collections.min(serving, byShards)).size()) / 2
            : held.size();
    List<String> chosen = held.subList(0, Math.min(AT_ONCE, spare));
    moving.clear();
    movedAtMillis = nowMillis;
    // An empty shard never settles anywhere, so it is not waited for.
    chosen.stream()
        .filter(requireNonNull(standings.get(source))::hasSettled)
        .forEach(shard -> moving.put(shard, source));
    return Set.copyOf(chosen);
  }

  private boolean hasArrived(String shard, N from, Map<N, Standing> standings) {
    return standings.entrySet().stream()
        .anyMatch(node -> !node.getKey().equals(from) && node.getValue().hasSettled(shard));
  }

  private List<N> in(Standing.Phase phase, Map<N, Standing> standings) {
    return standings.entrySet().stream()
        .filter(node -> node.getValue().phase() == phase)
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<String> shards(Map<N, List<String>> placed, N node) {
    return requireNonNull(placed.get(node));
  }
}
