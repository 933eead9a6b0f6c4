package io.strikebook.text;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Recovers the decimal that a program meant from the one that binary floating point made it print,
 * such as 2.40 from {@code 2.4000000000000004}.
 */
public final class FloatNoise {
  private static final int CENTS = 2;
  private static final int PRICE_DECIMALS = 4;

  /** Numbers with more digits than this on either side of the point are no prices or sizes. */
  private static final int MAX_DIGITS = 80;

  /** One step of a 32-bit float, as a share of its value. */
  private static final BigDecimal FLOAT_ERROR = new BigDecimal("1.2e-7");

  /** What arithmetic on 64-bit floats of a price's size may leave. */
  private static final BigDecimal DOUBLE_ERROR = new BigDecimal("1e-9");

  private FloatNoise() {}

  /**
   * The number as a plain decimal without noise. One that really has more than four decimals keeps
   * them, so that its reader can refuse it.
   *
   * @throws NumberFormatException if it has too many digits to write out
   */
  public static String remove(BigDecimal number) {
    if (number.scale() > MAX_DIGITS || (long) number.precision() - number.scale() > MAX_DIGITS) {
      throw new NumberFormatException("the number has more than " + MAX_DIGITS + " digits");
    }
    BigDecimal meant = number.stripTrailingZeros();
    if (meant.scale() > PRICE_DECIMALS) {
      BigDecimal cents = meant.setScale(CENTS, RoundingMode.HALF_EVEN);
      BigDecimal price = meant.setScale(PRICE_DECIMALS, RoundingMode.HALF_EVEN);
      if (isWithin(meant, price, DOUBLE_ERROR)) {
        meant = price;
      } else if (isWithin(meant, cents, meant.abs().multiply(FLOAT_ERROR))) {
        meant = cents;
      }
    }
    return meant.stripTrailingZeros().toPlainString();
  }

  private static boolean isWithin(BigDecimal one, BigDecimal other, BigDecimal error) {
    return one.subtract(other).abs().compareTo(error) <= 0;
  }
}
