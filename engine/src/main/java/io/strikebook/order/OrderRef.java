package io.strikebook.order;

import io.strikebook.protocol.Side;

/**
 * Names an order throughout the venue.
 *
 * @param member its owner
 * @param number positive, and never used twice by that member; the sides of its quote are negative
 */
public record OrderRef(String member, long number) {
  /** One side of a member's quote, in whichever series. */
  public static OrderRef quote(String member, Side side) {
    return new OrderRef(member, side == Side.BUY ? -1 : -2);
  }

  public boolean isQuote() {
    return number < 0;
  }
}
