package io.strikebook.load;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;

/**
 * The plain flows' prices, the same in every series: three levels a side around 1.45, inside an
 * away quote of 1.00 to 2.00. They lie on the penny and nickel grids.
 */
final class FlowPrices {
  static final long AWAY_BID = Price.DOLLAR;
  static final long AWAY_OFFER = 2 * Price.DOLLAR;
  static final int LEVELS = 3;

  private static final long MIDDLE = 145 * Price.CENT;
  private static final long STEP = 5 * Price.CENT;

  private FlowPrices() {}

  /** Level 0 is the best; those from {@link #LEVELS} to 7 are never reached. */
  static long resting(Side side, int level) {
    return MIDDLE - side.sign() * (level + 1L) * STEP;
  }

  /** A limit that reaches every level. */
  static long taking(Side side) {
    return resting(side.opposite(), LEVELS - 1);
  }
}
