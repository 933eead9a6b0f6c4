package io.strikebook.order;

import io.strikebook.protocol.Side;
import org.jspecify.annotations.Nullable;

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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OrderRef ref && number == ref.number && member.equals(ref.member);
  }

  /** Keeps one member's consecutive numbers adjacent, and far from other members'. */
  @Override
  public int hashCode() {
    return member.hashCode() * 0x9E3779B9 + Long.hashCode(number);
  }

  public boolean isQuote() {
    return number < 0;
  }
}
