package io.strikebook.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;

class ClusterPartitionTest {
  @Test
  void theLargerSideStrikesFirst() {
    assertStrikesFirst(Set.of("b", "c"), Set.of("a"));
  }

  @Test
  void ofEqualSidesTheOneWithTheFirstNameStrikesFirst() {
    assertStrikesFirst(Set.of("a", "d"), Set.of("b", "c"));
  }

  private static void assertStrikesFirst(Set<String> first, Set<String> second) {
    assertThat(new ClusterPartition(first, second).waitBeforeEviction())
        .isLessThan(new ClusterPartition(second, first).waitBeforeEviction());
  }
}
