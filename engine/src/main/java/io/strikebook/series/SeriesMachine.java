package io.strikebook.series;

import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.BookView;
import io.strikebook.book.OrderView;
import io.strikebook.drillthrough.DrillThroughFact;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.feed.FeedUpdate;
import io.strikebook.hold.HoldFact;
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
import java.util.ArrayList;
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
  private final DrillThroughTracker drills;
  private final Book book;
  private final BookRecorder recorder;
  private final LegHolds holds;
  private final NbboTracker market;
  private final AuctionBarrier barrier;
  private final StopElections elections;
  private final SeriesRules rules;

  public SeriesMachine(String symbol, Effects effects) {
    this.effects = effects;
    this.drills = new DrillThroughTracker(effects);
    this.book = drills.book();
    this.recorder = new BookRecorder(book, effects, List.of());
    this.holds = new LegHolds(effects);
    this.market = new NbboTracker(book, effects);
    this.barrier = new AuctionBarrier(book, holds, effects);
    this.elections = new StopElections(book, recorder, market, barrier, effects);
    this.rules =
        new SeriesRules(symbol, drills, recorder, holds, market, barrier, elections, effects);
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
      recorder.refuse(request, Refusal.INTERNAL);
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
    return isFree() ? drills.deadlineMillis() : NEVER;
  }

  @Override
  public void fire() {
    Top before = topIfWatched();
    rules.endPeriod();
    finish(before);
  }

  /** Grants come last, so that the inputs that a hold deferred run before the next. */
  @Override
  public void endBatch(boolean inputsWaiting) {
    if (!holds.isHeld()) {
      holds.grantNext(this::grant);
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
      effects.send(strategy, grant(strategy.id()));
    }
  }

  private void release(String strategy, HoldMessage.Release release) {
    boolean parked = barrier.parked() != null;
    holds.release(strategy, release, parked);
    if (!parked) {
      finish(topIfWatched());
    } else if (barrier.resume()) {
      finish(null);
      if (barrier.parked() == null) {
        holds.hintAll();
      }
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

  private LegGrant grant(String strategy) {
    return new LegGrant(
        book.isOpen(),
        book.ladder(Side.BUY).depth(LegGrant.DEPTH),
        book.ladder(Side.SELL).depth(LegGrant.DEPTH),
        market.away(Side.BUY),
        market.away(Side.SELL),
        book.waiting().hasStops(),
        holds.hasAuction(strategy) ? barrier.parked() : null,
        holds.hasCleared(strategy));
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
    if (fact instanceof BookFact bookFact) {
      book.apply(bookFact);
    } else if (fact instanceof DrillThroughFact drillFact) {
      drills.apply(drillFact);
    } else if (fact instanceof HoldFact holdFact) {
      holds.apply(holdFact);
    } else if (fact instanceof SeriesFact.TradesSeen seen) {
      elections.apply(seen);
    } else if (fact instanceof SeriesFact.Parked || fact instanceof SeriesFact.Unparked) {
      barrier.apply((SeriesFact) fact);
    } else {
      market.apply((SeriesFact) fact);
    }
  }

  @Override
  public List<Fact> snapshot() {
    List<Fact> facts = new ArrayList<>();
    book.snapshot(facts);
    drills.snapshot(facts);
    market.snapshot(facts);
    elections.snapshot(facts);
    holds.snapshot(facts);
    barrier.snapshot(facts);
    return facts;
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
        drills.view());
  }

  @Override
  public boolean isDormant() {
    return !book.status().listed() && holds.isIdle();
  }
}
