package io.strikebook.flow;

import static java.util.Comparator.comparing;

import java.util.List;

/** Compares the answers to one statement as {@code check} does. */
final class Answers {
  private Answers() {}

  /**
   * The lines in a fixed order that keeps each instrument's trades in theirs, and without the
   * option legs, whose prices the rules do not fix.
   */
  static List<String> comparable(List<String> lines) {
    return lines.stream()
        .filter(line -> !line.contains(" leg ") || line.matches(".* leg (XYZ|QRS) .*"))
        .sorted(comparing(line -> line.replaceAll("^\\d+ (trade \\S+) .*", "$1")))
        .toList();
  }
}
