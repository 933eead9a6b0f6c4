package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.admission.Admission;
import io.strikebook.book.Book;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.CancelReplace;
import io.strikebook.book.SessionRules;
import io.strikebook.book.TaskQueue;
import io.strikebook.feed.FeedEvent;
import io.strikebook.hold.HoldMessage;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Invariants;
import io.strikebook.order.OrderRequest;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.session.SessionMessage;

/** Takes each of a series' inputs through the rules, to its end or to the auction barrier. */
final class SeriesRules {
  private final String symbol;
  private final SeriesState state;
  private final Book book;
  private final BookRecorder recorder;
  private final NbboTracker market;
  private final TaskQueue<SeriesTask> tasks;
  private final Effects effects;
  private final CancelReplace changes;
  private final SessionRules sessions;
  private final SimpleMatching matching;
  private final SimpleDisplay display;
  private final DrillThroughRules drillThrough;
  private final SimpleEntry entry;
  private final QuoteRules quotes;
  private final OpeningRules opening;

  SeriesRules(String symbol, SeriesState state, Effects effects) {
    this.symbol = symbol;
    this.state = state;
    this.book = state.book;
    this.recorder = state.recorder;
    this.market = state.market;
    this.tasks = state.tasks;
    this.effects = effects;
    this.changes = new CancelReplace(book, recorder, effects);
    this.sessions = new SessionRules(book, recorder, effects);
    this.matching = new SimpleMatching(recorder, market, state.elections, effects);
    this.display = new SimpleDisplay(recorder, market, state.barrier, effects);
    this.drillThrough =
        new DrillThroughRules(recorder, state.drills, matching, display, tasks, effects);
    this.entry = new SimpleEntry(state, sessions, changes, drillThrough, effects);
    this.quotes = new QuoteRules(state, sessions, display, effects);
    this.opening =
        new OpeningRules(
            book, recorder, sessions, market, state.elections, tasks, state.delay, effects);
  }

  void request(OrderRequest request) {
    if (request instanceof OrderRequest.Cancel cancel) {
      changes.cancel(cancel);
    } else if (request instanceof OrderRequest.Replace replace) {
      entry.replace(replace);
    } else if (!book.status().listed()) {
      recorder.refuse(request, Admission.unlisted(symbol));
    } else if (request instanceof OrderRequest.Quote quote) {
      quotes.onReceipt(quote);
    } else {
      entry.onReceipt((OrderRequest.Enter) request);
    }
  }

  void feed(FeedEvent event) {
    if (event instanceof FeedEvent.Sale sale) {
      state.elections.seeTrade(sale.price());
      state.wideMarket.seeAwaySale(sale.price());
      return;
    }
    FeedEvent.AwayQuote away = (FeedEvent.AwayQuote) event;
    Nbbo before = market.nbbo();
    if (book.status().listed() && market.setAway(away.bid(), away.offer())) {
      tasks.doNext(new SeriesTask.FreeHeldBack());
      tasks.doNext(drillThrough.restarts(before, market.nbbo()));
    }
  }

  void follow(SessionMessage.Directive directive) {
    state.wideMarket.follow(directive, sessions.endsDay(directive));
    if (sessions.endsDay(directive)) {
      market.endDay();
    }
    sessions.follow(directive);
    state.references.clear();
    if (directive.forceOpen()) {
      opening.force();
    }
    tasks.doNext(sessions.dueAtClose(), SeriesTask.EnterAtClose::new);
  }

  /** When the next timer is due, whether or not it may fire. */
  long dueMillis() {
    long timer = book.isOpen() ? state.drills.deadlineMillis() : state.delay.deadlineMillis();
    return Math.min(book.instructions().nextExpiryMillis(), timer);
  }

  /** Runs the timer that is due first. An order that expires at a step does not take it. */
  void fireTimer() {
    if (book.instructions().nextExpiryMillis() == dueMillis()) {
      sessions.expireNext();
    } else if (book.isOpen()) {
      drillThrough.endPeriod();
    } else {
      state.delay.fire();
    }
  }

  void tradeLeg(HoldMessage.LegTrade trade) {
    matching.tradeLeg(trade);
  }

  boolean wouldSelfTrade(HoldMessage.SelfTradeCheck check) {
    return matching.wouldSelfTrade(check);
  }

  long ownFirmPrice(HoldMessage.Survey survey) {
    return matching.ownFirmPrice(survey);
  }

  /** Does what is left of an input, and all that follows from it. */
  void finish() {
    while (state.barrier.parked() == null) {
      SeriesTask task = tasks.poll();
      if (task != null) {
        run(task);
      } else if (!startWhatFollows()) {
        market.remember();
        book.checkBetweenInputs(0);
        long offer = book.ladder(Side.SELL).bestPrice();
        Invariants.check(
            offer == NONE || book.ladder(Side.BUY).bestPrice() < offer,
            "a series' own bid is below its offer");
        return;
      }
    }
  }

  /** Starts the first of rules O2, W3, B11 and S1 that applies, and says whether one did. */
  private boolean startWhatFollows() {
    if (opening.attempt()) {
      return true;
    }
    drillThrough.matchBetterBid(Side.BUY, market.away(Side.BUY));
    if (tasks.isEmpty()) {
      drillThrough.matchBetterBid(Side.SELL, market.away(Side.SELL));
    }
    if (tasks.isEmpty()
        && (display.mayFreePostOnly(Side.BUY) || display.mayFreePostOnly(Side.SELL))) {
      tasks.doNext(display.freed(), SeriesTask.Freed::new);
    }
    return !tasks.isEmpty() || state.elections.elect();
  }

  private void run(SeriesTask task) {
    if (task instanceof SeriesTask.Enter enter) {
      entry.quoteOrQueued(book.get(enter.ref()));
    } else if (task instanceof SeriesTask.EnterAtClose enter) {
      entry.atTheClose(book.get(enter.ref()));
    } else if (task instanceof SeriesTask.EnterElected enter) {
      entry.elected(book.get(enter.ref()));
    } else if (task instanceof SeriesTask.EnterForced enter) {
      entry.afterForcedOpening(book.get(enter.ref()));
    } else if (task instanceof SeriesTask.EnterFromOpening enter) {
      entry.afterOpeningAuction(book.get(enter.ref()), enter.reference());
    } else if (task instanceof SeriesTask.NextPeriod step) {
      drillThrough.reenter(step.ref(), (order, price) -> step.ended().stepText(order.terms()));
    } else if (task instanceof SeriesTask.Restart restart) {
      drillThrough.restart(restart);
    } else if (task instanceof SeriesTask.Restarted restarted) {
      drillThrough.restarted(restarted.ref());
    } else if (task instanceof SeriesTask.MatchBid match) {
      drillThrough.reenter(
          match.ref(),
          (order, price) ->
              "W3: a quote or the away market is at "
                  + Price.format(price)
                  + ", which becomes the drill-through price");
    } else if (task instanceof SeriesTask.FreeHeldBack) {
      tasks.doNext(display.freed(), SeriesTask.Freed::new);
    } else if (task instanceof SeriesTask.Freed freed) {
      drillThrough.reenter(
          freed.ref(),
          (order, price) ->
              order.terms().postOnly()
                  ? "B11: what held it back has moved, so it comes in again"
                  : "B5: the away quote has moved, so it comes in again");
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
