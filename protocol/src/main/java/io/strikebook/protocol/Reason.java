package io.strikebook.protocol;

import java.util.Locale;

/** Why an order was refused or cancelled, or an auction ended. Later releases may add reasons. */
public enum Reason {
  UNSUPPORTED,
  INVALID,
  TICK,
  DUPLICATE,
  NOT_OPEN,
  UNKNOWN_ORDER,
  FAT_FINGER,
  NO_BID,
  NO_OFFER,
  MARKET_WIDTH,
  NO_MARKET,
  WOULD_LOCK,
  DRILL_THROUGH,
  USER,
  IOC,
  FOK,
  EXPIRED,
  AUCTION_RUNNING,
  UNKNOWN_AUCTION,
  STOP_PRICE,
  QCC_PRICE,
  STOCK_LIMITS,
  UNPRICEABLE,
  AUCTION_END,
  PERIOD,
  COMPLEX_ORDER,
  CUSTOMER_COMPLEX_ORDER,
  SAME_SIDE_LEG,
  SAME_SIDE_CUSTOMER_LEG,
  OPPOSITE_SIDE_LEG,
  CLOSE,
  HALT,
  /** The member's connection ended, and it has cancel on disconnect. */
  DISCONNECT,
  /** The member's own limits forbid it: order size, open orders, capacities or new strategies. */
  MEMBER_LIMIT,
  /** The venue failed to handle the input, and nothing was changed. */
  INTERNAL_ERROR,
  /** The order would have traded with another of its firm (rule B10). */
  SELF_TRADE,
  /** A complex post-only order would have taken liquidity (rule B11). */
  POST_ONLY,
  /** The order could not fill its minimum quantity (rule B14). */
  MIN_QUANTITY,
  /** A risk limit or a kill switch has locked the member out (rules R2 and R3). */
  RISK,
  /** The stock is in a limit state, in which market orders do not trade (rule P6). */
  LIMIT_STATE;

  private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

  /** The rulebook's spelling, such as {@code fat-finger}. */
  @Override
  public String toString() {
    return text;
  }
}
