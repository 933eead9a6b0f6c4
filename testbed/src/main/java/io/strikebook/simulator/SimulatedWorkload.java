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
  private final SeededRandom dice;
  private final VirtualClock timeline;
  private final SimulatedMembers traders;
  private final SimulatedOperator operator;

  /** Each action is here as many times as its weight. */
  private final List<Runnable> actions = new ArrayList<>();

  private final int longestPauseMillis;
  private boolean running = true;

  SimulatedWorkload(
      SeededRandom dice,
      SimulatedClass chain,
      VirtualClock timeline,
      SimulatedMembers traders,
      SimulatedOperator operator) {
    this.dice = dice;
    this.timeline = timeline;
    this.traders = traders;
    this.operator = operator;
    this.longestPauseMillis = dice.pick(4, 20, 50, 100);
    weigh(24, () -> traders.quote(List.of(dice.pick(SimulatedClass.SERIES))));
    weigh(4, () -> traders.quote(SimulatedClass.SERIES));
    weigh(40, traders::simpleOrder);
    weigh(2, traders::ladder);
    weigh(44, traders::complexOrder);
    weigh(16, traders::aim);
    weigh(3, traders::qcc);
    weigh(14, traders::change);
    weigh(2, traders::withdraw);
    weigh(2, () -> dice.pick(traders.connections()).reconnect());
    weigh(12, operator::awayQuote);
    weigh(3, operator::sale);
    weigh(8, operator::stockQuote);
    weigh(4, operator::stockLimits);
    weigh(1, () -> halt(dice.pick(chain.strategies)));
    weigh(
        1,
        () ->
            dice.<Runnable>pick(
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
      atMillis += dice.between(0, longestPauseMillis);
      timeline.after(atMillis, dice.pick(actions));
    }
    return atMillis;
  }

  /** From now on, auctions run their course. */
  void stop() {
    running = false;
  }

  void hear(Notice notice) {
    if (notice instanceof AuctionNotice.Started auction) {
      for (int i = dice.between(0, 3); i > 0; i--) {
        duringAuction(() -> traders.respond(auction));
      }
      if (dice.percent(60)) {
        duringAuction(() -> provoke(auction));
      }
    }
  }

  private void duringAuction(Runnable action) {
    timeline.after(
        dice.between(0, 100),
        () -> {
          if (running) {
            action.run();
          }
        });
  }

  private void provoke(AuctionNotice.Started auction) {
    Strategy strategy = Strategy.parse(auction.strategy());
    int choice = dice.between(0, 99);
    if (choice < 3) {
      operator.closeAndOpen();
    } else if (choice < 8) {
      halt(strategy.legs());
    } else if (choice < 30) {
      long limit = auction.price() + auction.side().sign() * Price.CENT * dice.between(0, 1);
      traders.complexOrder(strategy.legs(), auction.side(), limit, TimeInForce.DAY);
    } else if (choice < 55 && strategy.hasStock()) {
      operator.stockLimits();
    } else {
      Side side = traders.anySide();
      for (Leg leg : strategy.legs().subList(0, strategy.optionLegs())) {
        traders.legOrder(leg.instrument(), leg.side(side), dice.between(0, 1));
      }
    }
  }

  private void halt(List<Leg> legs) {
    operator.halt(
        dice.pick(
            List.of(SimulatedClass.ROOT, Strategy.of(legs).key(), dice.pick(legs).instrument())));
  }

  private void weigh(int weight, Runnable action) {
    actions.addAll(Collections.nCopies(weight * dice.pick(1, 1, 2), action));
  }
}
