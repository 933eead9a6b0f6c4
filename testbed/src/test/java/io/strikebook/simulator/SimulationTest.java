package io.strikebook.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.audit.RuleCounts;
import io.strikebook.book.BookFact;
import io.strikebook.complex.StrategyFact;
import io.strikebook.hold.LegGrant;
import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.protocol.TimeInForce;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  private static final int SEEDS = 150;

  @Test
  void theFixedSeedsPassAndReachEveryFamilyEndingAndFault() {
    RuleCounts reached = new RuleCounts();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Simulation.Outcome outcome = Simulation.run(seed);
      assertThat(outcome.violations())
          .as("strikebook simulate --seed %d --count 1", seed)
          .isEmpty();
      outcome.reached().forEach(reached::add);
    }
    List<String> expected = new ArrayList<>();
    String sharedEndings =
        "period complex-order customer-complex-order same-side-leg same-side-customer-leg close halt";
    Map.of(
            "orders",
            "simple quote-side complex replaced elected",
            "trades",
            "simple opening complex legging stock-leg c-aim qcc",
            "drill-periods",
            "simple complex",
            "holds",
            "released refreshed parked-displays",
            "sessions",
            "changes halts",
            "endings.coa",
            sharedEndings,
            "endings.c-aim",
            sharedEndings + " opposite-side-leg stock-limits",
            "faults",
            "drops repeats stalls crashes moves writes-lost writes-unconfirmed passivations",
            "layouts",
            "one-node together spread",
            "recoveries",
            "from-rows from-snapshot")
        .forEach(
            (group, names) ->
                Stream.of(names.split(" ", -1)).forEach(name -> expected.add(group + "." + name)));
    assertThat(reached.counts()).containsOnlyKeys(expected);
  }

  /** In these seeds, at-the-close orders fall due while a leg waits for an auction's ruling. */
  @ParameterizedTest
  @ValueSource(longs = {6, 15})
  void aParkedLegOrderIsRuledOnBeforeAtTheCloseOrdersEnter(long seed) {
    Simulation.Outcome outcome = Simulation.run(seed);
    assertThat(outcome.violations()).isEmpty();
    assertThat(outcome.journal().machines())
        .as("the seed still reaches its case")
        .anyMatch(machine -> closesWhileALegIsParked(outcome.journal(), machine));
  }

  @Test
  void aSeedReplaysRowForRow() {
    for (int seed = 1; seed <= 5; seed++) {
      assertThat(trace(seed))
          .hasSizeGreaterThan(100)
          .isEqualTo(trace(seed))
          .isNotEqualTo(trace(seed + 1));
    }
  }

  /**
   * Whether a strategy with an at-the-close order began to close under a hold that showed a parked
   * leg.
   */
  private static boolean closesWhileALegIsParked(Journal journal, Address strategy) {
    boolean atClose = false;
    boolean parked = false;
    for (StoredRow row : journal.read(strategy, 1, Integer.MAX_VALUE)) {
      for (Fact fact : row.facts()) {
        if (fact instanceof BookFact.Accepted order) {
          atClose |= order.terms().timeInForce() == TimeInForce.CLOSE;
        } else if (fact instanceof StrategyFact.LegHeld held
            && held.grant() instanceof LegGrant leg) {
          parked |= leg.parked() != null;
        } else if (fact instanceof StrategyFact.Released) {
          parked = false;
        } else if (fact instanceof BookFact.StatusChanged changed
            && changed.status().day().closing()
            && parked
            && atClose) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<Map.Entry<Address, StoredRow>> trace(long seed) {
    List<Map.Entry<Address, StoredRow>> rows = new ArrayList<>();
    Simulation.run(seed, (machine, row) -> rows.add(Map.entry(machine, row)));
    return rows;
  }
}
