package io.strikebook.complex;

import io.strikebook.auction.ContraInterest;
import io.strikebook.book.Allocation;
import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.MatchPlan;
import io.strikebook.book.PricedFill;
import io.strikebook.book.TaskQueue;
import io.strikebook.machine.Effects;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import io.strikebook.synthetic.SyntheticMarket;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Rules C5 to C7 and C12: a complex order trades with others, and with the legs' books. */
final class ComplexMatching {
  private static final int MAX_LEGGING_LEGS = 4;

  private final Book book;
  private final BookRecorder recorder;
  private final StrategyHold hold;
  private final TaskQueue<StrategyTask> tasks;
  private final Effects effects;
  private final boolean strategyMayLeg;

  ComplexMatching(StrategyState state, Effects effects) {
    this.book = state.book;
    this.recorder = state.recorder;
    this.hold = state.hold;
    this.tasks = state.tasks;
    this.effects = effects;
    this.strategyMayLeg = mayLeg(state.strategy);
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

  /**
   * Rules C7 and B10: legs as many units as the legs' best prices have, but never into its firm.
   */
  void leg(BookOrder order) {
    long units = Math.min(order.open(), hold.market().unitsFor(order.side()));
    if (hold.market().needsSelfTradeCheck(order)) {
      tasks.doNext(new StrategyTask.TakeLegs(order.ref()));
      hold.checkSelfTrade(order, units);
      return;
    }
    if (hold.market().wouldSelfTrade(order)) {
      effects.because(() -> "B10: it would leg into an order of its own firm");
      recorder.cancel(order, Reason.SELF_TRADE);
      return;
    }
    long price = hold.market().best(order.side().opposite()) / SyntheticMarket.SCALE;
    recorder.leg(order, units, price, hold.leg(order, units));
  }

  /**
   * Rule C7: an incoming order takes the complex book up to the legs' price. * Says whether it must
   * then leg.
   */
  boolean takeBookBeforeLegs(BookOrder order, long limit, ContraInterest interest) {
    Side side = order.side();
    boolean legs = legsAt(order, limit);
    long reach = limit;
    if (legs) {
      long legging = hold.market().best(side.opposite()) / SyntheticMarket.SCALE;
      reach = hold.market().hasCustomer(side.opposite()) ? legging - side.sign() : legging;
    }
    takeFromBook(order, reach, interest, contra -> true);
    return legs && order.open() > 0;
  }

  /**
   * Rules C5 and C12: trades with each level once, best first; an all-or-none order, only if they
   * fill it. Says whether that changed anything.
   */
  boolean takeFromBook(
      BookOrder order, long limit, ContraInterest interest, Predicate<BookOrder> eligible) {
    MatchPlan plan = new MatchPlan(order);
    for (long price : interest.prices(limit)) {
      if (plan.left() > 0 && hold.pricer().couldPrice(price)) {
        plan.addLevel(
            () -> {
              List<BookOrder> contras =
                  interest.at(price).stream()
                      .filter(eligible)
                      .filter(contra -> plan.open(contra) > 0)
                      .toList();
              return hold.pricer()
                  .fills(order, price, contras, priced -> share(priced, plan, interest));
            });
      }
    }
    boolean cancelledWhole = plan.left() == 0 && plan.filled() == 0;
    if (order.isAllOrNone() && plan.filled() < order.open() && !cancelledWhole) {
      return false;
    }
    plan.execute(
        recorder,
        effects,
        fill -> execute(order, fill, BookFact.Traded.Kind.incoming(order.side())));
    return !plan.isEmpty();
  }

  /** Makes a trade between two complex orders. */
  void execute(BookOrder order, PricedFill fill, BookFact.Traded.Kind kind) {
    recorder.trade(order, fill.contra(), fill.units(), fill.price(), kind, fill.legPrices());
    hold.recordStockLeg(
        order, fill.contra(), fill.units(), fill.legPrices(), kind == BookFact.Traded.Kind.QCC);
  }

  /** Rules B3 and C12: all-or-none orders come last, by time, if enough is left for them. */
  private List<Allocation.Share> share(
      List<BookOrder> contras, MatchPlan plan, ContraInterest interest) {
    long quantity = plan.left();
    ToLongFunction<BookOrder> size = interest.sizes(contras, plan::open);
    ClassSettings settings = book.settings();
    List<Allocation.Share> shares =
        new ArrayList<>(
            Allocation.share(
                contras,
                contra -> contra.isAllOrNone() ? 0 : size.applyAsLong(contra),
                quantity,
                settings.customerPriority(),
                settings.proRata()));
    long left = quantity - Allocation.total(shares);
    for (BookOrder contra : contras) {
      if (contra.isAllOrNone() && plan.open(contra) <= left) {
        shares.add(new Allocation.Share(contra, plan.open(contra)));
        left -= plan.open(contra);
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
