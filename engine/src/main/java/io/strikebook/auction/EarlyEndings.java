package io.strikebook.auction;

import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.hold.PendingDisplay;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.synthetic.FillPricer;
import io.strikebook.synthetic.SyntheticMarket;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rule A3: what ends an auction early. Rule A5 takes (b) to (e) for a COA. */
public final class EarlyEndings {
  private EarlyEndings() {}

  /** Endings (b) and (c): the reason, if a complex order that is about to show ends the auction. */
  public static @Nullable Reason ofComplexOrder(Auction auction, BookOrder order, long price) {
    if (order.side() != auction.side()
        || !beats(order.side(), price, auction.price(), order.isCustomer())) {
      return null;
    }
    return order.isCustomer() ? Reason.CUSTOMER_COMPLEX_ORDER : Reason.COMPLEX_ORDER;
  }

  /** Whether a leg waits for this strategy's ruling on a display. */
  public static boolean isAsked(SyntheticMarket market) {
    return IntStream.range(0, market.optionLegs())
        .mapToObj(market::grant)
        .anyMatch(grant -> grant.parked() != null && !grant.cleared());
  }

  /**
   * Endings (d) to (f): the reason, if a display that a leg has parked ends the auction. Those that
   * are already cleared count as displayed, since they will be with no further ruling.
   */
  public static @Nullable Reason ofParkedDisplays(Auction auction, SyntheticMarket market) {
    SyntheticMarket shown = market;
    for (boolean cleared : new boolean[] {true, false}) {
      for (int leg = 0; leg < market.optionLegs(); leg++) {
        PendingDisplay display = market.grant(leg).parked();
        if (display != null && market.grant(leg).cleared() == cleared) {
          shown = shown.with(leg, display);
          Reason reason =
              cleared ? null : ofLegOrder(auction, shown, market.legs().get(leg), display);
          if (reason != null) {
            return reason;
          }
        }
      }
    }
    return null;
  }

  /** Ending (g): whether the stop price could be priced but for the bands and the price test. */
  public static boolean byStockLimits(Auction auction, Book book, SyntheticMarket market) {
    if (!(auction.kind() instanceof Auction.Aim aim) || market.stock() == null) {
      return false;
    }
    Terms agency = book.get(auction.order()).terms();
    Terms initiator = book.get(aim.initiator()).terms();
    FillPricer pricer = new FillPricer(market, book.settings());
    return pricer.price(agency, initiator, auction.quantity(), auction.price()) == null
        && pricer.withoutStockLimits().price(agency, initiator, auction.quantity(), auction.price())
            != null;
  }

  /** The ending in words, with its letter. */
  public static String explain(Reason reason, long price) {
    String stop = Price.format(price);
    return "A3: "
        + switch (reason) {
          case PERIOD -> "(a) the period is over";
          case COMPLEX_ORDER -> "(b) a complex order would show at a better price than " + stop;
          case CUSTOMER_COMPLEX_ORDER ->
              "(c) a Priority Customer's complex order would show at " + stop + " or better";
          case SAME_SIDE_LEG ->
              "(d) a leg order would take the same side of the SBBO through " + stop;
          case SAME_SIDE_CUSTOMER_LEG ->
              "(e) a Priority Customer's leg order would take the same side of the SBBO to "
                  + stop
                  + " or through it";
          case OPPOSITE_SIDE_LEG ->
              "(f) a leg order would take the opposite side of the SBBO through "
                  + stop
                  + ", or a Priority Customer's to it";
          case STOCK_LIMITS ->
              "(g) the bands or the price test leave no way to price the stop price " + stop;
          case CLOSE -> "(h) the session closes";
          case HALT -> "(i) the strategy, a leg or the stock is halted";
          default -> throw new IllegalArgumentException(reason + " ends no auction");
        };
  }

  private static @Nullable Reason ofLegOrder(
      Auction auction, SyntheticMarket shown, Leg leg, PendingDisplay display) {
    Side moved = leg.side(display.side());
    if (!shown.exists()
        || !beats(
            moved,
            shown.best(moved),
            auction.price() * SyntheticMarket.SCALE,
            display.customer())) {
      return null;
    }
    if (moved != auction.side()) {
      return auction.isAim() ? Reason.OPPOSITE_SIDE_LEG : null;
    }
    return display.customer() ? Reason.SAME_SIDE_CUSTOMER_LEG : Reason.SAME_SIDE_LEG;
  }

  private static boolean beats(Side side, long price, long stop, boolean customer) {
    return side.isThrough(price, stop) || (customer && price == stop);
  }
}
