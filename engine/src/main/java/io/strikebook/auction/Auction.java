package io.strikebook.auction;

import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Side;

/**
 * A running auction, in its book's terms.
 *
 * @param id unique in the venue, and public
 * @param order the auctioned order
 * @param side that order's side
 * @param quantity that order's size
 * @param price the stop price of a C-AIM, or the auction price of a COA
 * @param kind which auction it is, with what only that kind has
 * @param dueMillis the end of its period
 * @param timer its place among the book's timers that are due at one time
 */
public record Auction(
    String id,
    OrderRef order,
    Side side,
    long quantity,
    long price,
    Kind kind,
    long dueMillis,
    long timer) {
  /** C-AIM or COA. */
  public sealed interface Kind {}

  /** Rule A2, with the initiator's instructions; {@code autoMatchLimit} may be {@code NONE}. */
  public record Aim(
      OrderRef initiator, boolean autoMatch, long autoMatchLimit, boolean lastPriority)
      implements Kind {}

  /** Rule A5, with the drill-through price and buffer that the order keeps, or {@code NONE}. */
  public record Coa(long drillPrice, long drillBuffer) implements Kind {}

  public boolean isAim() {
    return kind instanceof Aim;
  }
}
