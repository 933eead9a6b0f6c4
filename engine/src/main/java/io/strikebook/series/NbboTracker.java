package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.protocol.Side;
import io.strikebook.session.TradingSession;
import java.util.List;

/** Rule B2: the away quote and the NBBO, and what rule P1 remembers of them. */
final class NbboTracker {
  private final Book book;
  private final Effects effects;
  private SeriesFact.AwayChanged away = new SeriesFact.AwayChanged(NONE, NONE);
  private SeriesFact.Remembered remembered =
      new SeriesFact.Remembered(false, Nbbo.EMPTY, Nbbo.EMPTY);

  NbboTracker(Book book, Effects effects) {
    this.book = book;
    this.effects = effects;
  }

  /** The away bid for a buy, the away offer for a sell. */
  long away(Side side) {
    return side == Side.BUY ? away.bid() : away.offer();
  }

  /** Rule B5: the away price that limits an order. A sweep has none until it has shown (B13). */
  long awayLimit(BookOrder order) {
    return order.isSweeping() ? NONE : away(order.side().opposite());
  }

  /** The NBB for a buy, the NBO for a sell. */
  long best(Side side) {
    return side.best(away(side), book.ladder(side).bestPrice());
  }

  Nbbo nbbo() {
    return new Nbbo(best(Side.BUY), best(Side.SELL));
  }

  SeriesFact.Remembered remembered() {
    return remembered;
  }

  /** Takes a new away quote, and says whether it differs from the last. */
  boolean setAway(long bid, long offer) {
    boolean changed = bid != away.bid() || offer != away.offer();
    if (changed) {
      record(new SeriesFact.AwayChanged(bid, offer));
    }
    return changed;
  }

  /** Rule P1: notes the NBBO that stands after an input, until the regular opening. */
  void remember() {
    if (remembered.opened()) {
      return;
    }
    Nbbo now = nbbo();
    Nbbo last = remembered.last();
    SeriesFact.Remembered next =
        book.isOpen() && book.status().day().session() == TradingSession.REGULAR
            ? new SeriesFact.Remembered(true, Nbbo.EMPTY, Nbbo.EMPTY)
            : new SeriesFact.Remembered(
                false,
                new Nbbo(
                    now.bid() == NONE ? last.bid() : now.bid(),
                    now.offer() == NONE ? last.offer() : now.offer()),
                remembered.closing());
    if (!next.equals(remembered)) {
      record(next);
    }
  }

  /** Rule O1: keeps the closing NBBO for rule P1, and drops the away quote. */
  void endDay() {
    record(new SeriesFact.Remembered(false, Nbbo.EMPTY, nbbo()));
    setAway(NONE, NONE);
  }

  void apply(SeriesFact fact) {
    if (fact instanceof SeriesFact.AwayChanged changed) {
      away = changed;
    } else {
      remembered = (SeriesFact.Remembered) fact;
    }
  }

  void snapshot(List<Fact> facts) {
    facts.add(away);
    facts.add(remembered);
  }

  private void record(SeriesFact fact) {
    effects.record(fact);
    apply(fact);
  }
}
