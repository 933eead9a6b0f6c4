package io.strikebook.members;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gives the members their parts, and says how often each acts. */
final class Cast {
  static final int FEWEST_MEMBERS = 4;

  final Episodes episodes;
  private final Floor floor;
  private final FeedLine feed;
  private final List<Desk> desks;
  private final Stock stock;
  private final Makers makers;

  /** Each action, as many times as its weight. */
  private final List<Runnable> actions = new ArrayList<>();

  Cast(Floor floor, FeedLine feed, List<Desk> desks) {
    this.floor = floor;
    this.feed = feed;
    this.desks = desks;
    stock = new Stock(floor, feed);
    makers = new Makers(floor, feed, desks.get(0), desks.get(1));
    episodes = new Episodes(floor, feed, makers, desks.get(3));
    Customers customers = new Customers(floor, feed, desks.subList(2, desks.size()));
    weigh(16, makers::quoteRound);
    weigh(22, customers::rest);
    weigh(18, customers::take);
    weigh(8, customers::replace);
    weigh(8, customers::cancel);
    weigh(4, customers::stop);
    weigh(1, customers::fatFinger);
    if (floor.chain.settings().edition().takesComplexOrders()) {
      Spreaders spreaders = new Spreaders(floor, customers);
      Broker broker = new Broker(floor, stock, desks.get(2), desks.get(3));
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

  /** Sets going what follows the clock, and not the rate of actions. */
  void schedule(boolean halts) {
    every(500, 500, stock::step);
    every(3_000, 8_000, episodes::thinMarket);
    every(5_000, 15_000, stock::switchPriceTest);
    every(30_000, 30_000, stock::centreBands);
    every(40_000, 60_000, this::gap);
    if (halts) {
      every(18_000, 120_000, episodes::halt);
    }
    floor.every(250, 250, () -> desks.forEach(Desk::expire));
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
  private void every(long firstMillis, long periodMillis, Runnable event) {
    floor.every(
        firstMillis,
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
