package io.strikebook.listing;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.config.ListingFormat.DecimalMark;
import io.strikebook.protocol.Price;
import io.strikebook.text.FloatNoise;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one file's prices. Its other prices settle what the mark in {@code 1,250} means. */
final class Amounts {
  private static final Pattern DECORATION = Pattern.compile("[$ '’]|(?i:usd)");
  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern POINT =
      Pattern.compile("([0-9]{0,12}|[1-9][0-9]{0,2}(,[0-9]{3}){1,3})(\\.[0-9]{0,60})?");
  private static final Pattern COMMA =
      Pattern.compile("([0-9]{0,12}|[1-9][0-9]{0,2}(\\.[0-9]{3}){1,3})(,[0-9]{0,60})?");
  private static final Pattern SCIENTIFIC =
      Pattern.compile("[0-9]([.,][0-9]{1,20})?[eE][+-]?0?[0-9]{1,2}");
  private static final Set<String> MISSING =
      Set.of(
          "", "-", "--", "---", "–", "—", ".", "n/a", "#n/a", "na", "<na>", "nan", "null", "none",
          "<empty>", "\\n");

  private boolean decimalPoints;
  private boolean decimalCommas;
  private final boolean commaSeparated;
  private final @Nullable DecimalMark stated;

  Amounts(Stream<String> cells, char delimiter, @Nullable DecimalMark stated) {
    this.commaSeparated = delimiter == ',';
    this.stated = stated;
    cells
        .distinct()
        .map(Amounts::bare)
        .forEach(
            text -> {
              boolean point = POINT.matcher(text).matches();
              boolean comma = COMMA.matcher(text).matches();
              decimalPoints |= point && !comma;
              decimalCommas |= comma && !point;
            });
  }

  /** Whether the cell is empty, or one of the ways of saying so. */
  static boolean isMissing(String cell) {
    return MISSING.contains(bare(cell).toLowerCase(Locale.ROOT));
  }

  static boolean isAmount(String cell) {
    String text = bare(cell);
    return text.chars().anyMatch(Character::isDigit)
        && Stream.of(POINT, COMMA, SCIENTIFIC).anyMatch(form -> form.matcher(text).matches());
  }

  /** One side of an away quote. An empty or zero cell is a missing side. */
  long quote(String name, String cell) {
    long price = isMissing(cell) ? 0 : parse(name, cell);
    if (price > Price.MAX) {
      throw new IllegalArgumentException(
          "the " + name + " " + cell + " is above " + Price.format(Price.MAX));
    }
    return price == 0 ? NONE : price;
  }

  long parse(String name, String cell) {
    String exact = FloatNoise.remove(decimal(name, cell));
    try {
      return Price.parse(exact);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("the " + name + " " + e.getMessage(), e);
    }
  }

  /** Every price that a cell may be: none if it is no price, and two if its mark is in doubt. */
  List<Long> readings(String cell) {
    try {
      return List.of(parse("amount", cell));
    } catch (IllegalArgumentException e) {
      String text = bare(cell);
      return AMBIGUOUS.matcher(text).matches()
          ? List.of(Price.parse(text.replace(',', '.')), Price.parse(text.replaceAll("[.,]", "")))
          : List.of();
    }
  }

  /** A stock's price in whole cents, or {@code NONE} if the cell is not one. */
  long stockPrice(String cell) {
    try {
      double cents = decimal("price", cell).doubleValue() * 100;
      return cents < 1 || cents * Price.CENT > Price.MAX ? NONE : Math.round(cents) * Price.CENT;
    } catch (IllegalArgumentException e) {
      return NONE;
    }
  }

  private BigDecimal decimal(String name, String cell) {
    String text = bare(cell);
    if (SCIENTIFIC.matcher(text).matches()) {
      return new BigDecimal(text.replace(',', '.'));
    }
    boolean point = stated != DecimalMark.COMMA && POINT.matcher(text).matches();
    boolean comma = stated != DecimalMark.POINT && COMMA.matcher(text).matches();
    if (text.length() < 2 ? !isAmount(text) : !(point || comma)) {
      throw new IllegalArgumentException(
          "the %s '%s' is not an amount such as %s"
              .formatted(name, cell, stated == DecimalMark.COMMA ? "1,05" : "1.05"));
    }
    if (point && comma && AMBIGUOUS.matcher(text).matches()) {
      point = usesPoints(name, text);
    }
    return new BigDecimal(point ? text.replace(",", "") : text.replace(".", "").replace(',', '.'));
  }

  private boolean usesPoints(String name, String text) {
    if (decimalPoints != decimalCommas) {
      return decimalPoints;
    }
    if (commaSeparated && !decimalCommas && text.contains(".")) {
      return true;
    }
    throw new IllegalArgumentException(
        "the %s %s may be %s or %s0; say which with --decimal-mark point or --decimal-mark comma"
            .formatted(name, text, text.replaceAll("[.,]", ""), text.replace(',', '.')));
  }

  private static String bare(String cell) {
    return DECORATION.matcher(cell).replaceAll("");
  }
}
