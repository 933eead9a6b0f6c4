package io.strikebook.host;

import java.util.List;
import java.util.Map;

/** The cluster as one node sees it. */
public record ClusterView(List<Node> nodes) {
  /**
   * One node.
   *
   * @param name its address in the cluster, as {@code host:port}
   * @param status {@code up}, {@code joining}, {@code leaving}, {@code unreachable} and so on
   * @param self whether it is the node that was asked
   * @param oldest whether it is the oldest, which places the shards
   * @param shards how many machines run in each of its shards; none if it did not answer
   */
  public record Node(
      String name,
      long pid,
      int fixPort,
      int httpPort,
      String status,
      boolean self,
      boolean oldest,
      Map<String, Integer> shards) {}
}
