package io.strikebook.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Damages the project's scenarios at random. Whatever the text, a run ends with answers or with a
 * {@link ScenarioException}. Set {@code -Dfuzz.runs} for a longer search.
 */
class ScenarioFuzzTest {
  private static final int RUNS = Integer.getInteger("fuzz.runs", 1_500);
  private static final List<String> ODD_WORDS =
      List.of(
          "-",
          "",
          "=",
          "@",
          ",",
          "#",
          ">",
          "1@",
          "@1",
          "1e3",
          "0x10",
          "NaN",
          "\0",
          "\uD800",
          "İ",
          "٣",
          "x".repeat(70));
  private static final List<String> ODD_NUMBERS =
      List.of(
          "0",
          "-1",
          "1",
          "0.0001",
          "0.01",
          "-0.01",
          "2.99",
          "3",
          "999",
          "99999",
          "-99999",
          "99999.01",
          "999999",
          "1000000",
          "2147483648",
          "-2147483648",
          "9223372036854775807",
          "-9223372036854775808");
  private static final Pattern NUMBER =
      Pattern.compile("(?<=[ @=,])[+-]?\\d+(\\.\\d+)?(?=[ @,]|$)");

  private final ScenarioRunner runner =
      new ScenarioRunner().explaining().limitedTo(1_000, 60_000, 2_000);

  @Test
  void damagedScenariosRunOrNameTheirLine() throws IOException {
    List<List<String>> originals = new ArrayList<>();
    for (Path file : ScenarioFilesTest.files()) {
      originals.add(
          Files.readAllLines(file).stream().filter(line -> line.matches("[a-z].*")).toList());
    }
    int completed = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<String> lines = new ArrayList<>(pick(originals, random));
      for (int changes = 1 + random.nextInt(6); changes > 0; changes--) {
        damage(lines, pick(originals, random), random);
      }
      completed += completes(seed, lines) ? 1 : 0;
    }
    assertThat(completed).as("runs that reached their end").isBetween(RUNS / 5, RUNS * 4 / 5);
  }

  private boolean completes(int seed, List<String> lines) {
    String text = String.join("\n", lines);
    try {
      runner.replay(text);
      return true;
    } catch (ScenarioException e) {
      assertThat(e.line()).as(text).isBetween(1L, (long) lines.size());
      assertThat(e.problem()).as(text).hasSizeBetween(12, 300).doesNotContain("null", "java.");
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError("seed " + seed + ":\n" + text, e);
    }
  }

  private static void damage(List<String> lines, List<String> other, SplittableRandom random) {
    int at = lines.size() - 1 - random.nextInt(lines.size() - 1);
    String line = lines.get(at);
    switch (random.nextInt(12)) {
      case 0 -> {
        String[] words = line.split(" ", -1);
        words[random.nextInt(words.length)] = pick(ODD_WORDS, random);
        lines.set(at, String.join(" ", words));
      }
      case 1 -> lines.set(at, line.substring(0, random.nextInt(line.length() + 1)));
      case 2 -> lines.add(at, pick(other, random));
      case 3, 4 -> lines.add(pick(lines, random));
      case 5 ->
          lines.add(at, pick(List.of("close", "open", "open gth", "closing", "wait 1s"), random));
      default ->
          lines.set(
              at,
              NUMBER
                  .matcher(line)
                  .replaceAll(
                      number -> random.nextBoolean() ? number.group() : pick(ODD_NUMBERS, random)));
    }
  }

  private static <T> T pick(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
