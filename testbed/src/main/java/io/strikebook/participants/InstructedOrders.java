package io.strikebook.participants;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Order;
import java.util.List;
import java.util.function.UnaryOperator;

/** Orders with the instructions of rules B10 to B14, each priced so that its instruction acts. */
final class InstructedOrders {
  private static final long LIFE_MILLIS = 2_000;

  private final ParticipantContext context;
  private final TradedClass market;
  private final List<MemberConnection> connections;

  InstructedOrders(TradedClass market, List<MemberConnection> connections) {
    this.context = market.context;
    this.market = market;
    this.connections = connections;
  }

  void enter() {
    TradedSeries series = market.anySeries();
    MemberConnection connection = context.any(connections);
    if (series.thin || connection.isFull()) {
      return;
    }
    Side side = series.touch(Side.BUY) == NONE ? Side.BUY : context.anySide();
    long far = series.touch(side.opposite());
    TrackedOrder taker =
        TrackedOrder.of(side, context.random.nextInt(1, 16), series, far).cancelAfter(LIFE_MILLIS);
    connection.enter(
        switch (context.random.nextInt(5)) {
          case 0 -> selfTrade(connection, series, side);
          case 1 -> taker.with(Order::postOnly).repricing(RuleFamily.POST_ONLY);
          case 2 -> taker.with(order -> order.postOnly().adjust(PriceAdjust.CANCEL));
          case 3 -> taker.immediate().with(Order::sweep).showing(RuleFamily.SWEEP);
          default ->
              TrackedOrder.of(side, 100, series, far)
                  .immediate()
                  .with(order -> order.minQuantity(60));
        });
  }

  /** An order inside the market, which its own member then tries to take. */
  private TrackedOrder selfTrade(MemberConnection connection, TradedSeries series, Side taking) {
    long inside = series.behind(taking.opposite(), -1);
    long price = inside == NONE ? series.touch(taking.opposite()) : inside;
    SelfTradePrevention prevention =
        SelfTradePrevention.of(context.any(List.of(SelfTradePrevention.Action.values())));
    UnaryOperator<Order> marked = order -> order.preventSelfTrade(prevention);
    return TrackedOrder.of(taking.opposite(), 5, series, price)
        .with(marked)
        .cancelAfter(LIFE_MILLIS)
        .then(
            () ->
                connection.enter(
                    TrackedOrder.of(taking, 3, series, price).with(marked).immediate()));
  }
}
