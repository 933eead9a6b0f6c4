package io.strikebook.listing;

import io.strikebook.config.ConfigurationException;
import io.strikebook.config.ListingFormat;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import io.strikebook.session.SeriesListing;
import io.strikebook.text.SavedText;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a listing whole, or refuses it with the file, the line, the cause and the way out. */
public final class ListingFile {
  private static final int MAX_CHARACTERS = 128 << 20;
  private static final int MAX_SERIES = 1_000_000;
  private static final int MAX_MESSAGE_LENGTH = 600;
  private static final Pattern ARCHIVE = Pattern.compile("PK\\x03\\x04|\\x1F.\\x08|ÐÏ\\x11|PAR1");

  private final CsvTable table;
  private final ListingFormat format;
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Skipped skipped = new Skipped();
  private final List<SeriesCells> rows = new ArrayList<>();
  private final List<ColumnSet> columns;
  private String heading = "";
  private String rightHeading;

  /** The line of a later header that has its prices in other columns, or 0. */
  private long otherHeader;

  private long firstShortRow;

  private ListingFile(CsvTable table, ListingFormat format) {
    this.table = table;
    this.format = format;
    this.columns = ColumnChoice.of(table, format, remarks);
    this.rightHeading = table.rightAbove();
  }

  /**
   * Reads a file.
   *
   * @param tradeDate the day whose quotes are taken, if the file has several
   */
  public static LoadedListing read(Path file, ListingFormat format, LocalDate tradeDate) {
    StringBuilder text = new StringBuilder();
    try (Reader reader = SavedText.open(file)) {
      char[] buffer = new char[16_384];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.append(buffer, 0, count).length() > MAX_CHARACTERS) {
          throw new ConfigurationException(file + " is larger than a listing may be, 128 MiB");
        }
      }
    } catch (IOException e) {
      throw ConfigurationException.unreadable(file, e);
    }
    if (ARCHIVE.matcher(text).lookingAt()) {
      throw new ConfigurationException(
          file + " is a workbook or a compressed file; unpack it, or save it as CSV");
    }
    return parse(file.toString(), text.toString(), format, tradeDate);
  }

  /** A listing in the plainest form that {@link #read} takes. */
  public static String format(List<SeriesListing> series) {
    StringBuilder text = new StringBuilder("symbol,bid,ask\n");
    for (SeriesListing each : series) {
      text.append(each.symbol()).append(',').append(cell(each.bid()));
      text.append(',').append(cell(each.offer())).append('\n');
    }
    return text.toString();
  }

  private static String cell(long price) {
    return price == Price.NONE ? "" : Price.format(price);
  }

  static LoadedListing parse(String name, String text, ListingFormat format, LocalDate tradeDate) {
    try {
      return new ListingFile(CsvTable.find(text), format).load(name, tradeDate);
    } catch (LineFault e) {
      throw new ConfigurationException(
          name + ", line " + e.line + ": " + printable(String.valueOf(e.getMessage())), e);
    }
  }

  /** Text that quotes a file, made short and safe for a terminal. */
  static String printable(String text) {
    String brief =
        text.length() > MAX_MESSAGE_LENGTH ? text.substring(0, MAX_MESSAGE_LENGTH) + "..." : text;
    return brief.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  private LoadedListing load(String name, LocalDate tradeDate) {
    table.read(Long.MAX_VALUE, this::add);
    if (rows.isEmpty()) {
      throw new LineFault(table.line(), "no series follows the header");
    }
    SeriesReader reader = new SeriesReader(table, rows, format, remarks);
    List<SeriesQuote> all = rows.stream().map(reader::read).toList();
    Dates dates =
        new Dates(rows.stream().map(SeriesCells::when), format.dateOrder(), reader.dateOrder(all));
    List<SeriesQuote> quotes = new QuoteSelection(dates, skipped).select(all, format, tradeDate);
    noteCrossed(quotes);
    if (firstShortRow > 0) {
      remarks.add(
          "line "
              + firstShortRow
              + " is the first with fewer cells than the header; the missing cells were taken to be the last");
    }
    return new LoadedListing(
        name,
        quotes.stream().map(SeriesQuote::listing).toList(),
        StockPrice.of(table, quotes, reader.amounts()),
        quoteDates(quotes, dates),
        skipped.total(),
        details());
  }

  private void add(CsvTable.Row row) {
    int before = rows.size();
    for (ColumnSet set : columns) {
      SeriesCells cells = new SeriesCells(row.line(), set, set.pick(row), heading, rightHeading);
      if (cells.isSeries() && !cells.isTotal(row)) {
        if (otherHeader > 0) {
          throw new LineFault(
              otherHeader,
              "this header has other columns than the one at line "
                  + table.line()
                  + "; put each table in a file of its own");
        }
        table.checkWidth(row);
        firstShortRow = firstShortRow == 0 && table.isShort(row) ? row.line() : firstShortRow;
        set.checkAgreement(row);
        rows.add(cells);
      }
    }
    if (rows.size() == before) {
      skipped.add("with no series", row.line());
      row.cells().stream()
          .filter(cell -> !cell.isEmpty())
          .findFirst()
          .filter(Dates::isDate)
          .ifPresent(date -> heading = date);
      CsvTable.rightHeading(row.cells()).ifPresent(right -> rightHeading = right);
      otherHeader = table.isAnotherHeader(row) ? row.line() : otherHeader;
    }
    if (rows.size() > MAX_SERIES) {
      throw new LineFault(row.line(), "a listing has at most " + MAX_SERIES + " series");
    }
  }

  /** Markets do cross, but so do the prices of a row whose cells have slipped. */
  private void noteCrossed(List<SeriesQuote> quotes) {
    List<SeriesQuote> crossed =
        quotes.stream()
            .filter(q -> q.bid() != Price.NONE && q.ask() != Price.NONE && q.bid() > q.ask())
            .toList();
    if (!crossed.isEmpty()) {
      remarks.add(
          "the bid is above the ask in %d of the series, first at line %d"
              .formatted(crossed.size(), crossed.get(0).row().line()));
    }
  }

  /** The day of the quotes, or else the day above the header, or else that of the latest trade. */
  private List<LocalDate> quoteDates(List<SeriesQuote> quotes, Dates dates) {
    return Stream.of(
            quotes.stream().map(quote -> quote.row().when()),
            table.above().stream()
                .filter(line -> !line.toLowerCase(Locale.ROOT).contains("expir"))
                .flatMap(line -> Dates.findIn(line).stream()),
            quotes.stream().map(quote -> quote.row().get(Column.LAST_TRADE)))
        .flatMap(
            cells ->
                cells
                    .distinct()
                    .map(dates::readings)
                    .filter(readings -> !readings.isEmpty())
                    .max(Comparator.comparing(readings -> readings.get(0)))
                    .stream())
        .findFirst()
        .orElse(List.of());
  }

  private List<String> details() {
    List<String> details = new ArrayList<>();
    for (ColumnSet set : columns) {
      Right side = set.side();
      details.add(
          (side == null ? "columns" : side == Right.CALL ? "calls' columns" : "puts' columns")
              + set.titles().keySet().stream()
                  .filter(column -> column.compareTo(Column.TIME) <= 0)
                  .map(column -> column.meaning(null) + " " + set.title(column).brief())
                  .collect(Collectors.joining(", ", ": ", "")));
    }
    if (columns.stream().noneMatch(set -> set.has(Column.BID) || set.has(Column.ASK))) {
      remarks.add("no column is read as a bid or an ask, so no series has an away quote");
    }
    if (skipped.total() > 0) {
      details.add("skipped: " + String.join(", ", skipped.reasons()));
    }
    remarks.forEach(remark -> details.add("note: " + remark));
    return List.copyOf(details);
  }
}
