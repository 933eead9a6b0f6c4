package io.strikebook.load;

import io.strikebook.protocol.Side;
import java.util.List;
import java.util.SplittableRandom;

/** Mass quotes, each of which changes both sides of a member's quote in a run of series. */
final class QuoteFlow implements RequestFlow {
  static final int MOST_QUOTES = 100;

  private final List<String> series;
  private final SplittableRandom random;

  /** A side keeps its place unless its price changes or its size grows; so the size grows. */
  private long size;

  QuoteFlow(List<String> series, long seed) {
    this.series = series;
    this.random = new SplittableRandom(seed);
  }

  @Override
  public void write(RequestBuffer request) {
    size = size % 900_000 + 1;
    int first = random.nextInt(series.size());
    int quotes = Math.min(MOST_QUOTES, series.size());
    request.massQuote(quotes);
    for (int i = 0; i < quotes; i++) {
      int level = random.nextInt(FlowPrices.LEVELS);
      request.quote(
          series.get((first + i) % series.size()),
          FlowPrices.resting(Side.BUY, level),
          FlowPrices.resting(Side.SELL, level),
          size);
    }
  }

  @Override
  public int window() {
    return RequestFlow.super.window() / MOST_QUOTES;
  }
}
