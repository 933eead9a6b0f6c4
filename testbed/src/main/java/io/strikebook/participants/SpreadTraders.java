package io.strikebook.participants;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.protocol.fix.Order;
import java.util.List;

/** Traders of spreads and buy-writes. */
final class SpreadTraders {
  private static final long LIFE_MILLIS = 10_000;

  private final ParticipantContext context;
  private final TradedClass market;
  private final Customers customers;

  SpreadTraders(TradedClass market, Customers customers) {
    this.context = market.context;
    this.market = market;
    this.customers = customers;
  }

  /** A vertical near its value, which starts a COA or rests, and may leg later. */
  void vertical() {
    context.withAny(
        market.spreads.callVerticals,
        spread -> {
          TrackedOrder tracked = nearValue(spread);
          customers.enter(context.oneIn(8) ? tracked.with(Order::allOrNone) : tracked);
        });
  }

  /** No straddle ever rests, so a fill can only come from the legs. */
  void leg() {
    context.withAny(
        market.spreads.straddles,
        spread -> {
          Side side = context.anySide();
          long limit = market.net(side, spread.touch(side.opposite(), market.stock), 5);
          customers.enter(
              TrackedOrder.of(side, units(), spread, limit)
                  .immediate()
                  .showing(RuleFamily.LEGGING));
        });
  }

  /** A pair of calls cannot leg, so a fill can only come from another complex order. */
  void pair() {
    context.withAny(
        market.spreads.callPairs,
        spread ->
            customers.enter(
                nearValue(spread).with(Order::noAuction).showing(RuleFamily.COMPLEX_TRADE)));
  }

  /** A market order with a buffer of its own, which rests for one period (rule C10). */
  void ownBuffer() {
    context.withAny(
        market.spreads.callPairs,
        spread ->
            customers.enter(
                TrackedOrder.of(context.anySide(), 50, spread, NONE)
                    .with(order -> order.noAuction().drillBuffer(0))
                    .showing(RuleFamily.COMPLEX_TRADE)));
  }

  /** Those who unwind one mark their stock long, short or short exempt. */
  void buyWrite() {
    context.withAny(
        market.spreads.buyWrites,
        spread -> {
          StockMark mark = context.any(List.of(StockMark.values()));
          customers.enter(nearValue(spread).with(order -> order.stockMark(mark)));
        });
  }

  private TrackedOrder nearValue(TradedSpread spread) {
    Side side = context.anySide();
    long limit = market.net(side, spread.value(market.stock), context.random.nextInt(-3, 4));
    return TrackedOrder.of(side, units(), spread, limit)
        .as(customers.anyCapacity())
        .cancelAfter(LIFE_MILLIS);
  }

  private int units() {
    return context.random.nextInt(1, 11);
  }
}
