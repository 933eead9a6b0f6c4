package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Allocation;
import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.PriceLadder;
import io.strikebook.book.PriceLevel;
import io.strikebook.hold.HoldMessage;
import io.strikebook.hold.LegHolds;
import io.strikebook.hold.PendingDisplay;
import io.strikebook.machine.Effects;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;

/** Rules B3 and B5: an incoming order trades with the book, and what is left of it is displayed. */
final class SimpleMatching {
  private final Book book;
  private final BookRecorder recorder;
  private final NbboTracker market;
  private final LegHolds holds;
  private final AuctionBarrier barrier;
  private final StopElections elections;
  private final Effects effects;

  SimpleMatching(
      Book book,
      BookRecorder recorder,
      NbboTracker market,
      LegHolds holds,
      AuctionBarrier barrier,
      StopElections elections,
      Effects effects) {
    this.book = book;
    this.recorder = recorder;
    this.market = market;
    this.holds = holds;
    this.barrier = barrier;
    this.elections = elections;
    this.effects = effects;
  }

  /** Rule D1: a market order counts as a limit at the grid's last price. */
  long limitOf(BookOrder order) {
    return order.terms().isMarket()
        ? book.settings().tick().extreme(order.side())
        : order.terms().limit();
  }

  /**
   * Trades up to the order's limit, the drill-through price if there is one, and the away quote.
   *
   * @param cause why the order comes in, for an explanation
   */
  void trade(BookOrder incoming, long drillPrice, Supplier<String> cause) {
    long reach = reach(incoming, drillPrice);
    PriceLadder resting = book.ladder(incoming.side().opposite());
    BookFact.Traded.Kind kind = BookFact.Traded.Kind.incoming(incoming.side());
    for (PriceLevel level = resting.bestReaching(reach);
        level != null && incoming.open() > 0;
        level = resting.bestReaching(reach)) {
      long price = level.price();
      share(
          level,
          incoming.open(),
          cause,
          (order, share) -> recorder.trade(incoming, order, share, price, kind, List.of()));
      elections.seeTrade(price);
    }
  }

  /** Rule B9: whether {@link #trade} would fill the order. */
  boolean canFill(BookOrder incoming, long drillPrice) {
    List<PriceLevel> levels =
        book.ladder(incoming.side().opposite()).reaching(reach(incoming, drillPrice));
    return levels.stream().mapToLong(PriceLevel::quantity).sum() >= incoming.open();
  }

  /** Rule C6: one leg of a complex order, which the strategy has decided on under its hold. */
  void tradeLeg(HoldMessage.LegTrade trade) {
    PriceLevel level = book.ladder(trade.side().opposite()).best();
    if (level == null || level.price() != trade.price() || level.quantity() < trade.quantity()) {
      throw new IllegalStateException("the granted market is gone for " + trade);
    }
    share(
        level,
        trade.quantity(),
        () -> "C6: a complex order legs at the best price",
        (order, share) -> recorder.tradeWithComplex(trade.order(), order, share));
    elections.seeTrade(trade.price());
  }

  /** Displays an order that has traded what it can. This must be the last act of its task. */
  void rest(BookOrder order, long drillPrice, Supplier<String> cause) {
    effects.because(cause);
    long own = order.side().tightest(limitOf(order), drillPrice);
    long price = displayPrice(order.side(), own);
    if (price != own) {
      explainHeldBack(order.side(), own, price, cause);
    }
    if (price == NONE) {
      recorder.cancel(order, Reason.WOULD_LOCK);
    } else if (!holds.hasAuctions() || !parks(order, price, drillPrice)) {
      recorder.display(order, price, drillPrice);
    }
  }

  /** Rule B5: where an order with this price may show; {@code NONE} if nowhere. */
  long displayPrice(Side side, long price) {
    Grid grid = book.settings().tick();
    long away = market.away(side.opposite());
    long shown =
        away != NONE && side.reaches(price, away)
            ? grid.behind(side, away)
            : grid.within(side, price);
    return shown > 0 && shown <= Price.MAX ? shown : NONE;
  }

  /** Rule B5: the held-back orders that could now show a better price, in time order. */
  List<BookOrder> freed() {
    List<BookOrder> freed = new ArrayList<>();
    for (BookOrder order : book.heldBack()) {
      long price =
          displayPrice(order.side(), order.side().tightest(limitOf(order), order.drillPrice()));
      if (price != NONE && order.side().isThrough(price, order.price())) {
        freed.add(order);
      }
    }
    return freed;
  }

  /** Rule B3: fills a quantity from one level, and explains each share where orders compete. */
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

  /** Rule A3: an order at a new price is displayed nowhere until the auctions have ruled on it. */
  private boolean parks(BookOrder order, long price, long drillPrice) {
    if (order.location() == OrderLocation.BOOK && order.price() == price) {
      return false;
    }
    recorder.move(order, OrderLocation.NOWHERE);
    PendingDisplay display = new PendingDisplay(order.side(), price, order.isCustomer());
    if (!barrier.needsRulings(display)) {
      return false;
    }
    barrier.doNext(List.of(new SeriesTask.Show(order.ref(), price, drillPrice)));
    barrier.park(display);
    return true;
  }

  private long reach(BookOrder order, long drillPrice) {
    Side side = order.side();
    return side.tightest(side.tightest(limitOf(order), drillPrice), market.away(side.opposite()));
  }

  private void explainHeldBack(Side side, long own, long price, Supplier<String> cause) {
    long away = market.away(side.opposite());
    if (away != NONE && side.reaches(own, away)) {
      effects.because(
          () ->
              cause.get()
                  + "; B5: "
                  + Price.format(own)
                  + " would lock or cross the away "
                  + (side == Side.BUY ? "offer " : "bid ")
                  + Price.format(away)
                  + (price == NONE
                      ? ", and no tick lies behind it"
                      : ", so it shows one tick behind"));
    }
  }
}
