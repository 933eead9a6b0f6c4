package io.strikebook.actor;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.machine.Address;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShardLayoutTest {
  private static final List<String> NODES = List.of("a", "b", "c");

  private final ShardLayout<String> layout = new ShardLayout<>(6, Set.of("WIDE", "BROAD"));
  private final Map<String, Optional<String>> shards = new TreeMap<>();

  @Test
  void anUnderlyingsMachinesFillItsOwnShards() {
    Set<String> names = new TreeSet<>();
    for (int strike = 1; strike <= 100; strike++) {
      String call = "X1351221C%05d000".formatted(strike);
      names.add(Shards.USUAL.of(Address.series(call)));
      names.add(Shards.USUAL.of(Address.strategy("12x" + call + ",-100xX1")));
    }
    names.add(Shards.USUAL.of(Address.stock("X1")));
    names.add(Shards.USUAL.of(Address.optionClass("X1")));

    assertThat(names).containsExactly("X1/0", "X1/1", "X1/2", "X1/3", "X1/4", "X1/5");
  }

  @Test
  void underlyingsAreSpreadByWeightAndEachStaysTogether() {
    Map<String, Integer> series = Map.of("BIG", 2_000, "MID", 1_200, "A", 600, "B", 600, "C", 700);
    series.keySet().forEach(this::addClass);
    settle(NODES, series);

    assertThat(series.keySet()).allSatisfy(root -> assertThat(nodeByGroup(root + "/")).hasSize(1));
    Map<String, Integer> loads = new HashMap<>();
    series.forEach((root, count) -> loads.merge(layout.nodeOf(root + "/0"), count, Integer::sum));
    assertThat(loads.values()).containsExactlyInAnyOrder(2_000, 1_800, 1_300);
  }

  @Test
  void membersFollowTheWeight() {
    IntStream.range(0, 9).forEach(i -> shards.put("member/M" + i, Optional.of(NODES.get(i % 3))));
    addClass("BIG");
    addClass("TINY");
    settle(NODES, Map.of("BIG", 2_192, "TINY", 60));
    assertThat(nodeByGroup("member/")).containsOnlyKeys(layout.nodeOf("BIG/0"));

    settle(NODES, Map.of("BIG", 2_192, "TINY", 2_192, "THIRD", 2_192));
    assertThat(nodeByGroup("member/").values()).containsExactly(3L, 3L, 3L);
  }

  @Test
  void onlyADeadNodesShardsMove() {
    Map<String, Integer> series = Map.of("A", 100, "B", 100, "C", 100);
    series.keySet().forEach(this::addClass);
    settle(NODES, series);
    List<String> survivors = List.of(layout.nodeOf("A/0"), layout.nodeOf("B/0"));

    settle(survivors, series);

    assertThat(List.of(layout.nodeOf("A/0"), layout.nodeOf("B/0"))).isEqualTo(survivors);
    assertThat(nodeByGroup("C/")).hasSize(1);
    assertThat(layout.nodeOf("C/0")).isIn(survivors);
  }

  @Test
  void eachClassThatIsSpreadComesToLieOnEveryNode() {
    Map<String, Integer> series = Map.of("WIDE", 300, "BROAD", 300);
    series.keySet().forEach(this::addClass);
    settle(List.of("a"), series);
    settle(NODES, series);

    assertThat(nodeByGroup("WIDE/").values()).containsExactly(2L, 2L, 2L);
    assertThat(nodeByGroup("BROAD/").values()).containsExactly(2L, 2L, 2L);
  }

  private void addClass(String root) {
    IntStream.range(0, 6).forEach(i -> shards.put(Shards.name(root, i), Optional.empty()));
  }

  private void settle(List<String> nodes, Map<String, Integer> series) {
    layout.settle(nodes, shards, series);
    IntStream.range(0, 20).forEach(round -> layout.improve(nodes));
  }

  /** How many of the shards with this prefix each node has. */
  private Map<String, Long> nodeByGroup(String prefix) {
    return shards.keySet().stream()
        .filter(shard -> shard.startsWith(prefix))
        .collect(Collectors.groupingBy(layout::nodeOf, Collectors.counting()));
  }
}
