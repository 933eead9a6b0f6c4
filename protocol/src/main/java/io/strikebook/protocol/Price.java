package io.strikebook.protocol;

/**
 * Money as a {@code long} of whole ten-thousandths of a dollar (rule B1). {@link #NONE} stands for
 * a missing price: a market order's limit, or an empty side of a quote.
 */
public final class Price {
  /** No price. */
  public static final long NONE = Long.MIN_VALUE;

  /** One cent. */
  public static final long CENT = 100;

  /** One dollar. */
  public static final long DOLLAR = 10_000;

  /** The highest option price, 99,999.00. */
  public static final long MAX = 99_999 * DOLLAR;

  private static final int MAX_CHARACTERS = 32;
  private static final long MAX_PARSED = 1_000_000_000_000L * DOLLAR;

  private Price() {}

  /**
   * Reads a plain decimal such as {@code 1.05} or {@code -.5}.
   *
   * @throws NumberFormatException if the text is no decimal, is finer than 0.0001 or exceeds 10^12
   */
  public static long parse(String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw new NumberFormatException("a price has at most " + MAX_CHARACTERS + " characters");
    }
    boolean negative = text.startsWith("-");
    long amount = 0;
    long place = DOLLAR;
    boolean point = false;
    boolean digits = false;
    for (int i = negative || text.startsWith("+") ? 1 : 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character == '.' && !point) {
        point = true;
        continue;
      }
      if (character < '0' || character > '9') {
        throw notAPrice(text, "write a decimal such as 1.05");
      }
      int digit = character - '0';
      digits = true;
      place = point ? place / 10 : place;
      amount = (point ? amount : amount * 10) + digit * place;
      if (place == 0 && digit != 0) {
        throw notAPrice(text, "it has more than four decimals");
      }
      if (amount > MAX_PARSED) {
        throw notAPrice(text, "it is too large");
      }
    }
    if (!digits) {
      throw notAPrice(text, "write a decimal such as 1.05");
    }
    return negative ? -amount : amount;
  }

  /** Writes two decimals, or four where two would lose something; {@code -} for {@link #NONE}. */
  public static String format(long price) {
    if (price == NONE) {
      return "-";
    }
    long amount = Math.abs(price);
    long fraction = amount % DOLLAR;
    String decimals = Long.toString(DOLLAR + fraction).substring(1, fraction % CENT == 0 ? 3 : 5);
    return (price < 0 ? "-" : "") + amount / DOLLAR + "." + decimals;
  }

  private static NumberFormatException notAPrice(String text, String cause) {
    return new NumberFormatException("'" + text + "' is not a price: " + cause);
  }
}
