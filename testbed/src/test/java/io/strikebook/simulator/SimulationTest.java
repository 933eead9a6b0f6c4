package io.strikebook.simulator;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final int LEAST_SEEDS = 150;
  private static final int MOST_SEEDS = 1_000;
  private static final String CLOSE_WHILE_PARKED =
      "at-the-close orders fall due while a leg waits for an auction's ruling";

  /**
   * Any change to the random flow changes what each seed does. So no seed is tied to a case: the
   * test goes on to further seeds until every case has been reached.
   */
  @Test
  void theSeedsPassAndReachEveryFamilyEndingAndFault() {
    Set<String> unreached = new TreeSet<>(cases());
    unreached.add(CLOSE_WHILE_PARKED);
    for (int seed = 1; seed <= (unreached.isEmpty() ? LEAST_SEEDS : MOST_SEEDS); seed++) {
      Simulation.Outcome outcome = Simulation.run(seed);
      assertThat(outcome.violations())
          .as("strikebook simulate --seed %d --count 1", seed)
          .isEmpty();
      unreached.removeAll(outcome.reached().keySet());
      if (unreached.contains(CLOSE_WHILE_PARKED)
          && outcome.journal().machines().stream()
              .anyMatch(machine -> closesWhileALegIsParked(outcome.journal(), machine))) {
        unreached.remove(CLOSE_WHILE_PARKED);
      }
    }
    assertThat(unreached).as("cases that none of %d seeds reaches", MOST_SEEDS).isEmpty();
  }

  private static List<String> cases() {
    List<String> expected = new ArrayList<>(List.of("fix.resends"));
    expected.addAll(List.of("risk.limits-set", "risk.tripped", "risk.locked-out", "risk.reset"));
    String sharedEndings =
        "period complex-order customer-complex-order same-side-leg same-side-customer-leg close halt";
    Map.of(
            "orders",
            "simple quote-side complex replaced elected self-trade late-reference",
            "trades",
            "simple opening complex legging stock-leg c-aim qcc",
            "drill-periods",
            "simple complex wide-market",
            "holds",
            "released refreshed parked-displays",
            "sessions",
            "changes halts limit-states overdue-openings",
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
    return expected;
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
