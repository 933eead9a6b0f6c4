package io.strikebook.config;

import io.strikebook.protocol.OccSymbol;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a listing that the file itself leaves open. It is immutable, and each
 * part is missing until it is given.
 *
 * @param root the root of rows that have none; rows of another root are skipped
 * @param expiry the expiry of rows that have none; rows of another expiry are skipped
 * @param columns the title or number of a column, or {@code none}, by a meaning such as {@code bid}
 */
public record ListingFormat(
    @Nullable String root,
    @Nullable LocalDate expiry,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalMark decimalMark,
    @Nullable StrikeUnit strikeUnit,
    Map<String, String> columns) {

  /** Nothing is said, so the file must explain itself. */
  public static final ListingFormat UNSTATED =
      new ListingFormat(null, null, null, null, null, Map.of());

  /** The names that {@link #with} takes, which are those of the flags and the settings. */
  public static final List<String> SETTINGS =
      List.of("root", "expiry", "date-order", "decimal-mark", "strike-unit");

  /** What the user may say that a column means. */
  private static final List<String> MEANINGS =
      List.of(
          "symbol",
          "root",
          "expiry",
          "right",
          "strike",
          "bid",
          "ask",
          "date",
          "time",
          "stock",
          "call-symbol",
          "call-bid",
          "call-ask",
          "put-symbol",
          "put-bid",
          "put-ask");

  /** The order of the month, day and year in a date such as {@code 03/04/27}. */
  public enum DateOrder {
    MDY,
    DMY,
    YMD
  }

  /** What comes before the decimals in an amount such as {@code 1,250}. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** What a strike of {@code 30000} counts. */
  public enum StrikeUnit {
    DOLLARS,
    THOUSANDTHS
  }

  /**
   * The same with one of {@link #SETTINGS}.
   *
   * @throws IllegalArgumentException with the way out
   */
  public ListingFormat with(String setting, String text) {
    return new ListingFormat(
        setting.equals("root") ? parseRoot(text) : root,
        setting.equals("expiry") ? isoDate(text) : expiry,
        setting.equals("date-order") ? choice(DateOrder.values(), text) : dateOrder,
        setting.equals("decimal-mark") ? choice(DecimalMark.values(), text) : decimalMark,
        setting.equals("strike-unit") ? choice(StrikeUnit.values(), text) : strikeUnit,
        columns);
  }

  /**
   * The same with a column for a meaning.
   *
   * @throws IllegalArgumentException if there is no such meaning
   */
  public ListingFormat withColumn(String meaning, String column) {
    String name = meaning.strip().toLowerCase(Locale.ROOT);
    if (!MEANINGS.contains(name)) {
      throw new IllegalArgumentException(
          "'" + meaning + "' is not one of " + String.join(", ", MEANINGS));
    }
    Map<String, String> all = new HashMap<>(columns);
    all.put(name, column.strip());
    return new ListingFormat(root, expiry, dateOrder, decimalMark, strikeUnit, Map.copyOf(all));
  }

  private static String parseRoot(String text) {
    String root = text.toUpperCase(Locale.ROOT);
    if (!OccSymbol.isRoot(root)) {
      throw new IllegalArgumentException("write a root of one to six letters or digits");
    }
    return root;
  }

  private static LocalDate isoDate(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("write a date such as 2027-06-18", e);
    }
  }

  private static <E extends Enum<E>> E choice(E[] choices, String text) {
    List<String> names =
        Stream.of(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT)).toList();
    int chosen = names.indexOf(text.toLowerCase(Locale.ROOT));
    if (chosen < 0) {
      throw new IllegalArgumentException("write " + String.join(" or ", names));
    }
    return choices[chosen];
  }
}
