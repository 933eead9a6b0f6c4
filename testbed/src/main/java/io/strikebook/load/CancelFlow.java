package io.strikebook.load;

import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Order;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Each member enters an order that cannot trade, then cancels it, and so on. */
final class CancelFlow implements Flow {
  private final List<String> series;
  private final SplittableRandom random;
  private final Map<Trader, String> open = new HashMap<>();

  CancelFlow(List<String> series, long seed) {
    this.series = series;
    this.random = new SplittableRandom(seed);
  }

  @Override
  public void send(Trader trader, String id) {
    String order = open.remove(trader);
    if (order != null) {
      trader.client().cancel(id, order);
    } else {
      open.put(trader, id);
      String symbol = series.get(random.nextInt(series.size()));
      trader
          .client()
          .enter(
              Order.simple(id, Side.BUY, 1, symbol).limit(Prices.resting(Side.BUY, Prices.LEVELS)));
    }
  }
}
