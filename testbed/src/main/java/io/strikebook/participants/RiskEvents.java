package io.strikebook.participants;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Quote;
import java.util.List;
import java.util.Map;

/** One customer trips its risk limit or pulls its kill switch, and then resets (rules R1 to R3). */
final class RiskEvents {
  /** A customer seldom quotes, so this trips only when it is meant to, whatever the load. */
  static final Map<String, Object> LIMITS =
      Map.of("limits", List.of(Map.of("percent", 100, "window", "1s")));

  private static final long FIRST_MILLIS = 2_000;
  private static final long PERIOD_MILLIS = 20_000;
  private static final int TAKER_SIZE = 30;

  private final TradedClass market;
  private final MemberConnection limited;
  private final MemberConnection taker;

  RiskEvents(TradedClass market, MemberConnection limited, MemberConnection taker) {
    this.market = market;
    this.limited = limited;
    this.taker = taker;
    limited.riskEvents = this::hear;
  }

  /** Also lifts a lockout that an earlier run may have left. */
  void schedule() {
    reset();
    market.context.every(FIRST_MILLIS, PERIOD_MILLIS, this::trip);
    market.context.every(
        FIRST_MILLIS + PERIOD_MILLIS / 4,
        PERIOD_MILLIS,
        () -> limited.killSwitch(market.chain.root()));
  }

  /** The customer offers one lot inside the market, and all of that quote trades. */
  private void trip() {
    TradedSeries series = market.anySeries();
    long inside = series.behind(Side.SELL, -1);
    if (!series.thin && inside != NONE) {
      limited.quote(
          List.of(Quote.in(series.symbol, MemberConnection.QUOTE_ID).offer(inside, 1)),
          () -> taker.enter(TrackedOrder.of(Side.BUY, TAKER_SIZE, series, inside).immediate()));
    }
  }

  private void hear(String event) {
    if (event.equals("tripped") || event.equals("locked-out")) {
      market.context.count(event.equals("tripped") ? RuleFamily.RISK_TRIP : RuleFamily.KILL_SWITCH);
      reset();
    }
  }

  /** A reset travels on an order. This one is priced not to trade. */
  private void reset() {
    TradedSeries series = market.anySeries();
    market.context.dueNanos = System.nanoTime();
    limited.enter(
        TrackedOrder.of(Side.SELL, 1, series, series.behind(Side.SELL, 4))
            .immediate()
            .with(order -> order.resetRisk(true)));
  }
}
