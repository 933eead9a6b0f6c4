package io.strikebook.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.strikebook.scenario.ScenarioRunner;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Has the JVM load and compile the rules before this node takes a class over, which members would
 * otherwise wait for. It replays shipped scenarios in memory, apart from the venue and its journal.
 */
final class WarmUp {
  private static final int ROUNDS = 10;
  private static final List<String> SCENARIOS =
      List.of(
          "b-instructions",
          "c-aim-allocation",
          "c-aim-endings",
          "coa",
          "complex-customer-priority",
          "complex-own-buffer",
          "drill-stops-pro-rata",
          "entry-checks",
          "opening",
          "qcc-with-stock",
          "risk-limit");

  private WarmUp() {}

  /** Gives the number of answers that the scenarios had. */
  static int run() {
    List<String> texts = SCENARIOS.stream().map(WarmUp::read).toList();
    int answers = 0;
    for (int round = 0; round < ROUNDS; round++) {
      for (String text : texts) {
        answers += new ScenarioRunner().replay(text).size();
      }
    }
    return answers;
  }

  private static String read(String name) {
    String path = "/scenarios/" + name + ".scn";
    try (InputStream file = requireNonNull(WarmUp.class.getResourceAsStream(path), path)) {
      return new String(file.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
