package io.strikebook.model;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Prices in hundred-millionths of a dollar, in which every synthetic price and buffer is exact. */
final class Money {
  static final int BUY = 1;
  static final int SELL = -1;
  static final long NONE = Long.MIN_VALUE;
  static final long DOLLAR = 100_000_000;
  static final long CENT = DOLLAR / 100;
  static final long STOCK_TICK = CENT / 100;
  static final long HIGHEST = 99_999 * DOLLAR;

  private Money() {}

  static long parse(String text) {
    return text.equals("-") || text.equals("market") || text.equals("off")
        ? NONE
        : new BigDecimal(text).movePointRight(8).longValueExact();
  }

  static String format(long price) {
    return BigDecimal.valueOf(price, 8)
        .setScale(price % CENT == 0 ? 2 : 4, RoundingMode.DOWN)
        .toPlainString();
  }

  /** For a buy: whether {@code price} is at or above {@code other}. */
  static boolean reaches(int side, long price, long other) {
    return side * price >= side * other;
  }

  /** For a buy: whether {@code price} is above {@code other}. */
  static boolean beats(int side, long price, long other) {
    return side * price > side * other;
  }

  /** For a buy: the higher of those prices that exist. */
  static long best(int side, long one, long other) {
    return one == NONE || (other != NONE && beats(side, other, one)) ? other : one;
  }

  /** For a buy: the lower of those prices that exist. */
  static long worst(int side, long one, long other) {
    return best(-side, one, other);
  }

  /** For a buy: rounds up to a multiple of {@code step}. */
  static long roundUp(int side, long price, long step) {
    return -side * Math.floorDiv(-side * price, step) * step;
  }

  static long clamp(long value, long low, long high) {
    return Math.max(low, Math.min(high, value));
  }
}
