package io.strikebook.listing;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Price;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one file's prices. Its other prices settle what the mark in {@code 1,250} means. */
final class Amounts {
  private static final Pattern DECORATION = Pattern.compile("[$ '’]|(?i:usd)");
  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern POINT =
      Pattern.compile("([0-9]{0,12}|[1-9][0-9]{0,2}(,[0-9]{3}){1,3})(\\.[0-9]{0,12})?");
  private static final Pattern COMMA =
      Pattern.compile("([0-9]{0,12}|[1-9][0-9]{0,2}(\\.[0-9]{3}){1,3})(,[0-9]{0,12})?");
  private static final Pattern SCIENTIFIC =
      Pattern.compile("[0-9]([.,][0-9]{1,20})?[eE][+-]?0?[0-9]");
  private static final Set<String> MISSING =
      Set.of("", "-", "--", "–", "—", "n/a", "#n/a", "na", "nan", "null", "none");

  private boolean decimalPoints;
  private boolean decimalCommas;
  private final boolean commaSeparated;

  Amounts(Stream<String> cells, char delimiter) {
    commaSeparated = delimiter == ',';
    cells
        .map(Amounts::bare)
        .forEach(
            text -> {
              boolean point = POINT.matcher(text).matches();
              boolean comma = COMMA.matcher(text).matches();
              decimalPoints |= point && !comma;
              decimalCommas |= comma && !point;
            });
  }

  /** One side of an away quote. An empty or zero cell is a missing side. */
  long quote(String name, String cell) {
    long price = MISSING.contains(bare(cell).toLowerCase(Locale.ROOT)) ? 0 : parse(name, cell);
    if (price > Price.MAX) {
      throw new IllegalArgumentException(
          "the " + name + " " + cell + " is above " + Price.format(Price.MAX));
    }
    return price == 0 ? NONE : price;
  }

  long parse(String name, String cell) {
    String text = bare(cell);
    if (SCIENTIFIC.matcher(text).matches()) {
      return Price.parse(
          new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString());
    }
    boolean point = POINT.matcher(text).matches();
    if (text.isEmpty() || !(point || COMMA.matcher(text).matches())) {
      throw new IllegalArgumentException(
          "the " + name + " '" + cell + "' is not an amount such as 1.05");
    }
    if (AMBIGUOUS.matcher(text).matches()) {
      point = usesPoints(name, text);
    }
    return Price.parse(point ? text.replace(",", "") : text.replace(".", "").replace(',', '.'));
  }

  private boolean usesPoints(String name, String text) {
    if (decimalPoints != decimalCommas) {
      return decimalPoints;
    }
    if (commaSeparated && !decimalCommas && text.contains(".")) {
      return true;
    }
    throw new IllegalArgumentException(
        "the %s %s may be %s or %s0; write it as one of those"
            .formatted(name, text, text.replaceAll("[.,]", ""), text.replace(',', '.')));
  }

  private static String bare(String cell) {
    return DECORATION.matcher(cell).replaceAll("");
  }
}
