package io.strikebook.listing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Counts what a listing holds but does not list, by the reason. */
final class Skipped {
  private record Count(int rows, long firstLine) {}

  private final Map<String, Count> counts = new LinkedHashMap<>();

  /** Counts one row. The reason reads on from a number, as in "3 of other days". */
  void add(String reason, long line) {
    counts.merge(
        reason, new Count(1, line), (all, one) -> new Count(all.rows() + 1, all.firstLine()));
  }

  int total() {
    return counts.values().stream().mapToInt(Count::rows).sum();
  }

  List<String> reasons() {
    return counts.entrySet().stream()
        .map(
            each ->
                String.format(
                    Locale.ROOT,
                    "%,d %s (%sline %d)",
                    each.getValue().rows(),
                    each.getKey(),
                    each.getValue().rows() == 1 ? "" : "from ",
                    each.getValue().firstLine()))
        .toList();
  }
}
