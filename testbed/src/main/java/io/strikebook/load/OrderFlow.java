package io.strikebook.load;

import io.strikebook.protocol.Side;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Orders of one contract, in random series. Half of them rest, and the other half are IOC orders
 * that each trade with one of those. So the books stay small.
 */
final class OrderFlow implements RequestFlow {
  private static final int DEPTH = 4;

  private final List<String> series;
  private final SplittableRandom random;

  /** How many orders rest on each side of each series, once all that is sent has arrived. */
  private final int[] resting;

  OrderFlow(List<String> series, long seed) {
    this.series = series;
    this.random = new SplittableRandom(seed);
    this.resting = new int[2 * series.size()];
  }

  @Override
  public void write(RequestBuffer request) {
    int pick = random.nextInt(resting.length);
    String symbol = series.get(pick / 2);
    Side side = pick % 2 == 0 ? Side.BUY : Side.SELL;
    boolean takes = resting[pick] > DEPTH + random.nextInt(DEPTH);
    resting[pick] += takes ? -1 : 1;
    if (takes) {
      request
          .order(side.opposite(), 1, symbol, FlowPrices.taking(side.opposite()))
          .immediateOrCancel();
    } else {
      request.order(side, 1, symbol, FlowPrices.resting(side, random.nextInt(FlowPrices.LEVELS)));
    }
  }
}
