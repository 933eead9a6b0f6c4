package io.strikebook.flow;

import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * Runs a check on the random scenarios of a range of seeds, and shrinks the first that fails. The
 * properties {@code flow.seeds} and {@code flow.from} give the number of seeds and the first.
 */
final class Seeds {
  /** Looks at a scenario, and says what is wrong with it, if anything is. */
  interface Check {
    Optional<String> fault(List<String> statements);
  }

  private Seeds() {}

  static void assertAllPass(Mix mix, int usualCount, Check check) {
    long from = Long.getLong("flow.from", 0);
    LongStream.range(from, from + Long.getLong("flow.seeds", usualCount))
        .forEach(seed -> failure(seed, mix, check).ifPresent(report -> fail(report)));
  }

  /** The fault of this seed's scenario, under the fewest of its statements that still have one. */
  static Optional<String> failure(long seed, Mix mix, Check check) {
    List<String> statements = RandomFlow.scenario(seed, mix);
    if (check.fault(statements).isEmpty()) {
      return Optional.empty();
    }
    List<String> least = shrink(statements, shorter -> check.fault(shorter).isPresent());
    return Optional.of(
        "# %s, -Dflow.from=%d%n%s%n%s"
            .formatted(mix, seed, String.join("\n", least), check.fault(least).orElseThrow()));
  }

  private static List<String> shrink(List<String> statements, Predicate<List<String>> fails) {
    List<String> least = statements;
    for (int run : List.of(32, 16, 8, 4, 2, 1, 2, 1, 1)) {
      for (int end = least.size(); end > 0; end = Math.min(end - run, least.size())) {
        List<String> shorter = new ArrayList<>(least);
        shorter.subList(Math.max(0, end - run), end).removeIf(line -> !isDeclaration(line));
        least = shorter.size() < least.size() && fails.test(shorter) ? shorter : least;
      }
    }
    for (int i = 0; i < least.size(); i++) {
      for (String word : least.get(i).split(" ", -1)) {
        if (word.contains("=") || word.equals("aon")) {
          List<String> plainer = new ArrayList<>(least);
          plainer.set(i, least.get(i).replace(" " + word, ""));
          least = fails.test(plainer) ? plainer : least;
        }
      }
    }
    return least;
  }

  private static boolean isDeclaration(String line) {
    return line.matches("(class|series|strategy) .*");
  }
}
