package io.strikebook.flow;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.model.Model;
import io.strikebook.scenario.Outcome;
import io.strikebook.scenario.ScenarioException;
import io.strikebook.scenario.ScenarioRunner;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The engine and the model give the same answers to random flow. */
class DifferentialTest {
  @ParameterizedTest
  @EnumSource
  void engineAnswersAsTheModelDoes(Mix mix) {
    IntSummaryStatistics written = new IntSummaryStatistics();
    AtomicLong compared = new AtomicLong();
    Seeds.assertAllPass(
        mix,
        100,
        statements -> {
          written.accept(statements.size());
          return difference(statements, new ScenarioRunner(), compared);
        });
    // The comparison ends where the rules leave the answers open, which must not become the rule.
    assertThat(compared.get())
        .as("statements compared, of %d written", written.getSum())
        .isGreaterThan(written.getCount() * (mix == Mix.SHARED_LEGS ? 75 : 130));
  }

  @Test
  void anEngineUnderAnotherEditionIsCaughtInAFewStatements() {
    ScenarioRunner wrong = new ScenarioRunner().under("edgx-2020");
    Optional<String> report =
        LongStream.range(0, 20)
            .mapToObj(
                seed ->
                    Seeds.failure(
                        seed, Mix.SIMPLE, lines -> difference(lines, wrong, new AtomicLong())))
            .flatMap(Optional::stream)
            .findFirst();
    assertThat(report.orElseThrow().lines()).hasSizeLessThan(20).contains("# the engine:");
  }

  /** The first statement whose answers differ, unless the rules have left them open by then. */
  static Optional<String> difference(
      List<String> statements, ScenarioRunner runner, AtomicLong compared) {
    Map<Long, List<String>> answers;
    try {
      answers =
          runner.replay(String.join("\n", statements)).stream()
              .collect(groupingBy(Outcome::line, mapping(Outcome::toString, toList())));
    } catch (ScenarioException unreadable) {
      // Shrinking has cut a needed word out of a statement.
      return Optional.empty();
    } catch (RuntimeException e) {
      return Optional.of("# the engine throws " + e + ", from " + e.getCause());
    }
    Model model = new Model();
    for (int i = 0; i < statements.size(); i++) {
      List<String> expected = model.run(statements.get(i));
      List<String> given = answers.getOrDefault(i + 1L, List.of());
      if (model.isUndetermined()) {
        break;
      }
      compared.incrementAndGet();
      if (!Answers.comparable(expected).equals(Answers.comparable(given))) {
        return Optional.of(
            "# line %d, the model:%s%n# the engine:%s"
                .formatted(i + 1, under(expected), under(given)));
      }
    }
    return Optional.empty();
  }

  private static String under(List<String> answers) {
    return answers.stream().map(answer -> "\n> " + answer).collect(joining());
  }
}
