package io.strikebook.member;

import static java.util.Objects.requireNonNull;

import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Rule R1: how much a member may trade before the venue cancels its orders and quotes.
 *
 * @param scope an underlying or the root of one class; empty for all of the member's trading
 * @param amount in the measure's unit: a count, or ten-thousandths of a dollar or of a percent
 * @param windowMillis the length of the sliding window, or {@link #DAY}
 */
public record RiskLimit(String scope, Measure measure, long amount, long windowMillis) {
  /** The window of a limit that runs over the trading day. */
  public static final long DAY = 0;

  /** The most limits that a member may set, and the most that the configuration may give it. */
  public static final int MAX_PER_MEMBER = 500;

  /** The names that {@link #parse} reads. */
  public static final List<String> FIELDS =
      List.of("contracts", "value", "fills", "percent", "window", "underlying");

  private static final long MAX_WHOLE_AMOUNT = 100_000_000_000L;
  private static final long MIN_WINDOW_MILLIS = 100;
  private static final long MAX_WINDOW_MILLIS = 86_400_000;
  private static final Pattern WINDOW = Pattern.compile("([0-9]{1,9}) ?(ms|s|m|h)");

  /** What a limit counts. */
  public enum Measure {
    /** Option contracts. A complex fill counts those of all its option legs. */
    CONTRACTS,
    /** Option premium in dollars, bought and sold alike: price times contracts times 100. */
    VALUE,
    /** Fills. A complex fill is one. */
    FILLS,
    /** Each fill of a quote, as a percentage of the size that was quoted on that side. */
    PERCENT;

    private boolean isDecimal() {
      return this == VALUE || this == PERCENT;
    }

    /** An amount as a member writes it. */
    public String format(long amount) {
      return isDecimal() ? Price.format(amount) : Long.toString(amount);
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Reads one limit as scenarios, the configuration and HTTP write it: one measure with its amount,
   * such as {@code contracts=100}, and optionally a {@code window} and an {@code underlying}.
   *
   * @throws IllegalArgumentException with the cause
   */
  public static RiskLimit parse(Map<String, String> fields) {
    List<Measure> named =
        Stream.of(Measure.values()).filter(each -> fields.containsKey(each.toString())).toList();
    if (named.size() != 1) {
      throw new IllegalArgumentException(
          "a risk limit names exactly one of contracts, value, fills and percent");
    }
    String scope = fields.getOrDefault("underlying", "").toUpperCase(Locale.ROOT);
    if (fields.containsKey("underlying") && !OccSymbol.isRoot(scope)) {
      throw new IllegalArgumentException("an underlying is one to six letters or digits");
    }
    Measure measure = named.get(0);
    return new RiskLimit(
        scope,
        measure,
        amount(measure, requireNonNull(fields.get(measure.toString()))),
        windowMillis(fields.getOrDefault("window", "day")));
  }

  /** The window as {@link #parse} reads it. */
  public String window() {
    if (windowMillis == DAY) {
      return "day";
    }
    return windowMillis % 1_000 == 0 ? windowMillis / 1_000 + "s" : windowMillis + "ms";
  }

  /** The same limit without its amount. Limits with one key share a counter. */
  public RiskLimit key() {
    return new RiskLimit(scope, measure, 0, windowMillis);
  }

  private static long amount(Measure measure, String text) {
    if (text.matches(measure.isDecimal() ? "[0-9]{1,12}(\\.[0-9]{1,4})?" : "[0-9]{1,12}")) {
      long unit = measure.isDecimal() ? Price.DOLLAR : 1;
      long amount = new BigDecimal(text).multiply(BigDecimal.valueOf(unit)).longValueExact();
      if (amount > 0 && amount <= MAX_WHOLE_AMOUNT * unit) {
        return amount;
      }
    }
    throw new IllegalArgumentException(
        "%s needs a %snumber above 0 and up to %d"
            .formatted(measure, measure.isDecimal() ? "" : "whole ", MAX_WHOLE_AMOUNT));
  }

  private static long windowMillis(String text) {
    if (text.equalsIgnoreCase("day")) {
      return DAY;
    }
    Matcher time = WINDOW.matcher(text.toLowerCase(Locale.ROOT));
    if (time.matches()) {
      long millis =
          Long.parseLong(time.group(1))
              * switch (time.group(2)) {
                case "ms" -> 1;
                case "s" -> 1_000;
                case "m" -> 60_000;
                default -> 3_600_000;
              };
      if (millis >= MIN_WINDOW_MILLIS && millis <= MAX_WINDOW_MILLIS) {
        return millis;
      }
    }
    throw new IllegalArgumentException("a window is day, or a whole time from 100ms to 24h");
  }
}
