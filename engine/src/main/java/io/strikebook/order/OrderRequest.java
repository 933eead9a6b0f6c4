package io.strikebook.order;

import io.strikebook.machine.Message;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Side;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * From a member's machine to a series or strategy. New orders and quotes have passed {@code
 * Admission}. A {@code request} is a positive number of the member's choice, which the answer
 * repeats.
 */
public sealed interface OrderRequest extends Message {
  /** A new simple or complex order. */
  record Enter(OrderRef ref, Terms terms) implements OrderRequest {}

  /** Rule B7. The book makes all the checks; {@code limit} is {@code NONE} for a market order. */
  record Replace(OrderRef ref, long request, long quantity, long limit) implements OrderRequest {}

  /** Cancels an order or a response. */
  record Cancel(OrderRef ref, long request) implements OrderRequest {}

  /**
   * Rule B8. A missing side has the price {@code NONE}; with neither, it cancels the quote.
   *
   * @param instructions the firm, self-trade prevention and expiry that both sides take, if any
   */
  record Quote(
      String member,
      long request,
      long bid,
      long bidSize,
      long offer,
      long offerSize,
      @Nullable Terms instructions)
      implements OrderRequest {
    /** A quote with no further instruction. */
    public Quote(String member, long request, long bid, long bidSize, long offer, long offerSize) {
      this(member, request, bid, bidSize, offer, offerSize, null);
    }

    /** One side, as an order. */
    public Terms terms(Side side) {
      Terms.Builder terms =
          instructions == null ? Terms.builder(side, 0, 0) : instructions.toBuilder();
      return terms
          .side(side)
          .quantity(size(side))
          .limit(price(side))
          .capacity(Capacity.MARKET_MAKER)
          .allSessions(true)
          .build();
    }

    public long price(Side side) {
      return side == Side.BUY ? bid : offer;
    }

    public long size(Side side) {
      return side == Side.BUY ? bidSize : offerSize;
    }
  }

  /** Rule A1: a response, as a limit order, to the auction with this id. */
  record Respond(OrderRef ref, Terms terms, String auctionId) implements OrderRequest {}

  /** Two orders of one member, opposite and of equal size, that are taken or refused together. */
  sealed interface Cross extends OrderRequest {
    Enter first();

    Enter second();
  }

  /**
   * Rule A2: a C-AIM. The first order is the agency order, and the limit of both is the stop price.
   *
   * @param autoMatchLimit {@code NONE} for no limit
   */
  record Aim(
      Enter first, Enter second, boolean autoMatch, long autoMatchLimit, boolean lastPriority)
      implements Cross {}

  /** Rule K4: a QCC with Stock. Its orders have no limit, and each leg has a price. */
  record Qcc(Enter first, Enter second, Map<String, Long> legPrices) implements Cross {
    @Override
    public int maxBytes() {
      return 2_048;
    }
  }
}
