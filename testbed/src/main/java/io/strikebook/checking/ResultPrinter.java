package io.strikebook.checking;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** The forms in which the commands print what they found. */
final class ResultPrinter {
  private ResultPrinter() {}

  static void json(PrintWriter out, Object report) {
    out.println(new ObjectMapper().valueToTree(report).toString());
  }

  /** Prints counts with names such as {@code trades.qcc}, a line for each group. */
  static void counts(PrintWriter out, Map<String, Long> counts) {
    Map<String, StringJoiner> groups = new LinkedHashMap<>();
    counts.forEach(
        (name, count) -> {
          int dot = name.lastIndexOf('.');
          groups
              .computeIfAbsent(name.substring(0, dot), group -> new StringJoiner(", "))
              .add(String.format(Locale.ROOT, "%s %,d", name.substring(dot + 1), count));
        });
    groups.forEach((group, line) -> out.printf("%-15s%s%n", group, line));
  }
}
