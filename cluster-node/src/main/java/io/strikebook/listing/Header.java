package io.strikebook.listing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A listing's line of titles: what separates its cells, and where each column is. */
record Header(char delimiter, List<String> titles, Map<Column, Integer> places) {
  private static final String DELIMITERS = ",;\t|";
  private static final int MAX_LENGTH = 64 * 1024;
  private static final Pattern SPACE = Pattern.compile("[\\h]");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\uFEFF\\x1A]");

  /** The header that a line is, if it is one. */
  static Optional<Header> find(String line) {
    for (int i = 0; i < DELIMITERS.length() && line.length() <= MAX_LENGTH; i++) {
      List<String> titles = split(line, DELIMITERS.charAt(i));
      Map<Column, Integer> places = new EnumMap<>(Column.class);
      for (Column column : Column.values()) {
        for (int place = 0; place < titles.size(); place++) {
          if (column.isTitled(titles.get(place)) && places.put(column, place) != null) {
            throw new IllegalArgumentException(
                "two columns hold the " + column.name().toLowerCase(Locale.ROOT) + "; keep one");
          }
        }
      }
      if (places.containsKey(Column.SYMBOL)
          || (places.containsKey(Column.ROOT) && places.keySet().containsAll(Column.PARTS))) {
        return Optional.of(new Header(DELIMITERS.charAt(i), titles, places));
      }
    }
    return Optional.empty();
  }

  static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /** A row's cells, without the spaces round them, and with plain spaces inside. */
  static List<String> clean(CSVRecord record) {
    return record.stream()
        .map(cell -> INVISIBLE.matcher(SPACE.matcher(cell).replaceAll(" ")).replaceAll("").strip())
        .toList();
  }

  /** The cells of a row that are read. */
  Map<Column, String> pick(List<String> cells) {
    if (cells.stream().skip(titles.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw new IllegalArgumentException(
          "it has %d cells under %d titles; put quotes round a cell that holds '%c'"
              .formatted(cells.size(), titles.size(), delimiter));
    }
    Map<Column, String> picked = new EnumMap<>(Column.class);
    places.forEach(
        (column, place) -> picked.put(column, place < cells.size() ? cells.get(place) : ""));
    return picked;
  }

  private static List<String> split(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return parser.stream().findFirst().map(Header::clean).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
