package io.strikebook.complex;

import io.strikebook.auction.AimAllocation;
import io.strikebook.auction.Auction;
import io.strikebook.auction.AuctionEntry;
import io.strikebook.auction.AuctionFact;
import io.strikebook.auction.AuctionNotice;
import io.strikebook.auction.ContraInterest;
import io.strikebook.auction.EarlyEndings;
import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.PricedFill;
import io.strikebook.book.TaskQueue;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Section A: the strategy's one running auction, from its start to what it trades at its end. */
final class AuctionRules {
  private static final Refusal RUNNING =
      new Refusal(Reason.AUCTION_RUNNING, "A", "an auction is running in this strategy");

  private final String key;
  private final Book book;
  private final BookRecorder recorder;
  private final DrillThroughTracker drills;
  private final StrategyHold hold;
  private final TaskQueue<StrategyTask> tasks;
  private final ComplexMatching matching;
  private final Effects effects;
  private @Nullable Auction running;

  AuctionRules(StrategyState state, ComplexMatching matching, Effects effects) {
    this.key = state.strategy.key();
    this.book = state.book;
    this.recorder = state.recorder;
    this.drills = state.drills;
    this.hold = state.hold;
    this.tasks = state.tasks;
    this.matching = matching;
    this.effects = effects;
  }

  @Nullable Auction running() {
    return running;
  }

  /** Why an order cannot be cancelled or replaced, if it is in the auction or answers it. */
  @Nullable Refusal forbidsChange(OrderRef ref, boolean replace) {
    BookOrder order = book.find(ref);
    if (running == null || order == null) {
      return null;
    }
    if (order.location() == OrderLocation.RESPONSE) {
      return replace
          ? new Refusal(Reason.INVALID, "A1", "a response may be cancelled but not replaced")
          : null;
    }
    return ref.equals(running.order())
            || (running.kind() instanceof Auction.Aim aim && ref.equals(aim.initiator()))
        ? RUNNING
        : null;
  }

  /** Rule A2. */
  void startAim(OrderRequest.Aim aim) {
    Terms agency = aim.first().terms().turned();
    Terms initiator = aim.second().terms().turned();
    Refusal refusal =
        running != null
            ? RUNNING
            : AuctionEntry.checkStopPrice(book, hold.market(), agency, initiator);
    if (refusal != null) {
      recorder.refuse(aim, refusal);
      return;
    }
    effects.because(() -> "A2: the initiator guarantees the stop price");
    BookOrder order = recorder.accept(aim.first().ref(), agency);
    recorder.accept(aim.second().ref(), initiator);
    start(
        order,
        agency.limit(),
        new Auction.Aim(
            aim.second().ref(),
            aim.autoMatch(),
            agency.turn(aim.autoMatchLimit()),
            aim.lastPriority()));
  }

  /** Rule A5: starts a COA for a new order, if it is due one, and says whether it did. */
  boolean startCoa(BookOrder order, StrategyTask.Rest protection) {
    long price = matching.effectiveLimit(order, protection.drillPrice());
    long expiresMillis = order.terms().expiresMillis();
    boolean outlives =
        expiresMillis == 0
            || expiresMillis > effects.nowMillis() + book.settings().auctionPeriodMillis();
    if (running != null
        || !outlives
        || !AuctionEntry.startsCoa(book, hold.market(), order.terms(), price)) {
      return false;
    }
    effects.because(
        () ->
            "A5: auctioned at its "
                + (price == order.terms().limit() ? "limit" : "drill-through price"));
    start(order, price, new Auction.Coa(protection.drillPrice(), protection.buffer()));
    return true;
  }

  /** Rule A1. */
  void respond(OrderRequest.Respond respond) {
    Terms terms = respond.terms().turned();
    if (terms.isMarket() || terms.allOrNone() || terms.postOnly()) {
      recorder.refuse(
          respond,
          new Refusal(
              Reason.INVALID,
              "A1",
              "a response needs a price, and cannot be all or none or post only"));
    } else if (running == null || !running.id().equals(respond.auctionId())) {
      recorder.refuse(
          respond,
          new Refusal(Reason.UNKNOWN_AUCTION, "A1", "no such auction is running in this strategy"));
    } else if (terms.side() == running.side()) {
      recorder.refuse(
          respond,
          new Refusal(
              Reason.INVALID,
              "A1",
              "a response must be on the other side from the auctioned order"));
    } else {
      recorder.move(recorder.accept(respond.ref(), terms), OrderLocation.RESPONSE);
    }
  }

  /** Rule A3: ends the auction, if the legs' state ends it. */
  void judge() {
    if (running == null) {
      return;
    }
    if (EarlyEndings.isAsked(hold.market())) {
      Reason reason = EarlyEndings.ofParkedDisplays(running, hold.market());
      if (reason != null) {
        end(reason);
      }
    } else if (EarlyEndings.byStockLimits(running, book, hold.market())) {
      end(Reason.STOCK_LIMITS);
    }
  }

  /** Rules A3 to A5: ends the auction, if one is running. */
  void end(Reason reason) {
    Auction auction = running;
    if (auction == null) {
      return;
    }
    BookOrder order = book.get(auction.order());
    effects.because(() -> EarlyEndings.explain(reason, order.terms().turn(auction.price())));
    record(new AuctionFact.Ended(auction.id(), auction.order(), reason));
    effects.publish(new AuctionNotice.Ended(auction.id(), key, reason));
    boolean executes = reason != Reason.HALT && reason != Reason.STOCK_LIMITS;
    if (auction.kind() instanceof Auction.Aim aim) {
      endAim(auction, aim, executes ? null : reason);
    } else if (executes) {
      Auction.Coa coa = (Auction.Coa) auction.kind();
      effects.because(
          () ->
              "A5: the auctioned order comes in by C7, with the responses, up to "
                  + Price.format(order.terms().turn(auction.price())));
      tasks.doNext(
          List.of(
              new StrategyTask.Trade(
                  order.ref(),
                  coa.drillPrice(),
                  auction,
                  ContraInterest.responseBound(book, auction, hold.market())),
              new StrategyTask.Rest(order.ref(), coa.drillPrice(), coa.drillBuffer()),
              new StrategyTask.CancelResponses()));
    } else {
      recorder.move(order, OrderLocation.QUEUE);
      cancelResponses(reason);
    }
  }

  /** Rule A1. */
  void cancelLeftoverResponses() {
    effects.because(() -> "A1: the auction has left this of the response");
    cancelResponses(Reason.AUCTION_END);
  }

  void apply(AuctionFact fact) {
    running = fact instanceof AuctionFact.Started started ? started.auction() : null;
  }

  void snapshot(List<Fact> facts) {
    if (running != null) {
      facts.add(new AuctionFact.Started(running));
    }
  }

  /** Rule A4; or, with a reason for no execution, cancels everything. */
  private void endAim(Auction auction, Auction.Aim aim, @Nullable Reason noExecution) {
    BookOrder agency = book.get(auction.order());
    BookOrder initiator = book.get(aim.initiator());
    if (noExecution != null) {
      recorder.cancel(agency, noExecution);
      recorder.cancel(initiator, noExecution);
      cancelResponses(noExecution);
      return;
    }
    for (PricedFill fill : new AimAllocation(auction, aim, book, hold.market()).fills()) {
      effects.because(
          () ->
              "A4: "
                  + (fill.contra() == initiator
                      ? "the initiator's share"
                      : fill.contra().isCustomer()
                          ? "a Priority Customer fills first"
                          : "pro rata, after customers and the initiator, with each firm counted once (A6)"));
      matching.execute(agency, fill, BookFact.Traded.Kind.C_AIM);
    }
    if (agency.open() > 0) {
      effects.because(() -> "A4: no valid leg prices exist for the rest");
      recorder.cancel(agency, Reason.UNPRICEABLE);
    }
    if (initiator.open() > 0) {
      effects.because(() -> "A4: the auction has left this of the initiating order");
      recorder.cancel(initiator, Reason.AUCTION_END);
    }
    cancelLeftoverResponses();
  }

  private void start(BookOrder order, long price, Auction.Kind kind) {
    String id =
        Long.toUnsignedString(
                UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8))
                    .getLeastSignificantBits(),
                36)
            + "-"
            + order.time();
    long dueMillis = effects.nowMillis() + book.settings().auctionPeriodMillis();
    Auction auction =
        new Auction(
            id, order.ref(), order.side(), order.open(), price, kind, dueMillis, drills.timers());
    record(new AuctionFact.Started(auction));
    effects.publish(
        new AuctionNotice.Started(
            id, key, auction.isAim(), order.side(), order.open(), price, dueMillis));
  }

  private void cancelResponses(Reason reason) {
    book.waiting()
        .in(OrderLocation.RESPONSE)
        .forEach(response -> recorder.cancel(response, reason));
  }

  private void record(AuctionFact fact) {
    effects.record(fact);
    apply(fact);
  }
}
