package io.strikebook.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds one statement's answers against those written under it. They may come in any order, except
 * that one instrument's trades keep theirs. Legs count only if some are written.
 */
final class ExpectedAnswers {
  private static final int MAX_UNEXPECTED = 1_000;

  private final List<String> written;
  private final boolean withLegs;
  private final Map<String, Integer> awaited = new HashMap<>();
  private final List<String> matched = new ArrayList<>();
  private final List<String> unexpected = new ArrayList<>();
  private long unexpectedCount;

  ExpectedAnswers(List<String> written) {
    this.written = written;
    this.withLegs = written.stream().anyMatch(answer -> isOfKind(answer, "leg "));
    written.forEach(answer -> awaited.merge(answer, 1, Integer::sum));
  }

  void observe(Outcome outcome) {
    String answer = outcome.toString();
    if (take(answer)) {
      matched.add(answer);
    } else if (withLegs || !isOfKind(answer, "leg ")) {
      addUnexpected(answer);
    }
  }

  /** Call it once, when the statement has run. */
  @Nullable Difference difference(long line, String statement) {
    List<String> missing = new ArrayList<>();
    List<String> found = new ArrayList<>();
    written.forEach(answer -> (take(answer) ? missing : found).add(answer));
    Map<String, List<String>> given = tradesByInstrument(matched);
    tradesByInstrument(found)
        .forEach(
            (instrument, trades) -> {
              List<String> actual = given.getOrDefault(instrument, List.of());
              if (!trades.equals(actual)) {
                missing.addAll(trades);
                actual.forEach(this::addUnexpected);
              }
            });
    return missing.isEmpty() && unexpectedCount == 0
        ? null
        : new Difference(
            line, statement, List.copyOf(missing), List.copyOf(unexpected), unexpectedCount);
  }

  private boolean take(String answer) {
    int count = awaited.getOrDefault(answer, 0);
    if (count > 0) {
      awaited.put(answer, count - 1);
    }
    return count > 0;
  }

  private void addUnexpected(String answer) {
    if (++unexpectedCount <= MAX_UNEXPECTED) {
      unexpected.add(answer);
    }
  }

  private static Map<String, List<String>> tradesByInstrument(List<String> answers) {
    Map<String, List<String>> trades = new LinkedHashMap<>();
    for (String answer : answers) {
      if (isOfKind(answer, "trade ")) {
        trades.computeIfAbsent(answer.split(" ", 4)[2], name -> new ArrayList<>()).add(answer);
      }
    }
    return trades;
  }

  private static boolean isOfKind(String answer, String kind) {
    return answer.startsWith(kind, answer.indexOf(' ') + 1);
  }
}
