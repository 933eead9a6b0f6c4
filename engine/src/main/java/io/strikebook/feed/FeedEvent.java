package io.strikebook.feed;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Price;

/**
 * One piece of news from other markets. A price that may be missing is {@code NONE} then. The
 * constructors throw {@link IllegalArgumentException} with the cause for news that cannot be true.
 * Locked and crossed quotes are real, and are taken.
 */
public sealed interface FeedEvent {
  /** Rule B2, for a series: the best bid and offer of the other exchanges. */
  record AwayQuote(long bid, long offer) implements FeedEvent {
    public AwayQuote {
      checkIfPresent("bid", bid);
      checkIfPresent("offer", offer);
    }
  }

  /** Rule S1, for a series: a trade on another exchange. */
  record Sale(long price) implements FeedEvent {
    public Sale {
      check("price", price);
    }
  }

  /** Rule K1, for a stock: its NBBO. */
  record StockQuote(long bid, long offer) implements FeedEvent {
    public StockQuote {
      checkIfPresent("bid", bid);
      checkIfPresent("offer", offer);
    }
  }

  /** Rule K1, for a stock: its limit-up/limit-down bands. */
  record Bands(long low, long high) implements FeedEvent {
    public Bands {
      checkIfPresent("lower band", low);
      checkIfPresent("upper band", high);
      if (high != NONE && low > high) {
        throw new IllegalArgumentException(
            "the lower band "
                + Price.format(low)
                + " is above the upper band "
                + Price.format(high));
      }
    }
  }

  /** Rule K1, for a stock: the Regulation SHO price test. */
  record PriceTest(boolean on) implements FeedEvent {}

  private static void checkIfPresent(String name, long price) {
    if (price != NONE) {
      check(name, price);
    }
  }

  private static void check(String name, long price) {
    if (price <= 0 || price > Price.MAX) {
      throw new IllegalArgumentException(
          "the "
              + name
              + " "
              + Price.format(price)
              + " is outside 0.0001 to "
              + Price.format(Price.MAX));
    }
  }
}
