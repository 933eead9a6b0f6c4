package io.strikebook.simulator;

import io.strikebook.auction.AuctionNotice;
import io.strikebook.machine.Notice;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What happens in a run, and how often. Auctions are answered, and provoked into each ending. */
final class SimulatedWorkload {
  private final SeededRandom random;
  private final VirtualClock clock;
  private final SimulatedMembers traders;
  private final SimulatedOperator operator;

  /** Each action is here as many times as its weight. */
  private final List<Runnable> actions = new ArrayList<>();

  private final int longestPauseMillis;
  private boolean running = true;

  SimulatedWorkload(
      SeededRandom random,
      SimulatedClass chain,
      VirtualClock clock,
      SimulatedMembers traders,
      SimulatedOperator operator) {
    this.random = random;
    this.clock = clock;
    this.traders = traders;
    this.operator = operator;
    this.longestPauseMillis = random.pick(4, 20, 50, 100);
    weigh(24, () -> traders.quote(List.of(random.pick(SimulatedClass.SERIES))));
    weigh(4, () -> traders.quote(SimulatedClass.SERIES));
    weigh(40, traders::simpleOrder);
    weigh(2, traders::ladder);
    weigh(44, traders::complexOrder);
    weigh(16, traders::aim);
    weigh(3, traders::qcc);
    weigh(14, traders::change);
    weigh(2, traders::withdraw);
    weigh(4, traders::controlRisk);
    weigh(1, operator::forceOpen);
    weigh(2, () -> random.pick(traders.connections()).reconnect());
    weigh(12, operator::awayQuote);
    weigh(3, operator::sale);
    weigh(8, operator::stockQuote);
    weigh(4, operator::stockLimits);
    weigh(1, () -> halt(random.pick(chain.strategies)));
    weigh(
        1,
        () ->
            random
                .<Runnable>pick(
                    List.of(operator::closeAndOpen, operator::closing, operator::changeSettings))
                .run());
  }

  /**
   * Sets so many actions going.
   *
   * @return how long they take to start
   */
  long start(int count) {
    long atMillis = 0;
    for (int i = 0; i < count; i++) {
      atMillis += random.between(0, longestPauseMillis);
      clock.after(atMillis, random.pick(actions));
    }
    return atMillis;
  }

  /** From now on, auctions run their course. */
  void stop() {
    running = false;
  }

  void hear(Notice notice) {
    if (notice instanceof AuctionNotice.Started auction) {
      for (int i = random.between(0, 3); i > 0; i--) {
        duringAuction(() -> traders.respond(auction));
      }
      if (random.percent(60)) {
        duringAuction(() -> actDuringAuction(auction));
      }
    }
  }

  private void duringAuction(Runnable action) {
    clock.after(
        random.between(0, 100),
        () -> {
          if (running) {
            action.run();
          }
        });
  }

  private void actDuringAuction(AuctionNotice.Started auction) {
    Strategy strategy = Strategy.parse(auction.strategy());
    int choice = random.between(0, 99);
    if (choice < 3) {
      operator.closeAndOpen();
    } else if (choice < 8) {
      halt(strategy.legs());
    } else if (choice < 30) {
      long limit = auction.price() + auction.side().sign() * Price.CENT * random.between(0, 1);
      traders.complexOrder(strategy.legs(), auction.side(), limit, TimeInForce.DAY);
    } else if (choice < 55 && strategy.hasStock()) {
      operator.stockLimits();
    } else {
      Side side = traders.anySide();
      for (Leg leg : strategy.legs().subList(0, strategy.optionLegs())) {
        traders.legOrder(leg.instrument(), leg.side(side), random.between(0, 1));
      }
    }
  }

  private void halt(List<Leg> legs) {
    operator.halt(
        random.pick(
            List.of(SimulatedClass.ROOT, Strategy.of(legs).key(), random.pick(legs).instrument())));
  }

  private void weigh(int weight, Runnable action) {
    actions.addAll(Collections.nCopies(weight * random.pick(1, 1, 2), action));
  }
}
