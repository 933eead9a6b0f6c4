package io.strikebook.protocol;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * An option series, named as the Options Clearing Corporation names it.
 *
 * @param root one to six capital letters or digits
 * @param expiry a date in the years 2000 to 2099
 * @param right call or put
 * @param strike in ten-thousandths of a dollar: whole thousandths, from 0.001 to 99,999.999
 */
public record OccSymbol(String root, LocalDate expiry, Right right, long strike) {
  static final int MAX_ROOT_LENGTH = 6;

  private static final int TAIL_LENGTH = 15;
  private static final long STRIKE_STEP = 10;
  private static final long STRIKE_DIGITS = 100_000_000;
  private static final Pattern ROOT = Pattern.compile("[A-Z0-9]{1,6}");
  private static final Pattern SYMBOL = Pattern.compile("[A-Z0-9]{1,6} {0,5}[0-9]{6}[CP][0-9]{8}");

  /** Throws {@link IllegalArgumentException} for parts that no OCC symbol can hold. */
  public OccSymbol {
    if (!isRoot(root)) {
      throw new IllegalArgumentException(
          "'" + root + "' is not a root: use one to six capital letters or digits");
    }
    if (expiry.getYear() < 2000 || expiry.getYear() > 2099) {
      throw new IllegalArgumentException("the expiry " + expiry + " is outside 2000 to 2099");
    }
    if (strike <= 0 || strike % STRIKE_STEP != 0 || strike / STRIKE_STEP >= STRIKE_DIGITS) {
      throw new IllegalArgumentException(
          "the strike "
              + Price.format(strike)
              + " is not whole thousandths from 0.001 to 99999.999");
    }
  }

  /** Whether the text can be the root of a symbol. */
  public static boolean isRoot(String text) {
    return ROOT.matcher(text).matches();
  }

  /**
   * Reads a symbol, padded or not, in either letter case.
   *
   * @throws IllegalArgumentException if it is none
   */
  public static OccSymbol parse(String text) {
    String symbol = text.strip().toUpperCase(Locale.ROOT);
    if (!SYMBOL.matcher(symbol).matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not an OCC symbol such as GOOG160115C00750000");
    }
    int tail = symbol.length() - TAIL_LENGTH;
    LocalDate expiry;
    try {
      expiry =
          LocalDate.of(
              2000 + Integer.parseInt(symbol, tail, tail + 2, 10),
              Integer.parseInt(symbol, tail + 2, tail + 4, 10),
              Integer.parseInt(symbol, tail + 4, tail + 6, 10));
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("'" + text + "' does not hold a real expiry date", e);
    }
    return new OccSymbol(
        symbol.substring(0, tail).strip(),
        expiry,
        symbol.charAt(tail + 6) == 'C' ? Right.CALL : Right.PUT,
        Integer.parseInt(symbol, tail + 7, symbol.length(), 10) * STRIKE_STEP);
  }

  /** The 21-character form, with the root padded by spaces. */
  public String padded() {
    return root + " ".repeat(MAX_ROOT_LENGTH - root.length()) + tail();
  }

  /** The form without padding, which names the series inside the venue. */
  @Override
  public String toString() {
    return root + tail();
  }

  private String tail() {
    int date = expiry.getYear() * 10_000 + expiry.getMonthValue() * 100 + expiry.getDayOfMonth();
    return Integer.toString(date).substring(2)
        + (right == Right.CALL ? 'C' : 'P')
        + Long.toString(STRIKE_DIGITS + strike / STRIKE_STEP).substring(1);
  }
}
