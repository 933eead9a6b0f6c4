package io.strikebook.shell;

import static io.strikebook.shell.Standing.Phase.LEAVING;
import static io.strikebook.shell.Standing.Phase.SERVING;
import static io.strikebook.shell.Standing.Phase.STARTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MovesTest {
  private static final long ALL = -1;

  private final Moves<String> moves = new Moves<>();
  private final Map<String, List<String>> placed = new HashMap<>();
  private final Map<String, Standing> standings = new HashMap<>();

  @Test
  void aNewNodeGetsShardsOnceItServesAndMoreOnlyWhenThoseRun() {
    node("old", SERVING, ALL, "0 1 2 3 4 5 6");
    node("new", STARTING, 0, "");
    assertThat(next(0)).isEmpty();

    node("new", SERVING, 0, "");
    assertThat(next(0)).containsOnly("0", "1");
    assertThat(next(1)).as("while the old node still has them").isEmpty();

    node("old", SERVING, ALL, "2 3 4 5 6");
    node("new", SERVING, 0b01, "0 1");
    assertThat(next(2)).isEmpty();
    node("new", SERVING, 0b11, "0 1");
    assertThat(next(3)).containsOnly("2");

    node("old", SERVING, ALL, "3 4 5 6");
    node("new", SERVING, 0b111, "0 1 2");
    assertThat(next(4)).as("as even as it can be").isEmpty();
  }

  @Test
  void aLeavingNodeIsEmptiedEvenIfAShardNeverSettles() {
    node("staying", SERVING, 0, "3 4 5 6");
    node("leaving", LEAVING, ALL, "0 1 2");
    assertThat(next(0)).containsOnly("0", "1");

    node("leaving", LEAVING, ALL, "2");
    assertThat(next(Moves.PATIENCE_MILLIS - 1)).isEmpty();
    assertThat(next(Moves.PATIENCE_MILLIS)).containsOnly("2");
  }

  @Test
  void nothingMovesWhenAllAreLeaving() {
    node("one", LEAVING, ALL, "0 1 2");
    node("other", LEAVING, ALL, "");
    assertThat(next(0)).isEmpty();
  }

  private void node(String name, Standing.Phase phase, long settled, String shards) {
    placed.put(name, shards.isEmpty() ? List.of() : List.of(shards.split(" ")));
    standings.put(name, new Standing(phase, settled));
  }

  private Set<String> next(long nowMillis) {
    return moves.next(placed, standings, nowMillis);
  }
}
