package io.strikebook.complex;

import static java.util.Objects.requireNonNull;

import io.strikebook.auction.Auction;
import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.TaskQueue;
import io.strikebook.hold.HoldMessage;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Invariants;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.stockleg.StockLeg;
import io.strikebook.synthetic.FillPricer;
import io.strikebook.synthetic.SyntheticMarket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A strategy's hold on all its legs, and the tasks that it has yet to take under it.
 *
 * <p>Legs are taken one by one in the strategy's canonical order, which is one order for all
 * strategies and has the stock last, so holds cannot deadlock. A hold that is complete is released
 * or suspended within the same step.
 */
final class StrategyHold {
  private final Strategy strategy;
  private final Book book;
  private final Effects effects;
  private final List<Address> legs;
  private final Map<Integer, HoldMessage> grants = new TreeMap<>();
  private StrategyFact.@Nullable HoldRequested requested;
  private StrategyFact.@Nullable Suspended suspended;

  private final TaskQueue<StrategyTask> tasks;
  private @Nullable SyntheticMarket market;
  private @Nullable FillPricer pricer;
  private boolean electionsOwed;

  StrategyHold(Strategy strategy, Book book, TaskQueue<StrategyTask> tasks, Effects effects) {
    this.tasks = tasks;
    this.strategy = strategy;
    this.book = book;
    this.effects = effects;
    this.legs =
        strategy.legs().stream()
            .map(
                leg ->
                    leg.isStock()
                        ? Address.stock(leg.instrument())
                        : Address.series(leg.instrument()))
            .toList();
  }

  /** Whether a hold is being taken, or has been. */
  boolean isRequested() {
    return requested != null;
  }

  /** Whether every leg has granted, so that {@link #market} is true. */
  boolean isComplete() {
    return market != null;
  }

  /** Whether an input is half done. */
  boolean isSuspended() {
    return suspended != null && market == null;
  }

  /** Whether legging has made trades that a leg's stops must see before the strategy goes on. */
  boolean owesElections() {
    return electionsOwed;
  }

  SyntheticMarket market() {
    return requireNonNull(market);
  }

  FillPricer pricer() {
    if (pricer == null) {
      pricer = new FillPricer(market(), book.settings());
    }
    return pricer;
  }

  /** The next task; none if there is none, or if it must wait for new grants. */
  @Nullable StrategyTask nextTask() {
    if (market != null && !tasks.isEmpty() && market.isStale()) {
      suspend(leg -> new HoldMessage.Refresh(null, null));
    }
    return tasks.poll();
  }

  /** Rule B10: suspends the tasks until each leg has said whom these units would trade with. */
  void checkSelfTrade(BookOrder order, long units) {
    SelfTradePrevention prevention = requireNonNull(order.terms().selfTrade());
    suspend(
        leg ->
            new HoldMessage.Refresh(
                new HoldMessage.SelfTradeCheck(
                    legTrade(leg, order, units), order.firm(), prevention),
                null));
  }

  /** Rule B14: suspends the tasks until each leg has shown all that this order could leg into. */
  void survey(BookOrder order) {
    suspend(
        leg ->
            new HoldMessage.Refresh(
                null,
                new HoldMessage.Survey(
                    strategy.legs().get(leg).side(order.side()),
                    order.firm(),
                    order.terms().selfTrade())));
  }

  void request(boolean forTimer) {
    record(new StrategyFact.HoldRequested(forTimer));
    effects.send(legs.get(0), new HoldMessage.Acquire());
  }

  /** Takes a leg's grant. With the last, the hold is complete and its first tasks are set. */
  void take(Address leg, HoldMessage grant, boolean timerOverdue) {
    record(new StrategyFact.LegHeld(legs.indexOf(leg), grant));
    if (grants.size() < legs.size()) {
      if (suspended == null) {
        effects.send(legs.get(grants.size()), new HoldMessage.Acquire());
      }
      return;
    }
    market = new SyntheticMarket(strategy, List.copyOf(grants.values()));
    if (suspended != null) {
      tasks.doNext(suspended.rest());
      electionsOwed = suspended.electionsOwed();
      return;
    }
    if (timerOverdue || requireNonNull(requested).forTimer()) {
      tasks.doNext(List.of(new StrategyTask.Timer(), new StrategyTask.Evaluate()));
    }
    tasks.doNext(
        List.of(
            new StrategyTask.FollowLegs(), new StrategyTask.Judge(), new StrategyTask.Evaluate()));
  }

  /** Takes a grant on which the rules threw, and frees the legs if it was the last. */
  void abandon(Address leg, HoldMessage grant, @Nullable Auction auction) {
    take(leg, grant, false);
    if (isComplete()) {
      tasks.drain();
      release(auction);
    }
  }

  /** Rule C6: trades units in every leg, at the legs' best prices, and gives those prices. */
  List<Long> leg(BookOrder order, long units) {
    List<Long> prices = new ArrayList<>(legs.size());
    for (int i = 0; i < legs.size(); i++) {
      HoldMessage.LegTrade trade = legTrade(i, order, units);
      prices.add(trade.price());
      effects.send(legs.get(i), trade);
    }
    market().take(order.side(), units, book.settings().customerPriority());
    pricer = null;
    electionsOwed |= market().reactsToTrades();
    return List.copyOf(prices);
  }

  /** Rule K5: has the coordinator record the stock leg of the book's last trade, if it has one. */
  void recordStockLeg(
      BookOrder one, BookOrder other, long units, List<Long> legPrices, boolean qcc) {
    if (strategy.hasStock()) {
      int last = legs.size() - 1;
      Leg stock = strategy.legs().get(last);
      boolean oneBuys = stock.side(one.side()) == Side.BUY;
      effects.send(
          legs.get(last),
          new StockLeg(
              book.trades(),
              (oneBuys ? one : other).ref(),
              (oneBuys ? other : one).ref(),
              units * Math.abs(stock.ratio()),
              legPrices.get(last),
              market().markOfSale(one.terms(), other.terms()),
              qcc));
    }
  }

  /** Releases every leg, with a watch if the strategy has orders that a leg's change could move. */
  void release(@Nullable Auction auction) {
    Invariants.check(tasks.isEmpty(), "the legs are released only when no task is left");
    HoldMessage.Release release =
        new HoldMessage.Release(
            !book.isEmpty() && book.status().isTrading(),
            auction == null ? null : auction.id(),
            auction != null && auction.isAim() && strategy.hasStock());
    record(new StrategyFact.Released());
    legs.forEach(leg -> effects.send(leg, release));
    forgetMarket();
  }

  void apply(StrategyFact fact) {
    if (fact instanceof StrategyFact.HoldRequested now) {
      requested = now;
    } else if (fact instanceof StrategyFact.LegHeld held) {
      grants.put(held.leg(), held.grant());
    } else if (fact instanceof StrategyFact.Suspended now) {
      suspended = now;
      grants.clear();
    } else {
      requested = null;
      suspended = null;
      grants.clear();
    }
  }

  void snapshot(List<Fact> facts) {
    if (requested != null) {
      facts.add(requested);
    }
    if (suspended != null) {
      facts.add(suspended);
    }
    grants.forEach((leg, grant) -> facts.add(new StrategyFact.LegHeld(leg, grant)));
  }

  private HoldMessage.LegTrade legTrade(int index, BookOrder order, long units) {
    Leg leg = strategy.legs().get(index);
    return new HoldMessage.LegTrade(
        order.ref(),
        leg.side(order.side()),
        units * Math.abs(leg.ratio()),
        market().legPrice(index, order.side()));
  }

  /** Stores the tasks that are left, and has the legs, which stay held, grant again. */
  private void suspend(IntFunction<HoldMessage.Refresh> refresh) {
    record(new StrategyFact.Suspended(tasks.drain(), electionsOwed));
    for (int i = 0; i < legs.size(); i++) {
      effects.send(legs.get(i), refresh.apply(i));
    }
    forgetMarket();
  }

  private void forgetMarket() {
    market = null;
    pricer = null;
    electionsOwed = false;
  }

  private void record(StrategyFact fact) {
    effects.record(fact);
    apply(fact);
  }
}
