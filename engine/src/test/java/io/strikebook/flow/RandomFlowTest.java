package io.strikebook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.scenario.Outcome;
import io.strikebook.scenario.ScenarioRunner;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The random flow is worth running only if it reaches the rules. */
class RandomFlowTest {
  private static final List<String> REASONS =
      List.of(
          """
          unsupported invalid tick duplicate not-open unknown-order would-lock user ioc fok
          fat-finger no-bid no-offer market-width drill-through expired no-market stock-limits
          qcc-price auction-running auction-end unknown-auction stop-price period complex-order
          customer-complex-order same-side-leg same-side-customer-leg opposite-side-leg close halt
          unpriceable self-trade post-only min-quantity risk limit-state"""
              .split("\\s+", -1));

  @Test
  void reachesEveryStatementAnswerAndReason() {
    Set<String> statements = new HashSet<>();
    Set<String> answers = new HashSet<>();
    Set<String> lastWords = new HashSet<>();
    for (Mix mix : List.of(Mix.SIMPLE, Mix.COMPLEX, Mix.STOCK)) {
      for (int seed = 0; seed < 100; seed++) {
        List<String> scenario = RandomFlow.scenario(seed, mix);
        scenario.forEach(line -> statements.add(line.replaceAll(" .*", "")));
        for (Outcome outcome : new ScenarioRunner().replay(String.join("\n", scenario))) {
          answers.add(outcome.text().replaceAll(" .*", ""));
          lastWords.add(outcome.text().replaceAll(".* ", ""));
        }
      }
    }
    assertThat(statements)
        .containsExactlyInAnyOrder(
            "class series strategy away sale stock bands price-test quote order replace cancel aim respond qcc wait closing close open halt resume show risk-limit mass-cancel risk-reset force-open"
                .split(" ", -1));
    assertThat(answers)
        .containsExactlyInAnyOrder(
            "trade leg rest elect cancel reject auction-start auction-end book trip"
                .split(" ", -1));
    assertThat(lastWords).containsAll(REASONS);
  }

  @Test
  void aSeedAlwaysGivesTheSameScenario() {
    assertThat(RandomFlow.scenario(7, Mix.STOCK))
        .isEqualTo(RandomFlow.scenario(7, Mix.STOCK))
        .isNotEqualTo(RandomFlow.scenario(8, Mix.STOCK));
  }
}
