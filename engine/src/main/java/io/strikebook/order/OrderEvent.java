package io.strikebook.order;

import io.strikebook.machine.Message;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.List;

/** From a series or strategy to the member whose order or quote it concerns. */
public sealed interface OrderEvent extends Message {
  /** The {@code request} of an event that no request of the member's caused. */
  long UNASKED = 0;

  /** The order is live. It comes before every other event of that order. */
  record Accepted(OrderRef ref) implements OrderEvent {}

  /** The order never became live. */
  record Refused(OrderRef ref, Refusal refusal) implements OrderEvent {}

  /** The order has this new total and limit. It comes before the fills that follow from them. */
  record Replaced(OrderRef ref, long request, long quantity, long limit) implements OrderEvent {}

  /** A cancel or replace was refused, and the order, if it is live, stands. */
  record ChangeRefused(OrderRef ref, long request, Refusal refusal) implements OrderEvent {}

  /**
   * All that was open of an order, or of one side of a quote, is cancelled.
   *
   * @param request that of a cancel, or of a replace to no more than was filled; else {@link
   *     #UNASKED}
   */
  record Cancelled(OrderRef ref, long request, long quantity, Reason reason)
      implements OrderEvent {}

  /** The order now shows at this price: first somewhere other than at its limit, or moved. */
  record Repriced(OrderRef ref, long price) implements OrderEvent {}

  /** Rule B10: the total of an order, or of one side of a quote, is cut by this much. */
  record Decremented(OrderRef ref, long quantity) implements OrderEvent {}

  /** The stop order is elected. */
  record Elected(OrderRef ref) implements OrderEvent {}

  /**
   * A fill of an order, or of one side of a quote.
   *
   * @param trade the trade's number in the sending book
   * @param legs the legs of a complex order's fill, in the book's order; else none
   */
  record Filled(OrderRef ref, long trade, long quantity, long price, List<LegFill> legs)
      implements OrderEvent {
    @Override
    public int maxBytes() {
      return 128 + 64 * legs.size();
    }
  }

  /** One leg of a fill, in contracts or shares. */
  record LegFill(String instrument, Side side, long quantity, long price) {}

  /** The quote has replaced the last. Earlier fills were of the old one, and later are of this. */
  record QuoteTaken(long request) implements OrderEvent {}

  /** The quote was refused, and the last one stands. */
  record QuoteRefused(long request, Refusal refusal) implements OrderEvent {}
}
