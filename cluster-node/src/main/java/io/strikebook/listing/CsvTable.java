package io.strikebook.listing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * The table in a listing's text: its header, the lines above that, and the rows below.
 *
 * @param line the header's line, from 1
 * @param above the lines before the header that are not blank
 * @param body the text from the end of the header's line
 */
record CsvTable(long line, char delimiter, List<Title> titles, List<String> above, String body) {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int MAX_TITLE_LINES = 50;
  private static final int MAX_LINE_LENGTH = 64 * 1024;
  private static final Pattern SPACE = Pattern.compile("\\h");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\uFEFF\\x1A]");

  /** How a spreadsheet is told to keep a cell as text: {@code ="0030"} or {@code '0030}. */
  private static final Pattern AS_TEXT = Pattern.compile("=\"(.*)\"|'([^']*)'?");

  /** A row's cells, without the spaces round them, and with plain spaces inside. */
  record Row(long line, List<String> cells) {
    String get(Title title) {
      return title.place() < cells.size() ? cells.get(title.place()) : "";
    }
  }

  /** A line that may be the header, and how many of its titles are known. */
  private record Candidate(int line, int end, char delimiter, List<Title> titles, int above) {
    long known() {
      return titles.stream().filter(Title::isKnown).count();
    }

    boolean has(Column column) {
      return titles.stream().anyMatch(title -> title.names(column));
    }

    boolean namesSeries() {
      return has(Column.SYMBOL) || (has(Column.STRIKE) && known() > 1);
    }
  }

  /**
   * The header is the line with the most known titles, among those before the first option symbol.
   * The line just before that symbol wins if it has two known titles, or if no other line has any.
   */
  static CsvTable find(String text) {
    List<String> lines = new ArrayList<>();
    Candidate best = null;
    Map<Character, Candidate> previous = new HashMap<>();
    int start = 0;
    search:
    for (int number = 1; start < text.length() && lines.size() <= MAX_TITLE_LINES; number++) {
      int end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
      String line = text.substring(start, end);
      start = end + 1;
      if (line.isBlank()) {
        continue;
      }
      for (char delimiter : DELIMITERS) {
        List<String> cells = split(line, delimiter);
        if (cells.stream().anyMatch(Symbols::isOption)) {
          Candidate before = previous.get(delimiter);
          if (before != null
              && before.titles().size() >= cells.size()
              && (best == null || before.known() > Math.min(1, best.known()))) {
            best = before;
          }
          if (best != null) {
            break search;
          }
        } else if (!cells.stream().allMatch(String::isEmpty)) {
          Candidate each = new Candidate(number, end, delimiter, titlesOf(cells), lines.size());
          previous.put(delimiter, each);
          best = each.namesSeries() && isBetter(each, best) ? each : best;
        }
      }
      lines.add(line);
    }
    if (best == null) {
      throw new LineFault(
          1,
          "no header names a symbol column, or expiry, right and strike columns; a listing is a"
              + " CSV file with a line of titles among its first "
              + MAX_TITLE_LINES);
    }
    return new CsvTable(
        best.line(),
        best.delimiter(),
        best.titles(),
        List.copyOf(lines.subList(0, best.above())),
        text.substring(best.end()));
  }

  /** Of two lines that are as good, the later wins, unless it only repeats the header. */
  private static boolean isBetter(Candidate each, @Nullable Candidate best) {
    return best == null
        || each.known() > best.known()
        || (each.known() == best.known()
            && each.line() > best.line()
            && !each.has(Column.STRIKE)
            && !each.titles().equals(best.titles()));
  }

  /** Gives at most so many rows to a reader, leaving out empty rows and the header's repeats. */
  void read(long most, Consumer<Row> reader) {
    List<String> header = titles.stream().map(Title::text).toList();
    long number = line;
    long count = 0;
    try (CSVParser parser = CSVParser.parse(body, format(delimiter))) {
      for (Iterator<CSVRecord> records = parser.iterator(); count < most && records.hasNext(); ) {
        List<String> cells = clean(records.next());
        if (!cells.stream().allMatch(String::isEmpty) && !cells.equals(header)) {
          reader.accept(new Row(number, cells));
          count++;
        }
        number = line + parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new LineFault(number, "a quotation mark is not closed, or has text after it");
    }
  }

  /** Refuses a row whose cells cannot be under their titles. */
  void checkWidth(Row row) {
    if (row.cells().stream().skip(titles.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw new LineFault(
          row.line(),
          "it has %d cells under %d titles; put quotes round a cell that holds '%c'"
              .formatted(row.cells().size(), titles.size(), delimiter));
    }
  }

  /** Whether a row ends before the last title. */
  boolean isShort(Row row) {
    return titles.stream().skip(row.cells().size()).anyMatch(title -> !title.text().isEmpty());
  }

  /** The places of the columns whose titles may have a meaning. */
  List<Integer> placesOf(Column column) {
    return placesOf(column, titles);
  }

  private static List<Integer> placesOf(Column column, List<Title> titles) {
    return titles.stream().filter(title -> title.names(column)).map(Title::place).toList();
  }

  /** Whether a row is the header of a further table, with its prices in other places. */
  boolean isAnotherHeader(Row row) {
    List<Title> others = titlesOf(row.cells());
    List<Column> prices = List.of(Column.STRIKE, Column.BID, Column.ASK);
    return others.stream().filter(Title::isKnown).count() > 1
        && prices.stream().anyMatch(column -> !placesOf(column, others).equals(placesOf(column)));
  }

  /** The last heading such as {@code Calls} above the header, or empty. */
  String rightAbove() {
    return cellsAbove().stream()
        .flatMap(cells -> rightHeading(cells).stream())
        .reduce("", (earlier, later) -> later);
  }

  /** The cell of a line that says only {@code Calls} or {@code Puts}. */
  static Optional<String> rightHeading(List<String> cells) {
    return Optional.of(String.join("", cells))
        .filter(text -> text.length() > 1 && Column.RIGHT.suits(text));
  }

  private static List<Title> titlesOf(List<String> cells) {
    return IntStream.range(0, cells.size()).mapToObj(i -> Title.of(i, cells.get(i))).toList();
  }

  /** Whether any column has one of these bare titles. */
  boolean hasTitle(String... bare) {
    return titles.stream().map(Title::bare).anyMatch(List.of(bare)::contains);
  }

  /** The cells of each line above the header. */
  List<List<String>> cellsAbove() {
    return above.stream().map(text -> split(text, delimiter)).toList();
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static List<String> split(String line, char delimiter) {
    if (line.length() > MAX_LINE_LENGTH) {
      return List.of();
    }
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return parser.stream().findFirst().map(CsvTable::clean).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  private static List<String> clean(CSVRecord record) {
    return record.stream().map(CsvTable::clean).toList();
  }

  private static String clean(String cell) {
    if (cell.chars().allMatch(c -> c > '\'' && c <= 'z' && c != '=')) {
      return cell;
    }
    String plain = INVISIBLE.matcher(SPACE.matcher(cell).replaceAll(" ")).replaceAll("").strip();
    Matcher asText = AS_TEXT.matcher(plain);
    return asText.matches() ? asText.replaceFirst("$1$2").strip() : plain;
  }
}
