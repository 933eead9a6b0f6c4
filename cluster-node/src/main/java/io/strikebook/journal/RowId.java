package io.strikebook.journal;

import java.util.Arrays;
import java.util.List;

/** Names a row of the journal by its machine's persistence id and its number. */
public record RowId(String machine, long number) {

  static String[] machines(List<RowId> rows) {
    String[] machines = new String[rows.size()];
    Arrays.setAll(machines, i -> rows.get(i).machine());
    return machines;
  }

  static long[] numbers(List<RowId> rows) {
    long[] numbers = new long[rows.size()];
    Arrays.setAll(numbers, i -> rows.get(i).number());
    return numbers;
  }
}
