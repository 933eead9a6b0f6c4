package io.strikebook.participants;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.protocol.fix.Cross;
import io.strikebook.protocol.fix.Order;
import java.util.Map;

/** Crosses its customers' orders: C-AIMs, some of which the market then cuts short, and QCCs. */
final class Broker {
  private static final int QCC_CONTRACTS = 1_000;

  /** An order that has ended an auction would stand in the way of the next. */
  private static final long INTERRUPTING_ORDER_MILLIS = 500;

  private final ParticipantContext context;
  private final TradedClass market;
  private final StockWalk stock;
  private final MemberConnection connection;
  private final MemberConnection interrupter;

  Broker(
      TradedClass market,
      StockWalk stock,
      MemberConnection connection,
      MemberConnection interrupter) {
    this.context = market.context;
    this.market = market;
    this.stock = stock;
    this.connection = connection;
    this.interrupter = interrupter;
  }

  void aim() {
    context.withAny(
        context.oneIn(3) ? market.spreads.marriedPuts : market.spreads.putVerticals, this::aim);
  }

  private void aim(TradedSpread spread) {
    Side side = context.anySide();
    long middle = market.net(side, spread.value(market.stock), 0);
    if (spread.hasStock()) {
      start(
          spread,
          side,
          middle,
          context.oneIn(2) ? () -> stock.narrowBands(stock::centreBands) : () -> {});
      return;
    }
    switch (context.random.nextInt(4)) {
      case 0 -> start(spread, side, middle, () -> outbid(spread, side, middle));
      case 1 -> startAtTouch(spread, side, side);
      case 2 -> startAtTouch(spread, side, side.opposite());
      default -> start(spread, side, middle, () -> {});
    }
  }

  /** Rule A3 (b) and (c). */
  private void outbid(TradedSpread spread, Side side, long stop) {
    interruptAuction(
        TrackedOrder.of(side, 1, spread, market.net(side, stop, 1)).with(Order::noAuction));
  }

  /** Rule A3 (d) to (f): a stop just inside the synthetic market, which a leg order then passes. */
  private void startAtTouch(TradedSpread spread, Side side, Side touched) {
    long stop = market.net(touched, spread.touch(touched, market.stock), 1);
    TradedSeries leg = spread.first();
    long better = leg.behind(touched, -2);
    start(
        spread,
        side,
        stop,
        () -> {
          if (better != NONE) {
            interruptAuction(TrackedOrder.of(touched, 1, leg, better));
          }
        });
  }

  private void interruptAuction(TrackedOrder tracked) {
    Capacity capacity = context.oneIn(2) ? Capacity.PRIORITY_CUSTOMER : Capacity.FIRM;
    interrupter.enter(tracked.as(capacity).cancelAfter(INTERRUPTING_ORDER_MILLIS));
  }

  private void start(TradedSpread spread, Side side, long stop, Runnable meanwhile) {
    long units = context.random.nextInt(10, 101);
    int instruction = context.random.nextInt(4);
    connection.cross(
        TrackedOrder.of(side, units, spread, stop).as(Capacity.PRIORITY_CUSTOMER).then(meanwhile),
        TrackedOrder.of(side.opposite(), units, spread, stop),
        (agency, initiator) -> {
          Cross cross = Cross.aim(agency, initiator, stop);
          return instruction == 0
              ? cross.autoMatch()
              : instruction == 1 ? cross.lastPriority() : cross;
        });
  }

  /** Its short sale is below the bid half the time, which the price test refuses (rule K1). */
  void qcc() {
    context.withAny(
        market.spreads.buyWrites,
        spread -> {
          long option = Math.max(1, spread.first().mark / Price.CENT) * Price.CENT;
          long shares = market.stock - (context.oneIn(2) ? 0 : market.stock / 200);
          Map<String, Long> prices =
              Map.of(spread.first().symbol, option, market.chain.root(), shares);
          connection.cross(
              TrackedOrder.of(Side.BUY, QCC_CONTRACTS, spread, NONE).showing(RuleFamily.QCC),
              TrackedOrder.of(Side.SELL, QCC_CONTRACTS, spread, NONE)
                  .with(order -> order.stockMark(StockMark.SHORT)),
              (buyer, seller) -> Cross.qcc(buyer, seller, prices));
        });
  }
}
