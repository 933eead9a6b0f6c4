package io.strikebook.load;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The metrics of all nodes at one moment, by the nodes' names; none if one did not answer. */
record ClusterMetrics(Map<String, NodeMetrics> nodes) {
  static final ClusterMetrics NONE = new ClusterMetrics(Map.of());

  private static final String INPUTS = "strikebook_batch_inputs_sum";
  private static final String CPU_NANOS = "process_cpu_time_ns_total";
  private static final String LATENESS = "strikebook_timer_lateness_seconds";

  /**
   * What the venue did since an earlier moment; none unless the same processes answered both times.
   */
  RateResult.@Nullable Venue since(ClusterMetrics before, long requests) {
    if (!startSeconds().equals(before.startSeconds())) {
      return null;
    }
    double rows = growth(before, "strikebook_batch_inputs_count");
    if (rows <= 0 || requests == 0) {
      return null;
    }
    return new RateResult.Venue(
        rows / requests,
        growth(before, INPUTS) / rows,
        growth(before, "strikebook_row_bytes_total") / rows,
        growth(before, CPU_NANOS) / 1e3 / requests,
        (sum(NodeMetrics::allocatedBytes) - before.sum(NodeMetrics::allocatedBytes)) / requests,
        sum(NodeMetrics::keptBytes) / (1 << 20),
        (long) growth(before, LATENESS + "_count"),
        latenessP99Millis(before),
        nodes.keySet().stream()
            .map(
                node ->
                    new RateResult.NodeShare(
                        node, share(before, node, INPUTS), share(before, node, CPU_NANOS)))
            .toList());
  }

  /** By how much a sample has grown, on all nodes together. */
  double growth(ClusterMetrics before, String name) {
    return sum(node -> node.get(name)) - before.sum(node -> node.get(name));
  }

  private double share(ClusterMetrics before, String node, String name) {
    double all = growth(before, name);
    return all > 0 ? (node(node).get(name) - before.node(node).get(name)) / all : 0;
  }

  /** The least bucket that holds 99% of the timers, if one does. */
  private @Nullable Double latenessP99Millis(ClusterMetrics before) {
    String bucket = LATENESS + "_bucket{le=\"";
    double needed = 0.99 * growth(before, LATENESS + "_count");
    if (needed <= 0) {
      return 0.0;
    }
    return nodes.values().stream()
        .flatMap(node -> node.samples().keySet().stream())
        .filter(
            name ->
                name.startsWith(bucket) && !name.contains("Inf") && growth(before, name) >= needed)
        .map(name -> 1e3 * Double.parseDouble(name.substring(bucket.length(), name.length() - 2)))
        .min(Double::compare)
        .orElse(null);
  }

  private Map<String, Double> startSeconds() {
    return nodes.keySet().stream()
        .collect(Collectors.toMap(name -> name, name -> node(name).startSeconds()));
  }

  private NodeMetrics node(String name) {
    return requireNonNull(nodes.get(name));
  }

  private double sum(ToDoubleFunction<NodeMetrics> value) {
    return nodes.values().stream().mapToDouble(value).sum();
  }
}
