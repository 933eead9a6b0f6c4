package io.strikebook.complex;

import io.strikebook.auction.ContraInterest;
import io.strikebook.book.Allocation;
import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import io.strikebook.synthetic.PricedFill;
import io.strikebook.synthetic.SyntheticMarket;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Rules C5 to C7 and C12: a complex order trades with others, and with the legs' books. */
final class ComplexMatching {
  private static final int MAX_LEGGING_LEGS = 4;

  private final Book book;
  private final BookRecorder recorder;
  private final StrategyHold hold;
  private final boolean strategyMayLeg;

  ComplexMatching(Strategy strategy, Book book, BookRecorder recorder, StrategyHold hold) {
    this.book = book;
    this.recorder = recorder;
    this.hold = hold;
    this.strategyMayLeg = mayLeg(strategy);
  }

  /** The lower of the order's limit and a drill-through price, which may be {@code NONE}. */
  long effectiveLimit(BookOrder order, long drillPrice) {
    Side side = order.side();
    long limit =
        order.terms().isMarket()
            ? book.settings().complexTick().within(side, side.sign() * Price.MAX)
            : order.terms().limit();
    return side.tightest(limit, drillPrice);
  }

  /** Rule C6. */
  boolean canLeg(BookOrder order) {
    return strategyMayLeg && !order.isAllOrNone() && hold.market().unitsFor(order.side()) > 0;
  }

  /** Whether the order can leg, and the SBO has reached this price. */
  boolean legsAt(BookOrder order, long price) {
    return canLeg(order)
        && order
            .side()
            .reaches(price * SyntheticMarket.SCALE, hold.market().best(order.side().opposite()));
  }

  /** Rule C7: legs as many units as the legs' best prices hold. */
  void leg(BookOrder order) {
    long units = Math.min(order.open(), hold.market().unitsFor(order.side()));
    long price = hold.market().best(order.side().opposite()) / SyntheticMarket.SCALE;
    recorder.leg(order, units, price, hold.leg(order, units));
  }

  /**
   * Rule C7: an incoming order takes the complex book up to the legs' price, and then the legs.
   * Says whether it legged, and so must look at both again.
   */
  boolean takeBest(BookOrder order, long limit, ContraInterest interest) {
    Side side = order.side();
    boolean legs = legsAt(order, limit);
    long reach = limit;
    if (legs) {
      long legging = hold.market().best(side.opposite()) / SyntheticMarket.SCALE;
      reach = hold.market().hasCustomer(side.opposite()) ? legging - side.sign() : legging;
    }
    takeFromBook(order, reach, interest, contra -> true);
    if (!legs || order.open() == 0) {
      return false;
    }
    leg(order);
    return true;
  }

  /**
   * Rules C5 and C12: trades with each level once, best first; an all-or-none order, only if they
   * fill it. Says whether it traded.
   */
  boolean takeFromBook(
      BookOrder order, long limit, ContraInterest interest, Predicate<BookOrder> eligible) {
    List<PricedFill> fills = new ArrayList<>();
    long left = order.open();
    for (long price : interest.prices(limit)) {
      if (left == 0) {
        break;
      }
      if (hold.pricer().couldPrice(price)) {
        long quantity = left;
        List<PricedFill> here =
            hold.pricer()
                .fills(
                    order,
                    price,
                    interest.at(price).stream().filter(eligible).toList(),
                    contras -> share(contras, quantity, interest));
        fills.addAll(here);
        left -= PricedFill.total(here);
      }
    }
    if (order.isAllOrNone() && left > 0) {
      return false;
    }
    fills.forEach(fill -> execute(order, fill, BookFact.Traded.Kind.incoming(order.side())));
    return !fills.isEmpty();
  }

  /** Makes a trade between two complex orders. */
  void execute(BookOrder order, PricedFill fill, BookFact.Traded.Kind kind) {
    recorder.trade(order, fill.contra(), fill.units(), fill.price(), kind, fill.legPrices());
    hold.recordStockLeg(
        order, fill.contra(), fill.units(), fill.legPrices(), kind == BookFact.Traded.Kind.QCC);
  }

  /** Rules B3 and C12: all-or-none orders come last, by time, if enough is left for them. */
  private List<Allocation.Share> share(
      List<BookOrder> contras, long quantity, ContraInterest interest) {
    ClassSettings settings = book.settings();
    List<Allocation.Share> shares =
        new ArrayList<>(
            Allocation.share(
                contras,
                contra -> contra.isAllOrNone() ? 0 : interest.size(contra),
                quantity,
                settings.customerPriority(),
                settings.proRata()));
    long left = quantity - Allocation.total(shares);
    for (BookOrder contra : contras) {
      if (contra.isAllOrNone() && contra.open() <= left) {
        shares.add(new Allocation.Share(contra, contra.open()));
        left -= contra.open();
      }
    }
    return shares;
  }

  /** Rule C6: the shapes that never leg. */
  private static boolean mayLeg(Strategy strategy) {
    List<Leg> legs = strategy.legs();
    if (strategy.hasStock() || legs.size() > MAX_LEGGING_LEGS) {
      return false;
    }
    if (legs.stream().anyMatch(leg -> leg.ratio() < 0)) {
      return true;
    }
    return legs.size() == 2
        && OccSymbol.parse(legs.get(0).instrument()).right()
            != OccSymbol.parse(legs.get(1).instrument()).right();
  }
}
