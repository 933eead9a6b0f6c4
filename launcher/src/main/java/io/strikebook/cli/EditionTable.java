package io.strikebook.cli;

import io.strikebook.scenario.Comparison;
import io.strikebook.scenario.Outcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints comparisons as they come: each statement, then its answers in a column for each edition. A
 * star marks an answer that some edition lacks.
 */
final class EditionTable {
  private static final int FIRST_WIDTH = 36;

  private final StreamedOutput out;
  private int width;
  private long lastLine;
  private long lastDifferingLine;
  private long differing;

  EditionTable(StreamedOutput out) {
    this.out = out;
  }

  void add(Comparison comparison) {
    boolean differs = comparison.differs();
    Set<String> alike = alike(comparison, differs);
    List<List<String>> columns =
        comparison.answers().values().stream().map(answers -> cells(answers, alike)).toList();
    int widest = columns.stream().flatMap(List::stream).mapToInt(String::length).max().orElse(0);
    if (width == 0 || widest > width) {
      width = Math.max(widest, FIRST_WIDTH);
      row(comparison.answers().keySet().stream().map(edition -> "  " + edition));
    }
    if (comparison.line() != lastLine) {
      lastLine = comparison.line();
      out.line(lastLine + ": " + comparison.statement());
    }
    int height = columns.stream().mapToInt(List::size).max().orElse(0);
    IntStream.range(0, height)
        .forEach(i -> row(columns.stream().map(cells -> i < cells.size() ? cells.get(i) : "")));
    if (differs) {
      differing += lastDifferingLine == lastLine ? 0 : 1;
      lastDifferingLine = lastLine;
      explain(comparison, alike);
    }
  }

  void end() {
    out.line(
        differing == 0
            ? "All editions agree."
            : "The editions differ (*) under "
                + differing
                + (differing == 1 ? " statement." : " statements."));
  }

  /** Each explanation once, with the editions that give it. */
  private void explain(Comparison comparison, Set<String> alike) {
    Map<String, List<String>> editions = new LinkedHashMap<>();
    for (Map.Entry<String, List<Outcome>> column : comparison.answers().entrySet()) {
      for (Outcome answer : column.getValue()) {
        if (!answer.explanation().isEmpty() && !alike.contains(answer.toString())) {
          editions
              .computeIfAbsent(OutcomeFormat.text(answer), text -> new ArrayList<>())
              .add(column.getKey());
        }
      }
    }
    editions.forEach(
        (text, names) -> out.line("    " + text + " [" + String.join(", ", names) + "]"));
  }

  private void row(Stream<String> cells) {
    out.line(
        cells
            .map(cell -> cell + " ".repeat(width - cell.length()))
            .collect(Collectors.joining(" | "))
            .stripTrailing());
  }

  /** The answers that every edition gives; none, if the editions differ only in order or number. */
  private static Set<String> alike(Comparison comparison, boolean differs) {
    List<Set<String>> columns =
        comparison.answers().values().stream()
            .map(answers -> answers.stream().map(Outcome::toString).collect(Collectors.toSet()))
            .toList();
    Set<String> alike = new HashSet<>(columns.get(0));
    if (differs) {
      columns.forEach(alike::retainAll);
    } else {
      columns.forEach(alike::addAll);
    }
    return differs && columns.stream().allMatch(alike::equals) ? Set.of() : alike;
  }

  private static List<String> cells(List<Outcome> answers, Set<String> alike) {
    return answers.stream()
        .map(Outcome::toString)
        .map(text -> (alike.contains(text) ? "  " : "* ") + text)
        .toList();
  }
}
