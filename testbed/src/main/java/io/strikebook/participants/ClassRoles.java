package io.strikebook.participants;

import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Provision;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gives the members their parts in one class, and says how often each acts. */
final class ClassRoles {
  static final int FEWEST_MEMBERS = 4;

  private final MarketEvents events;
  private final ParticipantContext context;
  private final FeedPoster feed;
  private final StockWalk stock;
  private final MarketMakers makers;
  private final ClassSettings settings;

  /** Each action, as many times as its weight. */
  private final List<Runnable> actions = new ArrayList<>();

  ClassRoles(TradedClass market, FeedPoster feed, List<MemberConnection> connections) {
    this.context = market.context;
    this.feed = feed;
    this.settings = market.chain.settings();
    stock = new StockWalk(market, feed);
    makers = new MarketMakers(market, feed, connections.get(0), connections.get(1));
    events = new MarketEvents(market, feed, stock, makers, connections.get(3));
    Customers customers = new Customers(market, feed, connections.subList(2, connections.size()));
    weigh(16, makers::quoteRound);
    weigh(22, customers::rest);
    weigh(18, customers::take);
    weigh(8, customers::replace);
    weigh(8, customers::cancel);
    weigh(4, customers::stop);
    weigh(1, customers::fatFinger);
    weigh(2, new InstructedOrders(market, connections.subList(2, connections.size()))::enter);
    if (settings.has(Provision.COMPLEX_ORDERS)) {
      SpreadTraders spreadTraders = new SpreadTraders(market, customers);
      Broker broker = new Broker(market, stock, connections.get(2), connections.get(3));
      weigh(4, spreadTraders::vertical);
      weigh(3, spreadTraders::leg);
      weigh(3, spreadTraders::pair);
      weigh(1, spreadTraders::ownBuffer);
      weigh(4, spreadTraders::buyWrite);
      weigh(6, broker::aim);
      weigh(2, broker::qcc);
    }
  }

  /** Makes the first market. */
  void open() {
    stock.step();
    stock.relax();
    makers.quoteAll();
  }

  /**
   * Sets going what follows the clock, and not the rate of actions.
   *
   * @param phase from 0 to 1, the share of each period by which this class comes after the first
   */
  void schedule(boolean halts, double phase) {
    every(500, 500, phase, stock::step);
    every(3_000, 8_000, phase, events::thinMarket);
    if (settings.has(Provision.WIDE_MARKET_PROTECTION)) {
      every(7_000, 8_000, phase, events::wideMarket);
    }
    if (settings.has(Provision.LIMIT_STATE_PROTECTION)) {
      every(9_000, 15_000, phase, events::limitState);
    }
    if (settings.has(Provision.QUOTE_FAT_FINGER)) {
      every(6_000, 15_000, phase, events::mistakenQuote);
    }
    if (settings.has(Provision.COMPLEX_ORDERS)) {
      every(1_000, 15_000, phase, events::lateReference);
    }
    every(5_000, 15_000, phase, stock::switchPriceTest);
    every(30_000, 30_000, phase, stock::centreBands);
    every(40_000, 60_000, phase, this::gap);
    if (halts) {
      every(18_000, 120_000, phase, events::halt);
    }
  }

  void act() {
    context.any(actions).run();
  }

  /** Leaves the market open and the stock free to trade. */
  void leave() {
    events.resume();
    stock.relax();
  }

  private void gap() {
    stock.gap();
    makers.quoteAll();
  }

  /** Skips a turn while the venue takes no feed. */
  private void every(long firstMillis, long periodMillis, double phase, Runnable event) {
    context.every(
        firstMillis + Math.round(phase * periodMillis),
        periodMillis,
        () -> {
          if (!feed.isBehind()) {
            event.run();
          }
        });
  }

  private void weigh(int weight, Runnable action) {
    actions.addAll(Collections.nCopies(weight, action));
  }
}
