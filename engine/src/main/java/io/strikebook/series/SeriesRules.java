package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.admission.Admission;
import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.Changes;
import io.strikebook.book.Clerk;
import io.strikebook.book.Place;
import io.strikebook.book.Sessions;
import io.strikebook.drillthrough.Drills;
import io.strikebook.feed.FeedEvent;
import io.strikebook.hold.HoldMessage;
import io.strikebook.hold.Holds;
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
  private final Holds holds;
  private final Market market;
  private final Agenda agenda;
  private final Elections elections;
  private final Clerk clerk;
  private final Effects effects;
  private final Changes changes;
  private final Sessions sessions;
  private final EntryChecks checks;
  private final Matching matching;
  private final DrillThrough drillThrough;
  private final Quotes quotes;
  private final Opening opening;

  SeriesRules(
      String symbol,
      Drills drills,
      Clerk clerk,
      Holds holds,
      Market market,
      Agenda agenda,
      Elections elections,
      Effects effects) {
    this.symbol = symbol;
    this.book = drills.book();
    this.clerk = clerk;
    this.holds = holds;
    this.market = market;
    this.agenda = agenda;
    this.elections = elections;
    this.effects = effects;
    this.changes = new Changes(book, clerk, effects);
    this.sessions = new Sessions(book, clerk, effects);
    this.checks = new EntryChecks(market, drills);
    this.matching = new Matching(book, clerk, market, holds, agenda, elections, effects);
    this.drillThrough = new DrillThrough(clerk, drills, matching, agenda, effects);
    this.quotes = new Quotes(book, clerk, matching, agenda, effects);
    this.opening = new Opening(book, clerk, sessions, market, elections, agenda, effects);
  }

  void request(OrderRequest request) {
    if (request instanceof OrderRequest.Cancel cancel) {
      changes.cancel(cancel);
    } else if (request instanceof OrderRequest.Replace replace) {
      replace(replace);
    } else if (!book.status().listed()) {
      clerk.refuse(request, Admission.unlisted(symbol));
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
      agenda.doNext(List.of(new Task.FreeHeldBack()));
      agenda.doNext(drillThrough.restarts(before, market.nbbo()));
    }
  }

  void follow(SessionMessage.Directive directive) {
    if (sessions.endsDay(directive)) {
      market.endDay();
    }
    sessions.follow(directive);
    agenda.doNext(
        sessions.dueAtClose().stream().map(order -> new Task.EnterAtClose(order.ref())).toList());
  }

  void endPeriod() {
    drillThrough.endPeriod();
  }

  void tradeLeg(HoldMessage.LegTrade trade) {
    matching.tradeLeg(trade);
  }

  /** Does what is left of an input, with the opening and the elections that follow it. */
  void finish() {
    while (agenda.parked() == null) {
      Task task = agenda.poll();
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
      admit(clerk.accept(enter.ref(), enter.terms()));
    } else {
      clerk.refuse(enter, refusal);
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
      agenda.doNext(
          List.of(
              new Task.JudgeQuote(quote, Side.BUY),
              new Task.JudgeQuote(quote, Side.SELL),
              new Task.TakeQuote(quote)));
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
      clerk.move(order, Place.STOP);
      return true;
    }
    return sessions.holdUntilDue(order);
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
      clerk.cancel(order, refusal.reason());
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
      clerk.setLimit(order, book.settings().tick().lowTick());
    }
  }

  private void run(Task task) {
    if (task instanceof Task.Enter enter) {
      admit(book.get(enter.ref()));
    } else if (task instanceof Task.EnterAtClose enter) {
      admit(book.get(enter.ref()));
    } else if (task instanceof Task.EnterElected enter) {
      BookOrder stop = book.get(enter.ref());
      enterAt(stop, elections.referenceOf(stop), "the elected stops' reference (S2)");
    } else if (task instanceof Task.EnterFromOpening enter) {
      drillThrough.enter(book.get(enter.ref()), enter.reference(), "the collar's limit (O5)");
    } else if (task instanceof Task.Step step) {
      drillThrough.comeAgain(step.ref(), order -> step.ended().stepText(order.terms()));
    } else if (task instanceof Task.Restart restart) {
      drillThrough.restart(restart);
    } else if (task instanceof Task.Restarted restarted) {
      drillThrough.restarted(restarted.ref());
    } else if (task instanceof Task.FreeHeldBack) {
      agenda.doNext(matching.freed().stream().map(order -> new Task.Freed(order.ref())).toList());
    } else if (task instanceof Task.Freed freed) {
      drillThrough.comeAgain(
          freed.ref(), order -> "B5: the away quote has moved, so it comes in again");
    } else if (task instanceof Task.JudgeQuote judge) {
      quotes.judge(judge.quote(), judge.side());
    } else if (task instanceof Task.TakeQuote take) {
      quotes.take(take.quote());
    } else {
      Task.Show show = (Task.Show) task;
      effects.because(
          () ->
              (show.drillPrice() == NONE ? "D2: an ordinary order" : "D2: in drill-through")
                  + "; A3: it shows only after the auctions on this leg have judged it");
      clerk.display(book.get(show.ref()), show.price(), show.drillPrice());
    }
  }
}
