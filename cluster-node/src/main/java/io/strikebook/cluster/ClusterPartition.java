package io.strikebook.cluster;

import java.time.Duration;
import java.util.Collections;
import java.util.Set;

/**
 * The cluster as one node sees it, by the nodes' names.
 *
 * @param side this node, and those that no node has missed
 * @param otherSide the others
 */
record ClusterPartition(Set<String> side, Set<String> otherSide) {
  static final ClusterPartition NONE = new ClusterPartition(Set.of(), Set.of());

  private static final Duration SETTLING = Duration.ofMillis(1_200);
  private static final Duration HEAD_START = Duration.ofMillis(1_200);

  /** How long the picture must stand before this side strikes. The larger side goes first. */
  Duration waitBeforeEviction() {
    boolean larger =
        side.size() == otherSide.size()
            ? Collections.min(side).compareTo(Collections.min(otherSide)) < 0
            : side.size() > otherSide.size();
    return larger ? SETTLING : SETTLING.plus(HEAD_START);
  }
}
