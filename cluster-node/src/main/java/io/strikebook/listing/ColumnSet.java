package io.strikebook.listing;

import io.strikebook.protocol.Right;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The columns that give one series from each row. A table with calls and puts side by side has two
 * such sets, which share the strike and the expiry.
 *
 * @param side the right of all these series, if the columns' titles or places give it
 * @param titles for each meaning, the columns that have it. If there are several, they must agree
 */
record ColumnSet(@Nullable Right side, Map<Column, List<Title>> titles) {
  boolean has(Column column) {
    return titles.containsKey(column);
  }

  Title title(Column column) {
    return Objects.requireNonNull(titles.get(column)).get(0);
  }

  /** A meaning and its column, for a refusal. */
  String describe(Column column) {
    return column.meaning(null) + (has(column) ? " in " + title(column) : "");
  }

  /** The cells of a row that are read. */
  Map<Column, String> pick(CsvTable.Row row) {
    Map<Column, String> cells = new EnumMap<>(Column.class);
    titles.forEach((column, all) -> cells.put(column, row.get(all.get(0))));
    return cells;
  }

  /** Refuses a row in which two columns of one meaning differ. */
  void checkAgreement(CsvTable.Row row) {
    titles.forEach(
        (column, all) -> {
          for (Title other : all) {
            if (!agree(column, row.get(all.get(0)), row.get(other))) {
              String meaning = column.meaning(Column.PER_SIDE.contains(column) ? side : null);
              throw new LineFault(
                  row.line(),
                  "%s and %s could both be the %s, and they differ; choose one, as with --column %s=%d"
                      .formatted(all.get(0), other, meaning, meaning, other.place() + 1));
            }
          }
        });
  }

  private static boolean agree(Column column, String one, String other) {
    return one.equalsIgnoreCase(other)
        || (column == Column.RIGHT && Symbols.right(one).equals(Symbols.right(other)));
  }
}
