package io.strikebook.listing;

import io.strikebook.config.ConfigurationException;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import io.strikebook.session.SeriesListing;
import io.strikebook.text.SavedText;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a listing whole, or refuses it with the file, the line and the cause. */
public final class ListingFile {
  private static final int MAX_CHARACTERS = 128 << 20;
  private static final int MAX_SERIES = 1_000_000;
  private static final int MAX_TITLE_LINES = 50;

  private record Line(long number, Map<Column, String> cells) {
    String get(Column column) {
      return cells.getOrDefault(column, "");
    }
  }

  private final String name;

  private ListingFile(String name) {
    this.name = name;
  }

  /** The series of a file, in its order. */
  public static List<SeriesListing> read(Path file) {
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
    return parse(file.toString(), text.toString());
  }

  /** A listing in the plainest form that {@link #read} takes. */
  public static String format(List<SeriesListing> series) {
    StringBuilder text = new StringBuilder("symbol,bid,ask\n");
    for (SeriesListing each : series) {
      text.append(each.symbol()).append(',').append(Price.format(each.bid()));
      text.append(',').append(Price.format(each.offer())).append('\n');
    }
    return text.toString();
  }

  static List<SeriesListing> parse(String name, String text) {
    return new ListingFile(name).parse(text);
  }

  private List<SeriesListing> parse(String text) {
    int start = 0;
    int titles = 0;
    for (int number = 1; start < text.length() && titles < MAX_TITLE_LINES; number++) {
      int end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
      String line = text.substring(start, end);
      Optional<Header> header = at(number, () -> Header.find(line));
      if (header.isPresent()) {
        return series(header.get(), lines(header.get(), text.substring(end), number));
      }
      titles += line.isBlank() ? 0 : 1;
      start = end + 1;
    }
    throw refuse(1, "no header names a symbol column, or root, expiry, right and strike columns");
  }

  /** The rows that say something. The body starts with the end of the header's line. */
  private List<Line> lines(Header header, String body, int headerLine) {
    List<Line> lines = new ArrayList<>();
    long number = headerLine;
    try (CSVParser parser = CSVParser.parse(body, Header.format(header.delimiter()))) {
      for (CSVRecord record : parser) {
        List<String> cells = Header.clean(record);
        if (!cells.stream().allMatch(String::isEmpty) && !cells.equals(header.titles())) {
          lines.add(new Line(number, at(number, () -> header.pick(cells))));
        }
        if (lines.size() > MAX_SERIES) {
          throw refuse(number, "a listing has at most " + MAX_SERIES + " series");
        }
        number = headerLine + parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw refuse(number, "a quotation mark is not closed, or has text after it");
    }
    if (lines.isEmpty()) {
      throw refuse(headerLine, "no series follows the header");
    }
    return lines;
  }

  private List<SeriesListing> series(Header header, List<Line> lines) {
    Dates dates = new Dates(lines.stream().map(line -> line.get(Column.EXPIRY)));
    Amounts amounts =
        new Amounts(
            lines.stream()
                .flatMap(line -> Stream.of(Column.STRIKE, Column.BID, Column.ASK).map(line::get)),
            header.delimiter());
    Map<String, SeriesListing> series = new LinkedHashMap<>();
    for (Line line : lines) {
      SeriesListing listing =
          at(
              line.number(),
              () ->
                  new SeriesListing(
                      symbol(line, dates, amounts).toString(),
                      amounts.quote("bid", line.get(Column.BID)),
                      amounts.quote("ask", line.get(Column.ASK))));
      SeriesListing earlier = series.putIfAbsent(listing.symbol(), listing);
      if (earlier != null && !earlier.equals(listing)) {
        throw refuse(line.number(), listing.symbol() + " is listed above with another quote");
      }
    }
    return List.copyOf(series.values());
  }

  /** Beside the other parts, a column called symbol may hold just the root. */
  private static OccSymbol symbol(Line line, Dates dates, Amounts amounts) {
    String symbol = line.get(Column.SYMBOL).toUpperCase(Locale.ROOT);
    boolean hasParts = line.cells().keySet().containsAll(Column.PARTS);
    if (!hasParts || !(symbol.isEmpty() || OccSymbol.isRoot(symbol))) {
      return OccSymbol.parse(symbol);
    }
    String root = line.get(Column.ROOT).toUpperCase(Locale.ROOT);
    return new OccSymbol(
        root.isEmpty() ? symbol : root,
        dates.parse(line.get(Column.EXPIRY)),
        right(line.get(Column.RIGHT)),
        amounts.parse("strike", line.get(Column.STRIKE)));
  }

  private static Right right(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "c", "call", "calls" -> Right.CALL;
      case "p", "put", "puts" -> Right.PUT;
      default -> throw new IllegalArgumentException("the right '" + text + "' is not C or P");
    };
  }

  private <T> T at(long line, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException e) {
      throw refuse(line, String.valueOf(e.getMessage()));
    }
  }

  private ConfigurationException refuse(long line, String cause) {
    String brief = cause.length() > 300 ? cause.substring(0, 300) + "..." : cause;
    return new ConfigurationException(
        name + ", line " + line + ": " + brief.replaceAll("\\p{Cntrl}", "?"));
  }
}
