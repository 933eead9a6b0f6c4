package io.strikebook.series;

import static java.util.Objects.requireNonNull;

import io.strikebook.book.Allocation;
import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.MatchPlan;
import io.strikebook.book.PriceLadder;
import io.strikebook.book.PriceLevel;
import io.strikebook.book.PricedFill;
import io.strikebook.hold.HoldMessage;
import io.strikebook.hold.LegGrant;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Invariants;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Rule B3: an incoming order, or a leg of a complex one, trades with a series' book. */
final class SimpleMatching {
  private final Book book;
  private final BookRecorder recorder;
  private final NbboTracker market;
  private final StopElections elections;
  private final Effects effects;

  SimpleMatching(
      BookRecorder recorder, NbboTracker market, StopElections elections, Effects effects) {
    this.book = recorder.book();
    this.recorder = recorder;
    this.market = market;
    this.elections = elections;
    this.effects = effects;
  }

  /**
   * Trades up to the order's limit, the drill-through price if there is one, and the away quote. A
   * post-only order trades nothing (rule B11).
   *
   * @param cause why the order comes in, for an explanation
   */
  void trade(BookOrder incoming, long drillPrice, Supplier<String> cause) {
    long reach = reach(incoming, drillPrice);
    PriceLadder resting = book.ladder(incoming.side().opposite());
    BookFact.Traded.Kind kind = BookFact.Traded.Kind.incoming(incoming.side());
    for (PriceLevel level = resting.bestReaching(reach);
        level != null && incoming.open() > 0 && !incoming.terms().postOnly();
        level = resting.bestReaching(reach)) {
      long price = level.price();
      long trades = book.trades();
      ObjLongConsumer<BookOrder> fill =
          (order, share) -> recorder.trade(incoming, order, share, price, kind, List.of());
      if (hasOwnOrder(level, incoming.firm(), incoming.terms().selfTrade())) {
        effects.because(cause);
        plan(incoming, List.of(level))
            .execute(recorder, effects, each -> fill.accept(each.contra(), each.units()));
      } else {
        share(level, incoming.open(), cause, fill);
      }
      if (book.trades() > trades) {
        elections.seeTrade(price);
      }
    }
  }

  /** Rules B9 and B14: how much of the order {@link #trade} would fill. */
  long fillable(BookOrder incoming, long drillPrice) {
    PriceLadder resting = book.ladder(incoming.side().opposite());
    return plan(incoming, resting.reaching(reach(incoming, drillPrice))).filled();
  }

  /** Rule C6: one leg of a complex order, which the strategy has decided on under its hold. */
  void tradeLeg(HoldMessage.LegTrade trade) {
    share(
        grantedLevel(trade),
        trade.quantity(),
        () -> "C6: a complex order legs at the best price",
        (order, share) -> recorder.tradeWithComplex(trade.order(), order, share));
    elections.seeTrade(trade.price());
  }

  /** Rule B10: whether {@link #tradeLeg} would fill an order that the complex one must not meet. */
  boolean wouldSelfTrade(HoldMessage.SelfTradeCheck check) {
    return shares(grantedLevel(check.trade()), BookOrder::open, check.trade().quantity()).stream()
        .anyMatch(share -> share.contra().mustNotTradeWith(check.firm(), check.prevention()));
  }

  /** Rules B10 and B14: the best price with an order that the complex one must not meet, or 0. */
  long ownFirmPrice(HoldMessage.Survey survey) {
    PriceLadder resting = book.ladder(survey.side().opposite());
    for (int i = 0; i < Math.min(resting.size(), LegGrant.SURVEY_DEPTH); i++) {
      if (hasOwnOrder(resting.level(i), survey.firm(), survey.prevention())) {
        return resting.level(i).price();
      }
    }
    return 0;
  }

  private PriceLevel grantedLevel(HoldMessage.LegTrade trade) {
    PriceLevel level = requireNonNull(book.ladder(trade.side().opposite()).best());
    Invariants.check(
        level.price() == trade.price() && level.quantity() >= trade.quantity(),
        "a held leg still has the market that it granted");
    return level;
  }

  private static boolean hasOwnOrder(
      PriceLevel level, String firm, @Nullable SelfTradePrevention prevention) {
    if (prevention != null) {
      for (BookOrder resting : level) {
        if (resting.mustNotTradeWith(firm, prevention)) {
          return true;
        }
      }
    }
    return false;
  }

  private MatchPlan plan(BookOrder incoming, List<PriceLevel> levels) {
    MatchPlan plan = new MatchPlan(incoming);
    for (PriceLevel level : levels) {
      if (plan.left() == 0) {
        break;
      }
      for (Iterable<BookOrder> rank : ranks(level)) {
        plan.addLevel(rank, () -> shares(rank, plan::open, plan.left()));
      }
    }
    return plan;
  }

  /** By time, each order is a rank of its own, so that rule B10 need not share the level again. */
  private List<? extends Iterable<BookOrder>> ranks(PriceLevel level) {
    return book.settings().proRata()
        ? List.of(level)
        : shares(level, BookOrder::open, level.quantity()).stream()
            .map(fill -> List.of(fill.contra()))
            .toList();
  }

  private List<PricedFill> shares(
      Iterable<BookOrder> orders, ToLongFunction<BookOrder> open, long quantity) {
    ClassSettings settings = book.settings();
    return Allocation.share(orders, open, quantity, settings.customerPriority(), settings.proRata())
        .stream()
        .map(
            share ->
                new PricedFill(share.order(), share.quantity(), share.order().price(), List.of()))
        .toList();
  }

  /** Fills a quantity from one level, and explains each share where orders compete. */
  private void share(
      PriceLevel level, long quantity, Supplier<String> cause, ObjLongConsumer<BookOrder> fill) {
    ClassSettings settings = book.settings();
    boolean contested = level.isShared() && level.quantity() > quantity;
    long first = settings.customerPriority() ? level.customerQuantity() : 0;
    long others = level.quantity() - first;
    effects.because(cause);
    Allocation.share(
        level,
        quantity,
        settings,
        (order, share) -> {
          if (contested) {
            long open = order.open();
            effects.because(
                () ->
                    cause.get()
                        + "; "
                        + Allocation.explain(
                            order.isCustomer(), open, quantity - first, others, settings));
          }
          fill.accept(order, share);
        });
  }

  private long reach(BookOrder order, long drillPrice) {
    Side side = order.side();
    long limit = order.limitOn(book.settings().tick());
    return side.tightest(side.tightest(limit, drillPrice), market.awayLimit(order));
  }
}
