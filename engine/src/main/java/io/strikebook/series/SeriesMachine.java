package io.strikebook.series;

import io.strikebook.book.Book;
import io.strikebook.book.BookView;
import io.strikebook.book.InstructionIndex;
import io.strikebook.book.OrderView;
import io.strikebook.feed.FeedUpdate;
import io.strikebook.hold.HoldMessage;
import io.strikebook.hold.LegGrant;
import io.strikebook.hold.LegHolds;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Side;
import io.strikebook.session.SessionMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One option series: its book, queue, stops, away quote and drill-through clocks, and its holds.
 */
public final class SeriesMachine implements Machine {
  /** All of a series that a strategy's rules can see change. */
  private record Top(
      boolean open,
      List<BookView.Depth> bid,
      List<BookView.Depth> offer,
      long awayBid,
      long awayOffer) {}

  private final Effects effects;
  private final SeriesState state;
  private final Book book;
  private final LegHolds holds;
  private final NbboTracker market;
  private final AuctionBarrier barrier;
  private final SeriesRules rules;

  public SeriesMachine(String symbol, Effects effects) {
    this.effects = effects;
    this.state = new SeriesState(symbol, effects);
    this.book = state.book;
    this.holds = state.holds;
    this.market = state.market;
    this.barrier = state.barrier;
    this.rules = new SeriesRules(symbol, state, effects);
  }

  @Override
  public boolean accepts(Message input) {
    return isFree() || input instanceof HoldMessage;
  }

  @Override
  public void handle(Address from, Message input) {
    Top before = topIfWatched();
    if (input instanceof OrderRequest request) {
      rules.request(request);
    } else if (input instanceof FeedUpdate feed) {
      rules.feed(feed.event());
      answerClient(from, new Answer.Done());
    } else if (input instanceof SessionMessage.Directive directive) {
      rules.follow(directive);
      acknowledge(from, directive);
    } else {
      serve(from, (HoldMessage) input);
      return;
    }
    finish(before);
  }

  @Override
  public void refuse(Address from, Message input) {
    if (input instanceof OrderRequest request) {
      state.recorder.refuse(request, Refusal.INTERNAL);
    } else if (input instanceof SessionMessage.Directive directive) {
      acknowledge(from, directive);
    } else if (input instanceof HoldMessage.Release release) {
      holds.release(from.id(), release, false);
    } else {
      answerClient(from, new Answer.Failed(Refusal.INTERNAL.detail()));
    }
  }

  @Override
  public long deadlineMillis() {
    return isFree() ? rules.dueMillis() : NEVER;
  }

  @Override
  public void fire() {
    Top before = topIfWatched();
    rules.fireTimer();
    finish(before);
  }

  /** Grants come last, so that the inputs that a hold deferred run before the next. */
  @Override
  public void endBatch(boolean inputsWaiting) {
    if (!holds.isHeld()) {
      holds.grantNext(strategy -> grant(strategy, null, null));
    }
  }

  private boolean isFree() {
    return !holds.defersInputs() && barrier.parked() == null;
  }

  private void serve(Address strategy, HoldMessage message) {
    if (message instanceof HoldMessage.Acquire) {
      holds.queue(strategy.id());
    } else if (message instanceof HoldMessage.Release release) {
      release(strategy.id(), release);
    } else if (message instanceof HoldMessage.LegTrade trade) {
      holds.requireHeldBy(strategy.id());
      rules.tradeLeg(trade);
      if (barrier.parked() == null) {
        holds.hintAll();
      }
    } else {
      holds.requireHeldBy(strategy.id());
      HoldMessage.Refresh refresh = (HoldMessage.Refresh) message;
      effects.send(strategy, grant(strategy.id(), refresh.check(), refresh.survey()));
    }
  }

  private void release(String strategy, HoldMessage.Release release) {
    boolean parked = barrier.parked() != null;
    holds.release(strategy, release, parked);
    if (!parked) {
      finish(topIfWatched());
      return;
    }
    barrier.resume();
    finish(null);
    if (barrier.parked() == null) {
      holds.hintAll();
    }
  }

  /** A parked input sends its hints when it ends, so that strategies act on whole inputs. */
  private void finish(@Nullable Top before) {
    rules.finish();
    if (before != null && barrier.parked() == null && !before.equals(topIfWatched())) {
      holds.hintAll();
    }
  }

  private @Nullable Top topIfWatched() {
    if (!holds.isWatched()) {
      return null;
    }
    return new Top(
        book.isOpen(),
        book.ladder(Side.BUY).depth(1),
        book.ladder(Side.SELL).depth(1),
        market.away(Side.BUY),
        market.away(Side.SELL));
  }

  private LegGrant grant(
      String strategy,
      HoldMessage.@Nullable SelfTradeCheck check,
      HoldMessage.@Nullable Survey survey) {
    int depth = survey == null ? LegGrant.DEPTH : LegGrant.SURVEY_DEPTH;
    InstructionIndex instructions = book.instructions();
    return new LegGrant(
        book.isOpen(),
        book.ladder(Side.BUY).depth(depth),
        book.ladder(Side.SELL).depth(depth),
        market.away(Side.BUY),
        market.away(Side.SELL),
        book.waiting().hasStops() || instructions.hasPostOnly(),
        holds.hasAuction(strategy) ? barrier.parked() : null,
        holds.hasCleared(strategy),
        instructions.hasSelfTradePrevention(),
        check == null ? null : check.trade().order(),
        check != null && rules.wouldSelfTrade(check),
        survey == null ? 0 : rules.ownFirmPrice(survey));
  }

  private void acknowledge(Address optionClass, SessionMessage.Directive directive) {
    effects.send(
        optionClass,
        new SessionMessage.Acknowledge(directive.change(), !directive.status().listed()));
  }

  private void answerClient(Address from, Answer answer) {
    if (from.kind() == Address.Kind.CLIENT) {
      effects.tell(from, answer);
    }
  }

  @Override
  public void apply(Fact fact) {
    state.apply(fact);
  }

  @Override
  public List<Fact> snapshot() {
    return state.snapshot();
  }

  @Override
  public Answer answer(Query query) {
    if (query instanceof OrderView.Get order) {
      return book.view(order.ref());
    }
    return book.view(
        ((BookView.Get) query).depth(),
        market.away(Side.BUY),
        market.away(Side.SELL),
        state.drills.view());
  }

  @Override
  public boolean isDormant() {
    return !book.status().listed() && holds.isIdle();
  }
}
