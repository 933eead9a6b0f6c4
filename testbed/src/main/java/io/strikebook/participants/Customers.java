package io.strikebook.participants;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.http.client.FeedRow;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import java.util.List;

/** Traders of simple orders. */
final class Customers {
  private static final List<Capacity> CAPACITIES =
      List.of(
          Capacity.PRIORITY_CUSTOMER, Capacity.PROFESSIONAL, Capacity.FIRM, Capacity.BROKER_DEALER);

  private final ParticipantContext context;
  private final TradedClass market;
  private final FeedPoster feed;
  private final List<MemberConnection> connections;

  Customers(TradedClass market, FeedPoster feed, List<MemberConnection> connections) {
    this.context = market.context;
    this.market = market;
    this.feed = feed;
    this.connections = connections;
  }

  /** A limit order near the touch. */
  void rest() {
    TradedSeries series = market.anySeries();
    Side side = series.touch(Side.BUY) == NONE ? Side.SELL : context.anySide();
    long limit = series.behind(side, context.random.nextInt(-1, 4));
    TrackedOrder tracked = order(side, series, limit == NONE ? series.touch(side) : limit);
    tracked.replaceableIn = series;
    enter(series, tracked);
  }

  /** A market, Day, IOC or FOK order that reaches the other side. */
  void take() {
    TradedSeries series = market.anySeries();
    Side side = series.touch(Side.BUY) == NONE ? Side.BUY : context.anySide();
    long limit = series.touch(side.opposite());
    enter(
        series,
        switch (context.random.nextInt(6)) {
          case 0, 1 -> order(side, series, NONE);
          case 2 ->
              TrackedOrder.of(side, context.random.nextInt(10, 80), series, limit).immediate();
          case 3 ->
              TrackedOrder.of(side, context.random.nextInt(10, 80), series, limit)
                  .with(order -> order.timeInForce(TimeInForce.FOK));
          default -> order(side, series, limit);
        });
  }

  /** A stop or stop-limit order at the far touch. Another exchange often trades there next. */
  void stop() {
    TradedSeries series = market.anySeries();
    Side side = series.touch(Side.BUY) == NONE ? Side.BUY : context.anySide();
    long stop = series.touch(side.opposite());
    TrackedOrder tracked =
        order(side, series, context.random.nextBoolean() ? NONE : series.behind(side.opposite(), 1))
            .with(order -> order.stop(stop))
            .showing(RuleFamily.ELECTION);
    enter(
        series,
        context.oneIn(2)
            ? tracked
            : tracked.then(() -> feed.post(FeedRow.sale(series.symbol, stop))));
  }

  /** A buy with the decimal point in the wrong place. If it is taken, it does not rest. */
  void fatFinger() {
    TradedSeries series = market.anySeries();
    long limit = series.onGrid(Side.BUY, 10 * series.mark + 5 * Price.DOLLAR);
    enter(series, order(Side.BUY, series, limit).immediate());
  }

  void replace() {
    MemberConnection connection = context.any(connections);
    context.withAny(
        connection.replaceable(),
        tracked -> {
          long limit =
              requireNonNull(tracked.replaceableIn)
                  .behind(tracked.side, context.random.nextInt(-1, 2));
          if (limit != NONE) {
            connection.replace(
                tracked, Math.max(1, tracked.quantity + context.random.nextInt(-2, 3)), limit);
          }
        });
  }

  void cancel() {
    MemberConnection connection = context.any(connections);
    context.withAny(connection.replaceable(), connection::cancel);
  }

  /** Sends an order for any customer. One with its fill of open orders cancels one instead. */
  void enter(TrackedOrder tracked) {
    MemberConnection connection = context.any(connections);
    if (connection.isFull()) {
      connection.cancelOldest();
    } else {
      connection.enter(tracked);
    }
  }

  Capacity anyCapacity() {
    return context.any(CAPACITIES);
  }

  private void enter(TradedSeries series, TrackedOrder tracked) {
    if (!series.thin) {
      enter(tracked);
    }
  }

  private TrackedOrder order(Side side, TradedSeries series, long limit) {
    return TrackedOrder.of(side, context.random.nextInt(1, 16), series, limit).as(anyCapacity());
  }
}
