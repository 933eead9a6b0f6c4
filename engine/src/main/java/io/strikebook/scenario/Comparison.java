package io.strikebook.scenario;

import java.util.List;
import java.util.Map;

/**
 * What one statement does under each edition. A {@code wait} gives one for each instant with
 * answers, or one that is empty.
 *
 * @param line the statement's line
 * @param statement its text
 * @param answers by edition, the oldest first
 */
public record Comparison(long line, String statement, Map<String, List<Outcome>> answers) {

  /** Whether any two editions differ, as {@code check} counts differences. */
  public boolean differs() {
    List<String> first =
        answers.values().iterator().next().stream().map(Outcome::toString).toList();
    for (List<Outcome> others : answers.values()) {
      ExpectedAnswers expectation = new ExpectedAnswers(first);
      others.forEach(expectation::observe);
      if (expectation.difference(line, statement) != null) {
        return true;
      }
    }
    return false;
  }
}
