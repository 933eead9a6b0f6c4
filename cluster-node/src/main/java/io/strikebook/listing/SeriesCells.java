package io.strikebook.listing;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What one row says of one series, before it is read.
 *
 * @param heading the date in the last line above that heads a group of rows, or empty
 * @param rightHeading the last line above that says only {@code Calls} or {@code Puts}, or empty
 */
record SeriesCells(
    long line, ColumnSet columns, Map<Column, String> cells, String heading, String rightHeading) {
  /** A symbol with a slip in it, or a root alone. */
  private static final Pattern LIKE_A_SYMBOL =
      Pattern.compile("\\S{1,9} *[0-9]{4,8}[A-Za-z][0-9]*\\S*|(?!CALLS?$|PUTS?$)[A-Z]{1,6}");

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?totals?:?");

  String get(Column column) {
    return cells.getOrDefault(column, "");
  }

  /** When the quote is from: the date if there is one, and otherwise the time. */
  String when() {
    return get(columns.has(Column.DATE) ? Column.DATE : Column.TIME);
  }

  /**
   * Whether these cells are meant as a series, even a faulty one. A heading, a footnote and the
   * empty half of a row are not.
   */
  boolean isSeries() {
    String symbol = get(Column.SYMBOL);
    boolean halfHasNoSymbol =
        columns.side() != null && columns.has(Column.SYMBOL) && symbol.isEmpty();
    return hasAmount(Column.BID, Column.ASK)
        || (hasAmount(Column.STRIKE) && !halfHasNoSymbol)
        || (Column.RIGHT.suits(get(Column.RIGHT)) && !get(Column.STRIKE).isEmpty())
        || Symbols.isOption(symbol)
        || LIKE_A_SYMBOL.matcher(symbol).matches();
  }

  /** Whether the row is a spreadsheet's sum of the rows above. */
  boolean isTotal(CsvTable.Row row) {
    return row.cells().stream().anyMatch(cell -> TOTAL.matcher(cell).matches())
        && !Symbols.isOption(get(Column.SYMBOL))
        && !Dates.isDate(get(Column.EXPIRY));
  }

  private boolean hasAmount(Column... among) {
    return Stream.of(among).map(this::get).anyMatch(Amounts::isAmount);
  }
}
