package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.PriceLevel;
import io.strikebook.hold.PendingDisplay;
import io.strikebook.machine.Effects;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.List;

/** Rule B8: market makers' two-sided quotes. Each side is an order in the book. */
final class QuoteRules {
  private static final Side[] SIDES = Side.values();

  private final Book book;
  private final BookRecorder recorder;
  private final SimpleMatching matching;
  private final AuctionBarrier barrier;
  private final Effects effects;

  QuoteRules(
      Book book,
      BookRecorder recorder,
      SimpleMatching matching,
      AuctionBarrier barrier,
      Effects effects) {
    this.book = book;
    this.recorder = recorder;
    this.matching = matching;
    this.barrier = barrier;
    this.effects = effects;
  }

  /** Changed sides leave; then the bid is to enter, and then the offer. */
  void take(OrderRequest.Quote quote) {
    effects.because(() -> "B8: the maker's new quote replaces its last");
    recorder.tell(quote.member(), new OrderEvent.QuoteTaken(quote.request()));
    List<SeriesTask> entering = new ArrayList<>(2);
    for (Side side : SIDES) {
      OrderRef ref = OrderRef.quote(quote.member(), side);
      BookOrder old = book.find(ref);
      if (old != null && keepsPlace(old, quote)) {
        shrink(old, quote.size(side));
        continue;
      }
      if (old != null) {
        recorder.record(new BookFact.Cancelled(ref, old.open(), Reason.USER));
      }
      if (quote.price(side) != NONE) {
        recorder.record(new BookFact.Accepted(ref, quote.terms(side)));
        entering.add(new SeriesTask.Enter(ref));
      }
    }
    barrier.doNext(entering);
  }

  /**
   * Rule A3: on receipt, a changed side that reaches nobody else's order counts as about to show.
   */
  void judge(OrderRequest.Quote quote, Side side) {
    BookOrder old = book.find(OrderRef.quote(quote.member(), side));
    if (!book.isOpen()
        || quote.price(side) == NONE
        || (old != null && keepsPlace(old, quote))
        || reachesAnother(quote, side)) {
      return;
    }
    PendingDisplay display =
        new PendingDisplay(side, matching.displayPrice(side, quote.price(side)), false);
    if (display.price() != NONE && barrier.needsRulings(display)) {
      barrier.park(display);
    }
  }

  private boolean reachesAnother(OrderRequest.Quote quote, Side side) {
    OrderRef own = OrderRef.quote(quote.member(), side.opposite());
    for (PriceLevel level : book.ladder(side.opposite()).reaching(quote.price(side))) {
      for (BookOrder order : level) {
        if (!order.ref().equals(own)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean keepsPlace(BookOrder old, OrderRequest.Quote quote) {
    return quote.price(old.side()) == old.terms().limit() && quote.size(old.side()) <= old.open();
  }

  private void shrink(BookOrder side, long size) {
    if (size < side.open()) {
      recorder.record(
          new BookFact.Replaced(
              side.ref(),
              side.terms().quantity() - side.open() + size,
              side.terms().limit(),
              true));
    }
  }
}
