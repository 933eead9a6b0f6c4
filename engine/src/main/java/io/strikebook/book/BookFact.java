package io.strikebook.book;

import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.session.TradingStatus;
import io.strikebook.settings.ClassSettings;
import java.util.List;

/** What happens to orders in a series or a strategy, in the book's own terms. */
public sealed interface BookFact extends Fact {
  /** The class has given the book its settings. */
  record Configured(ClassSettings settings) implements BookFact {}

  /** The class has given the book a new status. */
  record StatusChanged(TradingStatus status) implements BookFact {}

  /** The book has opened, or has gone back to queuing. */
  record OpenChanged(boolean open) implements BookFact {}

  /** An order or a side of a quote is live, and as yet nowhere. */
  record Accepted(OrderRef ref, Terms terms) implements BookFact {}

  /**
   * Rule B7: a new total and limit. An order that loses its place is nowhere, with a new receipt.
   */
  record Replaced(OrderRef ref, long quantity, long limit, boolean keepsPlace)
      implements BookFact {}

  /** Rule B8: a side of a quote keeps its place, size and limit, and has new instructions. */
  record Amended(OrderRef ref, Terms terms) implements BookFact {}

  /** Rule B10: the order's total is cut by this much, and some of it is still open. */
  record Decremented(OrderRef ref, long quantity) implements BookFact {}

  /** Rules P2, B12 and C11: the venue has given the order a limit. */
  record LimitSet(OrderRef ref, long limit) implements BookFact {}

  /**
   * The order shows at a price; it is in drill-through unless {@code drillPrice} is {@code NONE}.
   */
  record Displayed(OrderRef ref, long price, long drillPrice) implements BookFact {}

  /** The order has gone to a place where it is not displayed. */
  record Moved(OrderRef ref, OrderLocation location) implements BookFact {}

  /** Rule S1: the stop is elected, and as yet nowhere. */
  record Elected(OrderRef ref) implements BookFact {}

  /**
   * A trade. In a series, one of its orders may be a complex order that legs.
   *
   * @param number counts the book's trades from 1
   * @param legPrices of a trade between complex orders, in the order of the strategy's legs
   */
  record Traded(
      long number,
      long price,
      long quantity,
      OrderRef buyer,
      OrderRef seller,
      Kind kind,
      List<Long> legPrices)
      implements BookFact {
    /** How a trade came about. */
    public enum Kind {
      INCOMING_BUY,
      INCOMING_SELL,
      OPENING,
      LEGGING_BUY,
      LEGGING_SELL,
      C_AIM,
      QCC;

      public static Kind incoming(Side side) {
        return side == Side.BUY ? INCOMING_BUY : INCOMING_SELL;
      }

      public static Kind legging(Side side) {
        return side == Side.BUY ? LEGGING_BUY : LEGGING_SELL;
      }
    }
  }

  /** Rule C6: a complex order has traded units against the legs' books, which record the trades. */
  record Legged(long number, long price, long quantity, OrderRef ref, List<Long> legPrices)
      implements BookFact {}

  /** All that was open is cancelled. */
  record Cancelled(OrderRef ref, long quantity, Reason reason) implements BookFact {}

  /** In a snapshot: a live order, whole. */
  record Restored(
      OrderRef ref,
      Terms terms,
      long open,
      boolean elected,
      OrderLocation location,
      long price,
      long drillPrice,
      long receipt,
      long time,
      boolean sweepSpent)
      implements BookFact {}

  /** In a snapshot: the counters of priority and of trades, and the last trade's price. */
  record Counted(long time, long trades, long lastPrice) implements BookFact {}
}
