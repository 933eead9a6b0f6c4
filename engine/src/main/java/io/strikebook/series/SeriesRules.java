package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.admission.Admission;
import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.CancelReplace;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.SessionRules;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.feed.FeedEvent;
import io.strikebook.hold.HoldMessage;
import io.strikebook.hold.LegHolds;
import io.strikebook.machine.Effects;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.session.SessionMessage;
import java.util.List;

/** Takes each of a series' inputs through the rules, to its end or to the auction barrier. */
final class SeriesRules {
  private final String symbol;
  private final Book book;
  private final LegHolds holds;
  private final NbboTracker market;
  private final AuctionBarrier barrier;
  private final StopElections elections;
  private final BookRecorder recorder;
  private final Effects effects;
  private final CancelReplace changes;
  private final SessionRules sessions;
  private final EntryChecks checks;
  private final SimpleMatching matching;
  private final DrillThroughRules drillThrough;
  private final QuoteRules quotes;
  private final OpeningRules opening;

  SeriesRules(
      String symbol,
      DrillThroughTracker drills,
      BookRecorder recorder,
      LegHolds holds,
      NbboTracker market,
      AuctionBarrier barrier,
      StopElections elections,
      Effects effects) {
    this.symbol = symbol;
    this.book = drills.book();
    this.recorder = recorder;
    this.holds = holds;
    this.market = market;
    this.barrier = barrier;
    this.elections = elections;
    this.effects = effects;
    this.changes = new CancelReplace(book, recorder, effects);
    this.sessions = new SessionRules(book, recorder, effects);
    this.checks = new EntryChecks(market, drills);
    this.matching = new SimpleMatching(book, recorder, market, holds, barrier, elections, effects);
    this.drillThrough = new DrillThroughRules(recorder, drills, matching, barrier, effects);
    this.quotes = new QuoteRules(book, recorder, matching, barrier, effects);
    this.opening = new OpeningRules(book, recorder, sessions, market, elections, barrier, effects);
  }

  void request(OrderRequest request) {
    if (request instanceof OrderRequest.Cancel cancel) {
      changes.cancel(cancel);
    } else if (request instanceof OrderRequest.Replace replace) {
      replace(replace);
    } else if (!book.status().listed()) {
      recorder.refuse(request, Admission.unlisted(symbol));
    } else if (request instanceof OrderRequest.Quote quote) {
      quote(quote);
    } else {
      order((OrderRequest.Enter) request);
    }
  }

  void feed(FeedEvent event) {
    if (event instanceof FeedEvent.Sale sale) {
      elections.seeTrade(sale.price());
      return;
    }
    FeedEvent.AwayQuote away = (FeedEvent.AwayQuote) event;
    Nbbo before = market.nbbo();
    if (book.status().listed() && market.setAway(away.bid(), away.offer())) {
      barrier.doNext(List.of(new SeriesTask.FreeHeldBack()));
      barrier.doNext(drillThrough.restarts(before, market.nbbo()));
    }
  }

  void follow(SessionMessage.Directive directive) {
    if (sessions.endsDay(directive)) {
      market.endDay();
    }
    sessions.follow(directive);
    barrier.doNext(
        sessions.dueAtClose().stream()
            .map(order -> new SeriesTask.EnterAtClose(order.ref()))
            .toList());
  }

  void endPeriod() {
    drillThrough.endPeriod();
  }

  void tradeLeg(HoldMessage.LegTrade trade) {
    matching.tradeLeg(trade);
  }

  /** Does what is left of an input, with the opening and the elections that follow it. */
  void finish() {
    while (barrier.parked() == null) {
      SeriesTask task = barrier.poll();
      if (task != null) {
        run(task);
      } else if (!opening.attempt() && !elections.elect()) {
        market.remember();
        return;
      }
    }
  }

  private void order(OrderRequest.Enter enter) {
    Refusal refusal = checks.onReceipt(enter.terms());
    if (refusal == null) {
      admit(recorder.accept(enter.ref(), enter.terms()));
    } else {
      recorder.refuse(enter, refusal);
    }
  }

  /** Rule B7: the checks, rule P2's new limit included, see the original still in place. */
  private void replace(OrderRequest.Replace replace) {
    Nbbo withOriginal = market.nbbo();
    BookOrder order = changes.replace(replace, checks::onReplace);
    if (order != null && !waits(order)) {
      limitIfNoBid(order, withOriginal);
      enterAtNbbo(order);
    }
  }

  private void quote(OrderRequest.Quote quote) {
    if (holds.hasAuctions()) {
      barrier.doNext(
          List.of(
              new SeriesTask.JudgeQuote(quote, Side.BUY),
              new SeriesTask.JudgeQuote(quote, Side.SELL),
              new SeriesTask.TakeQuote(quote)));
    } else {
      quotes.take(quote);
    }
  }

  /** Sends an order to where it must wait, or else into the book at the present NBBO. */
  private void admit(BookOrder order) {
    if (waits(order)) {
      return;
    }
    if (order.terms().isMarket()) {
      enterAt(order, market.nbbo(), Nbbo.nameAgainst(order.side()));
    } else {
      enterAtNbbo(order);
    }
  }

  /** Puts an order where it must wait, if it must. */
  private boolean waits(BookOrder order) {
    if (order.terms().isStop() && !order.isElected()) {
      effects.because(() -> "S1: waits to be elected");
      recorder.move(order, OrderLocation.STOP);
      return true;
    }
    return sessions.deferUntilDue(order);
  }

  private void enterAtNbbo(BookOrder order) {
    Side side = order.side();
    drillThrough.enter(order, market.best(side.opposite()), Nbbo.nameAgainst(side));
  }

  /** Rules P2 and P5: a market order meets its checks against its reference NBBO. */
  private void enterAt(BookOrder order, Nbbo nbbo, String source) {
    Refusal refusal = order.terms().isMarket() ? checks.marketOrder(order.terms(), nbbo) : null;
    if (refusal != null) {
      effects.because(() -> "P5: " + refusal.rule() + ", " + refusal.detail());
      recorder.cancel(order, refusal.reason());
      return;
    }
    limitIfNoBid(order, nbbo);
    drillThrough.enter(order, nbbo.against(order.side()), source);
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

  private void run(SeriesTask task) {
    if (task instanceof SeriesTask.Enter enter) {
      admit(book.get(enter.ref()));
    } else if (task instanceof SeriesTask.EnterAtClose enter) {
      admit(book.get(enter.ref()));
    } else if (task instanceof SeriesTask.EnterElected enter) {
      BookOrder stop = book.get(enter.ref());
      enterAt(stop, elections.referenceOf(stop), "the elected stops' reference (S2)");
    } else if (task instanceof SeriesTask.EnterFromOpening enter) {
      drillThrough.enter(book.get(enter.ref()), enter.reference(), "the collar's limit (O5)");
    } else if (task instanceof SeriesTask.NextPeriod step) {
      drillThrough.reenter(step.ref(), order -> step.ended().stepText(order.terms()));
    } else if (task instanceof SeriesTask.Restart restart) {
      drillThrough.restart(restart);
    } else if (task instanceof SeriesTask.Restarted restarted) {
      drillThrough.restarted(restarted.ref());
    } else if (task instanceof SeriesTask.FreeHeldBack) {
      barrier.doNext(
          matching.freed().stream().map(order -> new SeriesTask.Freed(order.ref())).toList());
    } else if (task instanceof SeriesTask.Freed freed) {
      drillThrough.reenter(
          freed.ref(), order -> "B5: the away quote has moved, so it comes in again");
    } else if (task instanceof SeriesTask.JudgeQuote judge) {
      quotes.judge(judge.quote(), judge.side());
    } else if (task instanceof SeriesTask.TakeQuote take) {
      quotes.take(take.quote());
    } else {
      SeriesTask.Show show = (SeriesTask.Show) task;
      effects.because(
          () ->
              (show.drillPrice() == NONE ? "D2: an ordinary order" : "D2: in drill-through")
                  + "; A3: it shows only after the auctions on this leg have judged it");
      recorder.display(book.get(show.ref()), show.price(), show.drillPrice());
    }
  }
}
