package io.strikebook.complex;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.auction.Auction;
import io.strikebook.auction.AuctionFact;
import io.strikebook.auction.EarlyEndings;
import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.BookView;
import io.strikebook.book.OrderView;
import io.strikebook.book.TaskQueue;
import io.strikebook.drillthrough.DrillThroughFact;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.hold.HoldMessage;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Reason;
import io.strikebook.session.SessionMessage;
import io.strikebook.session.TradingSession;
import java.util.ArrayList;
import java.util.List;

/**
 * One strategy: its complex book, drill-through clocks and auction. Inputs and timers that need the
 * legs' markets wait until it holds them all, and one hold serves all that are waiting.
 */
public final class StrategyMachine implements Machine {
  private static final Refusal UNLISTED =
      new Refusal(
          Reason.INVALID, "C1", "a leg of the strategy is not listed", Refusal.Subject.INSTRUMENT);

  private final Address optionClass;
  private final Effects effects;
  private final DrillThroughTracker drills;
  private final Book book;
  private final BookRecorder recorder;
  private final StrategyHold hold;
  private final TaskQueue<StrategyTask> tasks;
  private final AuctionRules auctions;
  private final StrategyRules rules;
  private StrategyFact.Registration registration = StrategyFact.Registration.UNKNOWN;

  /** Whether the class has just said that a leg is not listed. It lasts for this batch alone. */
  private boolean legUnlisted;

  public StrategyMachine(String key, Effects effects) {
    Strategy strategy = Strategy.parse(key);
    this.optionClass = Address.optionClass(strategy.root());
    this.effects = effects;
    StrategyState state = new StrategyState(strategy, effects);
    this.drills = state.drills;
    this.book = state.book;
    this.recorder = state.recorder;
    this.hold = state.hold;
    this.tasks = state.tasks;
    ComplexMatching matching = new ComplexMatching(state, effects);
    this.auctions = new AuctionRules(state, matching, effects);
    this.rules = new StrategyRules(state, matching, auctions, effects, this::acknowledge);
  }

  @Override
  public boolean accepts(Message input) {
    if (input instanceof HoldMessage) {
      return true;
    }
    if (registration != StrategyFact.Registration.REGISTERED) {
      return legUnlisted || !makesOrders(input);
    }
    return isReady()
        || !(hold.isSuspended()
            || rules.needsMarket(input)
            || rules.dueMillis() <= effects.nowMillis());
  }

  @Override
  public void handle(Address from, Message input) {
    if (input instanceof HoldMessage.Hint) {
      // While a hold is being taken, the grant that is yet to come will show what the hint means.
      if (!hold.isRequested() && !book.isEmpty()) {
        hold.request(false);
      }
    } else if (input instanceof HoldMessage grant) {
      hold.take(from, grant, rules.dueMillis() < effects.nowMillis());
    } else if (legUnlisted && makesOrders(input)) {
      recorder.refuse((OrderRequest) input, UNLISTED);
    } else if (input instanceof SessionMessage.Directive directive) {
      rules.direct(directive);
    } else {
      if (isReady()) {
        tasks.doNext(new StrategyTask.Evaluate());
      }
      rules.request((OrderRequest) input);
    }
    rules.finish();
  }

  @Override
  public void refuse(Address from, Message input) {
    if (input instanceof OrderRequest request) {
      recorder.refuse(request, Refusal.INTERNAL);
    } else if (input instanceof SessionMessage.Directive directive) {
      acknowledge(directive);
    } else if (!(input instanceof HoldMessage.Hint)) {
      hold.abandon(from, (HoldMessage) input, auctions.running());
    }
  }

  @Override
  public long deadlineMillis() {
    return isReady() || !hold.isRequested() ? rules.dueMillis() : NEVER;
  }

  @Override
  public void fire() {
    if (hold.isRequested()) {
      tasks.doNext(List.of(new StrategyTask.Timer(), new StrategyTask.Evaluate()));
      rules.finish();
    } else {
      hold.request(true);
    }
  }

  @Override
  public void endBatch(boolean inputsWaiting) {
    if (hold.isComplete()) {
      Auction auction = auctions.running();
      book.checkBetweenInputs(auction == null ? 0 : auction.isAim() ? 2 : 1);
      hold.release(auction);
    }
    boolean owed = rules.takeOwed();
    legUnlisted = false;
    if (registration == StrategyFact.Registration.UNKNOWN && inputsWaiting) {
      setRegistration(StrategyFact.Registration.ASKED);
      effects.send(optionClass, new SessionMessage.Register());
    } else if (registration == StrategyFact.Registration.REGISTERED
        && !hold.isRequested()
        && (inputsWaiting || owed)) {
      hold.request(false);
    }
  }

  /** Whether the hold can serve another input: no leg has elections or a parked input to finish. */
  private boolean isReady() {
    return hold.isComplete()
        && !hold.owesElections()
        && !hold.market().isStale()
        && !EarlyEndings.isAsked(hold.market());
  }

  private static boolean makesOrders(Message input) {
    return input instanceof OrderRequest.Enter || input instanceof OrderRequest.Cross;
  }

  /** A strategy that is empty when a session closes retires, and registers anew on its next use. */
  private void acknowledge(SessionMessage.Directive directive) {
    if (directive.change() == 0) {
      legUnlisted = !directive.status().listed();
      setRegistration(
          legUnlisted ? StrategyFact.Registration.UNKNOWN : StrategyFact.Registration.REGISTERED);
      return;
    }
    boolean retires = book.isEmpty() && directive.status().day().session() == TradingSession.CLOSED;
    if (retires) {
      setRegistration(StrategyFact.Registration.UNKNOWN);
    }
    effects.send(optionClass, new SessionMessage.Acknowledge(directive.change(), retires));
  }

  private void setRegistration(StrategyFact.Registration next) {
    Fact fact = new StrategyFact.RegistrationChanged(next);
    effects.record(fact);
    apply(fact);
  }

  @Override
  public void apply(Fact fact) {
    if (fact instanceof BookFact bookFact) {
      book.apply(bookFact);
    } else if (fact instanceof DrillThroughFact drillFact) {
      drills.apply(drillFact);
    } else if (fact instanceof AuctionFact auctionFact) {
      auctions.apply(auctionFact);
    } else if (fact instanceof StrategyFact.RegistrationChanged changed) {
      registration = changed.registration();
    } else {
      hold.apply((StrategyFact) fact);
    }
  }

  @Override
  public List<Fact> snapshot() {
    List<Fact> facts = new ArrayList<>(List.of(new StrategyFact.RegistrationChanged(registration)));
    book.snapshot(facts);
    drills.snapshot(facts);
    auctions.snapshot(facts);
    hold.snapshot(facts);
    return facts;
  }

  @Override
  public Answer answer(Query query) {
    if (query instanceof OrderView.Get order) {
      return book.view(order.ref());
    }
    return book.view(((BookView.Get) query).depth(), NONE, NONE, drills.view());
  }

  @Override
  public boolean isDormant() {
    return book.isEmpty() && !hold.isRequested() && registration != StrategyFact.Registration.ASKED;
  }
}
