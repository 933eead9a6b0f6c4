package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.TaskQueue;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.List;

/** Rule S1: which stops are elected. */
final class StopElections {
  private static final SeriesFact.TradesSeen NO_TRADES = new SeriesFact.TradesSeen(NONE, NONE);

  private final Book book;
  private final BookRecorder recorder;
  private final NbboTracker market;
  private final TaskQueue<SeriesTask> tasks;
  private final SharedReferences references;
  private final Effects effects;
  private SeriesFact.TradesSeen seen = NO_TRADES;

  StopElections(
      BookRecorder recorder,
      NbboTracker market,
      TaskQueue<SeriesTask> tasks,
      SharedReferences references,
      Effects effects) {
    this.book = recorder.book();
    this.recorder = recorder;
    this.market = market;
    this.tasks = tasks;
    this.references = references;
    this.effects = effects;
  }

  /** Notes a trade here or elsewhere, for the stops that are waiting now. */
  void seeTrade(long price) {
    if (book.isOpen() && book.waiting().hasStops()) {
      see(
          new SeriesFact.TradesSeen(
              Side.SELL.best(seen.low(), price), Side.BUY.best(seen.high(), price)));
    }
  }

  /** Rule S1: elects the stops that are due, and has them enter next. Says whether any were. */
  boolean elect() {
    if (!book.isOpen() || !book.waiting().hasStops()) {
      return false;
    }
    SeriesFact.TradesSeen trades = seen;
    see(NO_TRADES);
    List<BookOrder> elected = new ArrayList<>();
    for (Side side : Side.values()) {
      elected.addAll(
          book.waiting().stopsReached(side, side.best(furthest(trades, side), market.best(side))));
    }
    // Rule P6: a stop without a limit waits while the stock is in a limit state.
    boolean limitState = book.status().limitState();
    elected.removeIf(
        stop -> !book.takesPart(stop.terms()) || (limitState && stop.terms().isMarket()));
    elected.sort(BookOrder.BY_RECEIPT);
    for (BookOrder stop : elected) {
      effects.because(() -> explain(stop.terms(), furthest(trades, stop.side())));
      recorder.record(new BookFact.Elected(stop.ref()));
      recorder.tell(stop.ref().member(), new OrderEvent.Elected(stop.ref()));
    }
    references.clear();
    tasks.doNext(elected, SeriesTask.EnterElected::new);
    return !elected.isEmpty();
  }

  void apply(SeriesFact.TradesSeen fact) {
    seen = fact;
  }

  void snapshot(List<Fact> facts) {
    facts.add(seen);
  }

  private String explain(Terms terms, long trade) {
    Side side = terms.side();
    String cause =
        trade != NONE && side.reaches(trade, terms.stop())
            ? "a trade at " + Price.format(trade)
            : "the " + Nbbo.nameAgainst(side.opposite()) + " " + Price.format(market.best(side));
    return "S1: " + cause + " reaches the stop price " + Price.format(terms.stop());
  }

  private static long furthest(SeriesFact.TradesSeen trades, Side side) {
    return side == Side.BUY ? trades.high() : trades.low();
  }

  private void see(SeriesFact.TradesSeen fact) {
    if (!fact.equals(seen)) {
      effects.record(fact);
      apply(fact);
    }
  }
}
