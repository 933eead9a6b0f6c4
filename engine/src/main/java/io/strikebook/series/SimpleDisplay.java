package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.machine.Effects;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.settings.Grid;
import java.util.List;
import java.util.function.Supplier;

/** Rules B5 and B11 to B13: where a simple order shows once it has traded what it can. */
final class SimpleDisplay {
  private final Book book;
  private final BookRecorder recorder;
  private final NbboTracker market;
  private final AuctionBarrier barrier;
  private final Effects effects;

  SimpleDisplay(
      BookRecorder recorder, NbboTracker market, AuctionBarrier barrier, Effects effects) {
    this.book = recorder.book();
    this.recorder = recorder;
    this.market = market;
    this.barrier = barrier;
    this.effects = effects;
  }

  /**
   * Rule B12: cancels an order, or cuts its limit, if it would be held back and has asked for that.
   *
   * @param drillPrice {@code NONE} unless the order would rest in drill-through
   */
  void adjust(BookOrder order, long drillPrice) {
    PriceAdjust adjust = order.terms().adjust();
    if (adjust == PriceAdjust.FOLLOW) {
      return;
    }
    long locked = wouldLock(order, drillPrice);
    if (adjust == PriceAdjust.ONCE) {
      if (locked != NONE) {
        cutLimit(order, locked);
      }
    } else if (locked != NONE) {
      effects.because(
          () ->
              "B12: it would lock or cross "
                  + Price.format(locked)
                  + ", and asked to be cancelled instead");
      recorder.cancel(order, Reason.WOULD_LOCK);
    } else if (drillPrice != NONE) {
      effects.because(
          () ->
              "B12: it would rest at the drill-through price "
                  + Price.format(drillPrice)
                  + ", and asked to be cancelled instead");
      recorder.cancel(order, Reason.DRILL_THROUGH);
    }
  }

  /** Displays an order. This must be the last act of its task, as the auctions may be asked. */
  void rest(BookOrder order, long drillPrice, Supplier<String> cause) {
    long locked = wouldLock(order, drillPrice);
    long own = ownPrice(order, drillPrice);
    long price = priceBehind(order.side(), own, locked);
    effects.because(locked == NONE ? cause : explainHeldBack(order, own, locked, price, cause));
    if (price == NONE) {
      recorder.cancel(order, Reason.WOULD_LOCK);
    } else {
      barrier.display(order, price, drillPrice);
    }
  }

  /** Rule B5: where a side of a quote would show; {@code NONE} if nowhere. */
  long quotePrice(Side side, long limit) {
    return priceBehind(side, limit, reached(side, limit, market.away(side.opposite())));
  }

  /** Rules B5 and B11: the held-back orders that could now show a better price, in time order. */
  List<BookOrder> freed() {
    return book.heldBack(
        order -> {
          long drillPrice = order.drillPrice();
          long price =
              priceBehind(order.side(), ownPrice(order, drillPrice), wouldLock(order, drillPrice));
          return price != NONE && order.side().isThrough(price, order.price());
        });
  }

  /** Rule B11: whether our own market may have moved away from an order that it held back. */
  boolean mayFreePostOnly(Side side) {
    if (!book.instructions().hasPostOnly()) {
      return false;
    }
    long worst = book.ladder(side).worstHeldBackPrice();
    long blocking = market.best(side.opposite());
    return worst != NONE
        && (blocking == NONE
            || side.isThrough(book.settings().tick().behind(side, blocking), worst));
  }

  /** For a buy, the offer that holds it back: the away offer, or ours if it is post only. */
  private long wouldLock(BookOrder order, long drillPrice) {
    Side side = order.side();
    long ours = order.terms().postOnly() ? book.ladder(side.opposite()).bestPrice() : NONE;
    return reached(side, ownPrice(order, drillPrice), side.tightest(market.awayLimit(order), ours));
  }

  private long ownPrice(BookOrder order, long drillPrice) {
    return order.side().tightest(order.limitOn(book.settings().tick()), drillPrice);
  }

  private static long reached(Side side, long price, long opposite) {
    return opposite != NONE && side.reaches(price, opposite) ? opposite : NONE;
  }

  private long priceBehind(Side side, long own, long locked) {
    Grid grid = book.settings().tick();
    long shown = locked == NONE ? grid.within(side, own) : grid.behind(side, locked);
    return shown > 0 && shown <= Price.MAX ? shown : NONE;
  }

  /** An away price may lie between ticks. Then the order shows at its new limit. */
  private void cutLimit(BookOrder order, long locked) {
    long limit = book.settings().tick().within(order.side(), locked);
    if (limit == order.terms().limit() || priceBehind(order.side(), limit, locked) == NONE) {
      return;
    }
    effects.because(() -> "B12: its limit is cut for good to " + Price.format(limit));
    if (limit == locked) {
      recorder.record(new BookFact.LimitSet(order.ref(), limit));
    } else {
      recorder.setLimit(order, limit);
    }
  }

  private Supplier<String> explainHeldBack(
      BookOrder order, long own, long locked, long price, Supplier<String> cause) {
    boolean away = locked == market.awayLimit(order);
    return () ->
        cause.get()
            + (away ? "; B5: " : "; B11: ")
            + Price.format(own)
            + (away ? " would lock or cross the away " : " would lock or cross our ")
            + (order.side() == Side.BUY ? "offer " : "bid ")
            + Price.format(locked)
            + (price == NONE ? ", and no tick lies behind it" : ", so it shows one tick behind");
  }
}
