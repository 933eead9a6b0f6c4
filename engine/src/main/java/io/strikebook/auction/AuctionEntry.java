package io.strikebook.auction;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Book;
import io.strikebook.book.PriceLevel;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.synthetic.FillPricer;
import io.strikebook.synthetic.SyntheticMarket;
import org.jspecify.annotations.Nullable;

/** Rules A2 and A5: at which prices an auction may start. Terms are the book's. */
public final class AuctionEntry {
  private AuctionEntry() {}

  /** Rule A2: why a C-AIM's stop price is refused, if it is. */
  public static @Nullable Refusal checkStopPrice(
      Book book, SyntheticMarket market, Terms agency, Terms initiator) {
    String fault = faultOfStopPrice(book, market, agency, initiator);
    return fault == null
        ? null
        : new Refusal(
            Reason.STOP_PRICE, "A2", Price.format(agency.turn(agency.limit())) + " " + fault);
  }

  /** Rule A5: whether a new order starts a COA at this price, if no auction is running. */
  public static boolean startsCoa(Book book, SyntheticMarket market, Terms terms, long price) {

    long best = book.ladder(terms.side()).bestPrice();
    return book.settings().coa()
        && terms.coa()
        && !terms.allOrNone()
        && !terms.postOnly()
        && !terms.timeInForce().isImmediate()
        && terms.timeInForce() != TimeInForce.CLOSE
        && (best == NONE || terms.side().isThrough(price, best))
        && market.isAtOrInside(terms.side(), price);
  }

  private static @Nullable String faultOfStopPrice(
      Book book, SyntheticMarket market, Terms agency, Terms initiator) {
    Side side = agency.side();
    long stop = agency.limit();
    if (!market.exists()) {
      return "cannot be checked, because there is no SBBO";
    }
    if (!market.isAtOrInside(side, stop) || !market.isAtOrInside(side.opposite(), stop)) {
      return "is outside the SBBO "
          + SyntheticMarket.format(market.best(agency.turn(Side.BUY)), agency)
          + " x "
          + SyntheticMarket.format(market.best(agency.turn(Side.SELL)), agency)
          + ", or is at a side of it that a Priority Customer is part of";
    }
    PriceLevel same = book.ladder(side).bestReaching(stop);
    if (same != null && (same.price() != stop || !agency.isCustomer() || same.hasCustomer())) {
      return "does not improve on the resting complex "
          + agency.turn(side)
          + " at "
          + Price.format(agency.turn(same.price()));
    }
    PriceLevel opposite = book.ladder(side.opposite()).bestReaching(stop);
    if (opposite != null && opposite.price() != stop) {
      return "is through the resting complex "
          + initiator.turn(initiator.side())
          + " at "
          + Price.format(agency.turn(opposite.price()));
    }
    return new FillPricer(market, book.settings()).price(agency, initiator, agency.quantity(), stop)
            == null
        ? "has no valid leg prices"
        : null;
  }
}
