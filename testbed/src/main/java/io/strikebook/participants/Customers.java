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

  private final ParticipantContext floor;
  private final TradedClass market;
  private final FeedPoster feed;
  private final List<MemberConnection> desks;

  Customers(TradedClass market, FeedPoster feed, List<MemberConnection> desks) {
    this.floor = market.floor;
    this.market = market;
    this.feed = feed;
    this.desks = desks;
  }

  /** A limit order near the touch. */
  void rest() {
    TradedSeries series = market.anySeries();
    Side side = series.touch(Side.BUY) == NONE ? Side.SELL : floor.anySide();
    long limit = series.behind(side, floor.dice.nextInt(-1, 4));
    TrackedOrder ticket = order(side, series, limit == NONE ? series.touch(side) : limit);
    ticket.replaceableIn = series;
    enter(series, ticket);
  }

  /** A market, Day, IOC or FOK order that reaches the other side. */
  void take() {
    TradedSeries series = market.anySeries();
    Side side = series.touch(Side.BUY) == NONE ? Side.BUY : floor.anySide();
    long limit = series.touch(side.opposite());
    enter(
        series,
        switch (floor.dice.nextInt(6)) {
          case 0, 1 -> order(side, series, NONE);
          case 2 -> TrackedOrder.of(side, floor.dice.nextInt(10, 80), series, limit).immediate();
          case 3 ->
              TrackedOrder.of(side, floor.dice.nextInt(10, 80), series, limit)
                  .with(order -> order.timeInForce(TimeInForce.FOK));
          default -> order(side, series, limit);
        });
  }

  /** A stop or stop-limit order at the far touch. Another exchange often trades there next. */
  void stop() {
    TradedSeries series = market.anySeries();
    Side side = series.touch(Side.BUY) == NONE ? Side.BUY : floor.anySide();
    long stop = series.touch(side.opposite());
    TrackedOrder ticket =
        order(side, series, floor.dice.nextBoolean() ? NONE : series.behind(side.opposite(), 1))
            .with(order -> order.stop(stop))
            .showing(RuleFamily.ELECTION);
    enter(
        series,
        floor.oneIn(2) ? ticket : ticket.then(() -> feed.post(FeedRow.sale(series.symbol, stop))));
  }

  /** A buy with the decimal point in the wrong place. If it is taken, it does not rest. */
  void fatFinger() {
    TradedSeries series = market.anySeries();
    long limit = series.onGrid(Side.BUY, 10 * series.mark + 5 * Price.DOLLAR);
    enter(series, order(Side.BUY, series, limit).immediate());
  }

  void replace() {
    MemberConnection desk = floor.any(desks);
    floor.withAny(
        desk.replaceable(),
        ticket -> {
          long limit =
              requireNonNull(ticket.replaceableIn).behind(ticket.side, floor.dice.nextInt(-1, 2));
          if (limit != NONE) {
            desk.replace(ticket, Math.max(1, ticket.quantity + floor.dice.nextInt(-2, 3)), limit);
          }
        });
  }

  void cancel() {
    MemberConnection desk = floor.any(desks);
    floor.withAny(desk.replaceable(), desk::cancel);
  }

  /** Sends an order for any customer. One with its fill of open orders cancels one instead. */
  void enter(TrackedOrder ticket) {
    MemberConnection desk = floor.any(desks);
    if (desk.isFull()) {
      desk.cancelOldest();
    } else {
      desk.enter(ticket);
    }
  }

  Capacity anyCapacity() {
    return floor.any(CAPACITIES);
  }

  private void enter(TradedSeries series, TrackedOrder ticket) {
    if (!series.thin) {
      enter(ticket);
    }
  }

  private TrackedOrder order(Side side, TradedSeries series, long limit) {
    return TrackedOrder.of(side, floor.dice.nextInt(1, 16), series, limit).as(anyCapacity());
  }
}
