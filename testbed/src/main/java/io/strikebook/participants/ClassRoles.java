package io.strikebook.participants;

import io.strikebook.settings.Provision;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gives the members their parts in one class, and says how often each acts. */
final class ClassRoles {
  static final int FEWEST_MEMBERS = 4;

  private final MarketEvents episodes;
  private final ParticipantContext floor;
  private final FeedPoster feed;
  private final StockWalk stock;
  private final MarketMakers makers;

  /** Each action, as many times as its weight. */
  private final List<Runnable> actions = new ArrayList<>();

  ClassRoles(TradedClass market, FeedPoster feed, List<MemberConnection> desks) {
    this.floor = market.floor;
    this.feed = feed;
    stock = new StockWalk(market, feed);
    makers = new MarketMakers(market, feed, desks.get(0), desks.get(1));
    episodes = new MarketEvents(market, feed, makers, desks.get(3));
    Customers customers = new Customers(market, feed, desks.subList(2, desks.size()));
    weigh(16, makers::quoteRound);
    weigh(22, customers::rest);
    weigh(18, customers::take);
    weigh(8, customers::replace);
    weigh(8, customers::cancel);
    weigh(4, customers::stop);
    weigh(1, customers::fatFinger);
    if (market.chain.settings().has(Provision.COMPLEX_ORDERS)) {
      SpreadTraders spreaders = new SpreadTraders(market, customers);
      Broker broker = new Broker(market, stock, desks.get(2), desks.get(3));
      weigh(4, spreaders::vertical);
      weigh(3, spreaders::leg);
      weigh(3, spreaders::pair);
      weigh(1, spreaders::ownBuffer);
      weigh(4, spreaders::buyWrite);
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
    every(3_000, 8_000, phase, episodes::thinMarket);
    every(5_000, 15_000, phase, stock::switchPriceTest);
    every(30_000, 30_000, phase, stock::centreBands);
    every(40_000, 60_000, phase, this::gap);
    if (halts) {
      every(18_000, 120_000, phase, episodes::halt);
    }
  }

  void act() {
    floor.any(actions).run();
  }

  /** Leaves the market open and the stock free to trade. */
  void leave() {
    episodes.resume();
    stock.relax();
  }

  private void gap() {
    stock.gap();
    makers.quoteAll();
  }

  /** Skips a turn while the venue takes no feed. */
  private void every(long firstMillis, long periodMillis, double phase, Runnable event) {
    floor.every(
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
