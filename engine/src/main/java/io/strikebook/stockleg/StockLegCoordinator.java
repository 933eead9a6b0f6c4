package io.strikebook.stockleg;

import io.strikebook.feed.FeedEvent;
import io.strikebook.feed.FeedUpdate;
import io.strikebook.hold.HoldFact;
import io.strikebook.hold.HoldMessage;
import io.strikebook.hold.LegHolds;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;
import io.strikebook.order.Refusal;
import io.strikebook.session.SessionMessage;
import io.strikebook.session.TradingStatus;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Provision;
import java.util.ArrayList;
import java.util.List;

/**
 * The stock-leg coordinator of one underlying. A stock leg trades only under its hold, against its
 * stored state (rule K1), and it records each (rule K5). Holds are shared, because a stock leg
 * changes nothing here, and they queue behind waiting updates, so that the feed is never starved.
 */
public final class StockLegCoordinator implements Machine {
  private final Effects effects;
  private final LegHolds holds;
  private StockState state = StockState.UNKNOWN;
  private final LimitStateNotifier limitState;
  private boolean halted;
  private long haltChange;
  private long trades;

  public StockLegCoordinator(Effects effects) {
    this.effects = effects;
    this.limitState = new LimitStateNotifier(effects);
    this.holds = new LegHolds(effects);
  }

  @Override
  public boolean accepts(Message input) {
    return !holds.defersInputs() || input instanceof HoldMessage;
  }

  @Override
  public void handle(Address from, Message input) {
    if (input instanceof FeedUpdate feed) {
      change(after(feed.event()));
      limitState.answer(from, state.isLimitState());
    } else if (input instanceof SessionMessage.LimitStateConfirm) {
      limitState.confirmed(from.id(), state.isLimitState());
    } else if (input instanceof SessionMessage.Directive directive) {
      follow(from.id(), directive);
      effects.send(from, new SessionMessage.Acknowledge(directive.change(), false));
    } else if (input instanceof HoldMessage.Acquire) {
      holds.queue(from.id());
    } else if (input instanceof HoldMessage.Release release) {
      holds.release(from.id(), release, false);
    } else {
      recordLeg(from.id(), (StockLeg) input);
    }
  }

  @Override
  public void refuse(Address from, Message input) {
    if (from.kind() == Address.Kind.CLIENT) {
      effects.tell(from, new Answer.Failed(Refusal.INTERNAL.detail()));
    }
  }

  @Override
  public void endBatch(boolean inputsWaiting) {
    boolean granting = !inputsWaiting || !holds.isHeld();
    while (granting) {
      granting = holds.grantNext(strategy -> new StockGrant(!halted, state));
    }
  }

  private StockState after(FeedEvent event) {
    if (event instanceof FeedEvent.StockQuote quote) {
      return new StockState(
          quote.bid(), quote.offer(), state.lowBand(), state.highBand(), state.priceTest());
    }
    if (event instanceof FeedEvent.Bands bands) {
      return new StockState(
          state.bid(), state.offer(), bands.low(), bands.high(), state.priceTest());
    }
    return new StockState(
        state.bid(),
        state.offer(),
        state.lowBand(),
        state.highBand(),
        ((FeedEvent.PriceTest) event).on());
  }

  private void change(StockState next) {
    if (!next.equals(state)) {
      record(new StockFact.StateChanged(next));
      holds.hintAll();
    }
  }

  /** Rule O7: every class on the stock passes its halts on, so a slower class's news may be old. */
  private void follow(String root, SessionMessage.Directive directive) {
    TradingStatus status = directive.status();
    if (status.listed() && status.halted() != halted && directive.change() > haltChange) {
      record(new StockFact.HaltChanged(status.halted(), directive.change()));
      holds.hintAll();
    }
    ClassSettings settings = directive.settings();
    if (settings != null) {
      boolean follows = status.listed() && settings.has(Provision.LIMIT_STATE_PROTECTION);
      limitState.configure(root, follows, state.isLimitState());
    }
  }

  private void recordLeg(String strategy, StockLeg leg) {
    holds.requireHeldBy(strategy);
    if (halted || !state.permits(leg.price(), leg.mark())) {
      throw new IllegalStateException(state + " forbids " + leg);
    }
    record(new StockFact.Traded(trades + 1, strategy, leg));
  }

  private void record(StockFact fact) {
    effects.record(fact);
    apply(fact);
  }

  @Override
  public void apply(Fact fact) {
    if (fact instanceof HoldFact holdFact) {
      holds.apply(holdFact);
    } else if (fact instanceof StockFact.StateChanged changed) {
      state = changed.state();
    } else if (fact instanceof StockFact.HaltChanged changed) {
      halted = changed.halted();
      haltChange = changed.change();
    } else if (fact instanceof StockFact.ClassNotified || fact instanceof StockFact.ClassRemoved) {
      limitState.apply((StockFact) fact);
    } else if (fact instanceof StockFact.Traded traded) {
      trades = traded.number();
    } else {
      trades = ((StockFact.Counted) fact).trades();
    }
  }

  @Override
  public List<Fact> snapshot() {
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                new StockFact.StateChanged(state),
                new StockFact.HaltChanged(halted, haltChange),
                new StockFact.Counted(trades)));
    holds.snapshot(facts);
    limitState.snapshot(facts);
    return facts;
  }

  @Override
  public Answer answer(Query query) {
    return new StockView(state, halted, trades);
  }
}
