package io.strikebook.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.scenario.Outcome;
import java.util.List;
import java.util.Map;

/** An answer of a scenario as the commands print it. */
final class OutcomeFormat {
  private static final int EXPLANATION_COLUMN = 44;

  /** The names of the words that follow each kind; a name with {@code @} splits its word. */
  private static final Map<String, List<String>> FIELDS =
      Map.of(
          "trade",
          List.of("instrument", "quantity@price", "buy=", "sell="),
          "leg",
          List.of("instrument", "quantity@price", "buy=", "sell="),
          "rest",
          List.of("id", "quantity@price", "drill="),
          "elect",
          List.of("id"),
          "trip",
          List.of("member", "underlying"),
          "cancel",
          List.of("id", "quantity", "reason"),
          "reject",
          List.of("id", "reason"),
          "auction-start",
          List.of("id", "auction", "side", "quantity@price"),
          "auction-end",
          List.of("id", "reason"),
          "book",
          List.of("instrument", "bidQuantity@bid", "askQuantity@ask"));

  private OutcomeFormat() {}

  /** The explanation is a comment, so that the line can still be pasted under its statement. */
  static String text(Outcome outcome) {
    String answer = outcome.toString();
    if (outcome.explanation().isEmpty()) {
      return answer;
    }
    return answer
        + " ".repeat(Math.max(2, EXPLANATION_COLUMN - answer.length()))
        + "# "
        + outcome.explanation();
  }

  /** Prices are decimal strings. What the answer lacks is left out. */
  static ObjectNode json(Outcome outcome) {
    String[] words = outcome.text().split(" ", -1);
    ObjectNode json =
        StreamedOutput.object()
            .put("line", outcome.line())
            .put("millis", outcome.millis())
            .put("kind", words[0]);
    List<String> names = requireNonNull(FIELDS.get(words[0]));
    for (int i = 1; i < words.length; i++) {
      put(json, names.get(i - 1), words[i]);
    }
    json.put("text", outcome.toString());
    return outcome.explanation().isEmpty() ? json : json.put("explanation", outcome.explanation());
  }

  private static void put(ObjectNode json, String name, String word) {
    int at = name.indexOf('@');
    if (at >= 0) {
      int split = word.indexOf('@');
      if (split >= 0) {
        json.put(name.substring(0, at), Long.parseLong(word, 0, split, 10));
        json.put(name.substring(at + 1), word.substring(split + 1));
      }
    } else if (name.endsWith("=")) {
      json.put(name.substring(0, name.length() - 1), word.substring(name.length()));
    } else if (name.equals("quantity")) {
      json.put(name, Long.parseLong(word));
    } else {
      json.put(name, word);
    }
  }
}
