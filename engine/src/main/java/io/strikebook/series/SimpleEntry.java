package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.CancelReplace;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.SessionRules;
import io.strikebook.machine.Effects;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Price;
import io.strikebook.settings.Provision;

/** The ways into a series' book: on receipt, by a replace, by election, and after a wait. */
final class SimpleEntry {
  private final Book book;
  private final BookRecorder recorder;
  private final NbboTracker market;
  private final WideMarket wideMarket;
  private final SharedReferences references;
  private final SessionRules sessions;
  private final CancelReplace changes;
  private final EntryChecks checks;
  private final DrillThroughRules drillThrough;
  private final Effects effects;

  SimpleEntry(
      SeriesState state,
      SessionRules sessions,
      CancelReplace changes,
      DrillThroughRules drillThrough,
      Effects effects) {
    this.book = state.book;
    this.recorder = state.recorder;
    this.market = state.market;
    this.wideMarket = state.wideMarket;
    this.references = state.references;
    this.sessions = sessions;
    this.changes = changes;
    this.checks = new EntryChecks(book, market, state.drills);
    this.drillThrough = drillThrough;
    this.effects = effects;
  }

  void onReceipt(OrderRequest.Enter enter) {
    Refusal refusal = sessions.checkExpiry(enter.terms());
    refusal = refusal != null ? refusal : checks.onReceipt(enter.terms());
    if (refusal != null) {
      recorder.refuse(enter, refusal);
      return;
    }
    BookOrder order = recorder.accept(enter.ref(), enter.terms());
    if (!deferUntilDue(order)) {
      checkAndEnter(order, market.nbbo(), Entrance.RECEIPT);
    }
  }

  /** Rule B7: the checks, rule P2's new limit included, see the original still in place. */
  void replace(OrderRequest.Replace replace) {
    Nbbo withOriginal = market.nbbo();
    BookOrder order = changes.replace(replace, checks::onReplace);
    if (order != null && !deferUntilDue(order)) {
      limitIfNoBid(order, withOriginal);
      enter(order, market.nbbo(), Entrance.RECEIPT);
    }
  }

  /** A side of a quote, or an order left from an opening, neither of which meets rule W2. */
  void quoteOrQueued(BookOrder order) {
    if (!deferUntilDue(order)) {
      checkAndEnter(order, market.nbbo(), Entrance.QUOTE_OR_QUEUE);
    }
  }

  /** Rule O5. */
  void afterOpeningAuction(BookOrder order, long reference) {
    drillThrough.enter(order, reference, Entrance.OPENING_AUCTION, null);
  }

  /**
   * Rule O6. A market order skips the width check, as in any opening. It meets the others, since
   * with no reference it would rest at the highest price.
   */
  void afterForcedOpening(BookOrder order) {
    Nbbo nbbo = market.nbbo();
    if (nbbo.against(order.side()) == NONE || book.status().limitState()) {
      checkAndEnter(order, nbbo, Entrance.FORCED_OPENING);
    } else {
      enter(order, nbbo, Entrance.FORCED_OPENING);
    }
  }

  /** Rule S2. */
  void elected(BookOrder stop) {
    long group =
        book.settings().has(Provision.ELECTED_STOPS_SHARE_REFERENCE) ? NONE : stop.terms().stop();
    checkAndEnter(stop, references.take(group), Entrance.ELECTION);
  }

  /** Rule S3. */
  void atTheClose(BookOrder order) {
    if (deferUntilDue(order)) {
      return;
    }
    if (book.settings().has(Provision.CLOSE_ORDERS_SHARE_REFERENCE)) {
      checkAndEnter(order, references.take(NONE), Entrance.CLOSE);
    } else {
      checkAndEnter(order, market.nbbo(), Entrance.RECEIPT);
    }
  }

  /** Puts an order where it must wait, if it must, and says whether it did. */
  private boolean deferUntilDue(BookOrder order) {
    if (order.terms().isStop() && !order.isElected()) {
      effects.because(() -> "S1: waits to be elected");
      recorder.move(order, OrderLocation.STOP);
      return true;
    }
    return sessions.deferUntilDue(order);
  }

  /** Rules P2 and P5: a market order meets its checks against its reference NBBO. */
  private void checkAndEnter(BookOrder order, Nbbo nbbo, Entrance entrance) {
    Refusal refusal = order.terms().isMarket() ? checks.marketOrder(order.terms(), nbbo) : null;
    if (refusal != null) {
      effects.because(() -> "P5: " + refusal.rule() + ", " + refusal.detail());
      recorder.cancel(order, refusal.reason());
      return;
    }
    limitIfNoBid(order, nbbo);
    enter(order, nbbo, entrance);
  }

  private void enter(BookOrder order, Nbbo nbbo, Entrance entrance) {
    WideMarket.Benchmark benchmark =
        entrance.takesBenchmark() ? wideMarket.benchmark(order, nbbo) : null;
    drillThrough.enter(order, nbbo.against(order.side()), entrance, benchmark);
  }

  /** Rule P2. */
  private void limitIfNoBid(BookOrder order, Nbbo nbbo) {
    if (order.terms().isMarket() && EntryChecks.becomesLimit(order.terms(), nbbo)) {
      effects.because(
          () ->
              "P2: with no NBB and an NBO of "
                  + Price.format(nbbo.offer())
                  + ", it becomes a limit order at one tick");
      recorder.setLimit(order, book.settings().tick().lowTick());
    }
  }
}
