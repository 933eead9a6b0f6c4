package io.strikebook.load;

import io.strikebook.protocol.Side;
import java.util.List;
import java.util.SplittableRandom;

/** Each member enters an order that cannot trade, then cancels it, and so on. */
final class CancelFlow implements RequestFlow {
  private final List<String> series;
  private final SplittableRandom random;

  /** For each member, the count of its request that entered the open order; 0 if it has none. */
  private final long[] open;

  CancelFlow(List<String> series, int members, long seed) {
    this.open = new long[members];
    this.series = series;
    this.random = new SplittableRandom(seed);
  }

  @Override
  public void write(RequestBuffer request) {
    long order = open[request.member()];
    open[request.member()] = order == 0 ? request.number() : 0;
    if (order == 0) {
      String symbol = series.get(random.nextInt(series.size()));
      request.order(Side.BUY, 1, symbol, FlowPrices.resting(Side.BUY, FlowPrices.LEVELS));
    } else {
      request.cancel(order);
    }
  }
}
