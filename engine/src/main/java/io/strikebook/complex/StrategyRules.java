package io.strikebook.complex;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.auction.Auction;
import io.strikebook.auction.ContraInterest;
import io.strikebook.auction.EarlyEndings;
import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.CancelReplace;
import io.strikebook.book.PricedFill;
import io.strikebook.book.SessionRules;
import io.strikebook.book.TaskQueue;
import io.strikebook.drillthrough.DrillThrough;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Message;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Strategy;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Reason;
import io.strikebook.session.SessionMessage;
import io.strikebook.settings.Provision;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes each of a strategy's inputs and timers through the rules, task by task. */
final class StrategyRules {
  private final Strategy strategy;
  private final Book book;
  private final BookRecorder recorder;
  private final DrillThroughTracker drills;
  private final StrategyHold hold;
  private final TaskQueue<StrategyTask> tasks;
  private final ComplexMatching matching;
  private final AuctionRules auctions;
  private final Effects effects;
  private final Consumer<SessionMessage.Directive> onFollowed;
  private final CancelReplace changes;
  private final SessionRules sessions;
  private final ComplexChecks checks;
  private final ComplexDisplay display;
  private final Evaluation evaluation;

  /** Whether an evaluation was put off for a leg's elections, and needs a new hold. */
  private boolean evaluationOwed;

  StrategyRules(
      StrategyState state,
      ComplexMatching matching,
      AuctionRules auctions,
      Effects effects,
      Consumer<SessionMessage.Directive> onFollowed) {
    this.strategy = state.strategy;
    this.book = state.book;
    this.recorder = state.recorder;
    this.drills = state.drills;
    this.hold = state.hold;
    this.tasks = state.tasks;
    this.matching = matching;
    this.auctions = auctions;
    this.effects = effects;
    this.onFollowed = onFollowed;
    this.changes = new CancelReplace(book, recorder, effects);
    this.sessions = new SessionRules(book, recorder, effects);
    this.checks = new ComplexChecks(book, hold);
    this.display = new ComplexDisplay(state, matching, auctions, effects);
    this.evaluation = new Evaluation(state, matching, display, effects);
  }

  /** Whether the input can be handled only under a hold. */
  boolean needsMarket(Message input) {
    if (input instanceof SessionMessage.Directive) {
      return auctions.running() != null;
    }
    if (input instanceof OrderRequest.Cancel cancel) {
      return book.find(cancel.ref()) != null && Evaluation.isLocked(book);
    }
    return book.status().isTrading() && !(input instanceof OrderRequest.Respond);
  }

  /** When the next timer is due, whether or not it may fire. */
  long dueMillis() {
    Auction auction = auctions.running();
    long dueMillis = Math.min(drills.deadlineMillis(), book.instructions().nextExpiryMillis());
    return auction == null ? dueMillis : Math.min(dueMillis, auction.dueMillis());
  }

  /** Whether the work so far has left something that needs a new hold; it is said once. */
  boolean takeOwed() {
    boolean owed = evaluationOwed && !book.isEmpty() && book.status().isTrading();
    evaluationOwed = false;
    return owed;
  }

  void request(OrderRequest request) {
    if (request instanceof OrderRequest.Enter enter) {
      order(enter);
    } else if (request instanceof OrderRequest.Cancel cancel) {
      if (!refuseIf(cancel, auctions.forbidsChange(cancel.ref(), false))) {
        changes.cancel(cancel);
      }
    } else if (request instanceof OrderRequest.Replace replace) {
      replace(replace);
    } else if (request instanceof OrderRequest.Respond respond) {
      auctions.respond(respond);
    } else if (!book.isOpen()) {
      recorder.refuse(request, SessionRules.NOT_OPEN);
    } else if (request instanceof OrderRequest.Aim aim) {
      auctions.startAim(aim);
    } else {
      qcc((OrderRequest.Qcc) request);
    }
  }

  /** Rule A3, endings (h) and (i): an auction ends before the class's word takes effect. */
  void direct(SessionMessage.Directive directive) {
    tasks.doNext(new StrategyTask.Follow(directive));
    if (!directive.status().isTrading()) {
      auctions.end(directive.status().halted() ? Reason.HALT : Reason.CLOSE);
    }
  }

  /** Runs tasks until none is left, or the legs must grant again. */
  void finish() {
    for (StrategyTask task = hold.nextTask(); task != null; task = hold.nextTask()) {
      run(task);
    }
  }

  private void order(OrderRequest.Enter enter) {
    Terms terms = enter.terms().turned();
    Refusal expired = sessions.checkExpiry(terms);
    if (!refuseIf(enter, expired != null ? expired : checks.onReceipt(terms))) {
      admit(recorder.accept(enter.ref(), terms), true);
    }
  }

  private void replace(OrderRequest.Replace replace) {
    if (!refuseIf(replace, auctions.forbidsChange(replace.ref(), true))) {
      BookOrder replaced = changes.replace(replace, (order, terms) -> checks.onReceipt(terms));
      if (replaced != null) {
        admit(replaced, true);
      }
    }
  }

  /** Rule K4: two orders cross at once. */
  private void qcc(OrderRequest.Qcc qcc) {
    Terms first = qcc.first().terms().turned();
    Terms second = qcc.second().terms().turned();
    List<Long> prices =
        strategy.legs().stream()
            .map(leg -> requireNonNull(qcc.legPrices().get(leg.instrument())))
            .toList();
    if (refuseIf(qcc, checks.qcc(first, second, prices))) {
      return;
    }
    effects.because(() -> "K4: a QCC with Stock crosses at its own leg prices");
    BookOrder order = recorder.accept(qcc.first().ref(), first);
    BookOrder contra = recorder.accept(qcc.second().ref(), second);
    matching.execute(
        order,
        new PricedFill(
            contra, first.quantity(), Strategy.netPrice(strategy.legs(), qcc.legPrices()), prices),
        BookFact.Traded.Kind.QCC);
  }

  /** Sends an order to where it must wait, into an auction if it is new, or into the book. */
  private void admit(BookOrder order, boolean isNew) {
    admit(order, isNew, hold.isComplete() ? referenceOf(order) : NONE);
  }

  private long referenceOf(BookOrder order) {
    return hold.market().national(order.side().opposite());
  }

  private void admit(BookOrder order, boolean isNew, long reference) {
    if (sessions.deferUntilDue(order)) {
      return;
    }
    if (order.terms().isMarket() && book.status().limitState()) {
      effects.because(() -> "P6: " + SessionRules.LIMIT_STATE.detail());
      recorder.cancel(order, Reason.LIMIT_STATE);
      return;
    }
    if (order.terms().isMarket() && !hold.market().exists()) {
      effects.because(() -> "C3: " + ComplexChecks.NO_MARKET.detail());
      recorder.cancel(order, Reason.NO_MARKET);
      return;
    }
    Refusal takes = checks.postOnly(order.terms());
    if (takes != null) {
      effects.because(() -> "B11: " + takes.detail());
      recorder.cancel(order, Reason.POST_ONLY);
      return;
    }
    StrategyTask.Rest rest = display.drillThroughOnEntry(order, reference);
    if (!isNew || !auctions.startCoa(order, rest)) {
      tasks.doNext(
          List.of(new StrategyTask.Trade(order.ref(), rest.drillPrice(), null, NONE), rest));
    }
    if (order.terms().minQuantity() > 0) {
      tasks.doNext(new StrategyTask.CheckMinimum(order.ref(), rest.drillPrice(), false));
    }
  }

  private void run(StrategyTask task) {
    if (task instanceof StrategyTask.Trade trade) {
      ifLive(trade.ref(), order -> trade(order, trade));
    } else if (task instanceof StrategyTask.CheckMinimum check) {
      matching.checkMinimum(book.get(check.ref()), check);
    } else if (task instanceof StrategyTask.TakeLegs legs) {
      matching.leg(book.get(legs.ref()));
    } else if (task instanceof StrategyTask.Rest rest) {
      ifLive(rest.ref(), order -> display.rest(order, rest.drillPrice(), rest.buffer()));
    } else if (task instanceof StrategyTask.Evaluate) {
      evaluate();
    } else if (task instanceof StrategyTask.EvaluateAgain) {
      evaluation.round();
    } else if (task instanceof StrategyTask.Move move) {
      ifLive(move.ref(), display::move);
    } else if (task instanceof StrategyTask.Show show) {
      effects.because(() -> "A3: shows after the auction that it ended");
      display.show(book.get(show.ref()));
    } else if (task instanceof StrategyTask.Enter enter) {
      admit(book.get(enter.ref()), false);
    } else if (task instanceof StrategyTask.EnterAtClose enter) {
      admit(book.get(enter.ref()), false, enter.reference());
    } else if (task instanceof StrategyTask.FollowLegs) {
      followLegs();
    } else if (task instanceof StrategyTask.Judge) {
      auctions.judge();
    } else if (task instanceof StrategyTask.Timer) {
      fireTimer();
    } else if (task instanceof StrategyTask.EndAuction end) {
      auctions.end(end.reason());
    } else if (task instanceof StrategyTask.CancelResponses) {
      auctions.cancelLeftoverResponses();
    } else {
      follow(((StrategyTask.Follow) task).directive());
    }
  }

  private void trade(BookOrder order, StrategyTask.Trade task) {
    Auction ended = task.ended();
    ContraInterest interest =
        ended == null
            ? new ContraInterest(book, order.side().opposite())
            : new ContraInterest(book, ended, task.responseBound());
    if (matching.takeBookBeforeLegs(
        order, matching.effectiveLimit(order, task.drillPrice()), interest)) {
      tasks.doNext(List.of(new StrategyTask.TakeLegs(order.ref()), task));
    }
  }

  /**
   * Rule C7 waits for the elections that legging causes, and for the end of a leg's input that is
   * parked for a ruling. That leg will send a hint.
   */
  private void evaluate() {
    if (hold.owesElections()) {
      evaluationOwed = true;
    } else if (!EarlyEndings.isAsked(hold.market())) {
      evaluation.round();
    }
  }

  private void fireTimer() {
    Auction auction = auctions.running();
    DrillThrough drill = drills.next();
    if (dueMillis() > effects.nowMillis()) {
      return;
    }
    if (book.instructions().nextExpiryMillis() == dueMillis()) {
      sessions.expireNext();
    } else if (drill == null
        || (auction != null
            && (auction.dueMillis() < drill.dueMillis()
                || (auction.dueMillis() == drill.dueMillis()
                    && auction.timer() < drill.timer())))) {
      auctions.end(Reason.PERIOD);
    } else {
      display.endPeriod(drill);
    }
  }

  /** Rule O1. What a running session lets in must wait for a hold. */
  private void follow(SessionMessage.Directive directive) {
    sessions.follow(directive);
    if (book.status().isTrading()) {
      evaluationOwed = true;
    } else {
      sessions.dueAtClose().forEach(sessions::deferUntilDue);
    }
    onFollowed.accept(directive);
  }

  /** Rules C13 and S3. A leg that is not open while the session runs has been halted. */
  private void followLegs() {
    List<BookOrder> entering = new ArrayList<>();
    if (!book.status().isTrading() || !hold.market().isOpen()) {
      auctions.end(Reason.HALT);
      sessions.stopTrading();
    } else if (!book.isOpen()) {
      recorder.record(new BookFact.OpenChanged(true));
      entering.addAll(sessions.queued());
    } else if (EarlyEndings.isAsked(hold.market())) {
      // Rule A3: a parked leg order came first, so it is ruled on before anything else enters.
      evaluationOwed |= !sessions.dueAtClose().isEmpty();
      return;
    }
    tasks.doNext(
        sessions.dueAtClose(),
        book.settings().has(Provision.CLOSE_ORDERS_SHARE_REFERENCE)
            ? ref -> new StrategyTask.EnterAtClose(ref, referenceOf(book.get(ref)))
            : StrategyTask.Enter::new);
    tasks.doNext(entering, StrategyTask.Enter::new);
  }

  private boolean refuseIf(OrderRequest request, @Nullable Refusal refusal) {
    if (refusal != null) {
      recorder.refuse(request, refusal);
    }
    return refusal != null;
  }

  private void ifLive(OrderRef ref, Consumer<BookOrder> action) {
    BookOrder order = book.find(ref);
    if (order != null) {
      action.accept(order);
    }
  }
}
