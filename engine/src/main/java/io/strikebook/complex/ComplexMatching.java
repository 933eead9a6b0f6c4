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
import io.strikebook.hold.LegGrant;
import io.strikebook.machine.Effects;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import io.strikebook.synthetic.FillPricer;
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
    return canLeg(order, hold.market());
  }

  private boolean canLeg(BookOrder order, SyntheticMarket market) {
    return strategyMayLeg && !order.isAllOrNone() && market.unitsFor(order.side()) > 0;
  }

  /** Whether the order can leg, and the SBO has reached this price. */
  boolean legsAt(BookOrder order, long price) {
    return legsAt(order, price, hold.market());
  }

  private boolean legsAt(BookOrder order, long price, SyntheticMarket market) {
    Side side = order.side();
    return canLeg(order, market)
        && side.reaches(price * SyntheticMarket.SCALE, market.best(side.opposite()));
  }

  /** Rule B14: cancels an IOC that cannot fill its minimum. */
  void checkMinimum(BookOrder order, StrategyTask.CheckMinimum task) {
    long limit = effectiveLimit(order, task.drillPrice());
    if (!task.surveyed() && legsAt(order, limit)) {
      tasks.doNext(new StrategyTask.CheckMinimum(order.ref(), task.drillPrice(), true));
      hold.survey(order);
    } else if (!fillsMinimum(order, limit)) {
      effects.because(
          () -> "B14: it cannot fill its minimum of " + order.terms().minQuantity() + " at once");
      recorder.cancel(order, Reason.MIN_QUANTITY);
    }
  }

  /** Follows rule C7 on a copy of the market. Each legging uses up at most one price of a leg. */
  private boolean fillsMinimum(BookOrder order, long limit) {
    Side side = order.side();
    long least = order.terms().minQuantity();
    SyntheticMarket market = hold.market().copy();
    ContraInterest interest = new ContraInterest(book, side.opposite());
    MatchPlan plan = new MatchPlan(order);
    for (int i = 0; i < LegGrant.SURVEY_DEPTH && plan.filled() < least; i++) {
      FillPricer pricer = new FillPricer(market, book.settings());
      addLevels(plan, order, reachInBook(order, limit, market), interest, contra -> true, pricer);
      if (plan.left() == 0 || !legsAt(order, limit, market) || market.isAtOwnFirm(side)) {
        break;
      }
      long units = Math.min(plan.left(), market.unitsFor(side));
      plan.addLegging(units);
      market.take(side, units, book.settings().customerPriority());
    }
    return plan.filled() >= least && (!order.isAllOrNone() || plan.filled() == order.open());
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
   * Rule C7: an incoming order takes the complex book up to the legs' price. Says whether it must
   * then leg.
   */
  boolean takeBookBeforeLegs(BookOrder order, long limit, ContraInterest interest) {
    takeFromBook(order, reachInBook(order, limit, hold.market()), interest, contra -> true);
    return order.open() > 0 && legsAt(order, limit);
  }

  private long reachInBook(BookOrder order, long limit, SyntheticMarket market) {
    if (!legsAt(order, limit, market)) {
      return limit;
    }
    Side side = order.side();
    long legging = market.best(side.opposite()) / SyntheticMarket.SCALE;
    return market.hasCustomer(side.opposite()) ? legging - side.sign() : legging;
  }

  /**
   * Rules C5 and C12: trades with each level once, best first; an all-or-none order, only if they
   * fill it. Says whether that changed anything.
   */
  boolean takeFromBook(
      BookOrder order, long limit, ContraInterest interest, Predicate<BookOrder> eligible) {
    MatchPlan plan = new MatchPlan(order);
    addLevels(plan, order, limit, interest, eligible, hold.pricer());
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

  private void addLevels(
      MatchPlan plan,
      BookOrder order,
      long limit,
      ContraInterest interest,
      Predicate<BookOrder> eligible,
      FillPricer pricer) {
    for (long price : interest.prices(limit)) {
      if (plan.left() > 0 && pricer.couldPrice(price)) {
        List<BookOrder> level = interest.at(price).stream().filter(eligible).toList();
        plan.addLevel(
            level,
            () ->
                pricer.fills(
                    order,
                    price,
                    level.stream().filter(contra -> plan.open(contra) > 0).toList(),
                    priced -> share(priced, plan, interest)));
      }
    }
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
    ToLongFunction<BookOrder> size = interest.sizes(contras, plan::open, plan.levelFills());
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
