package io.strikebook.legprice;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prices for every leg, with the measures by which rule K3 ranks them. Without a stock leg the
 * measures are zero.
 *
 * @param miss how far a unit's value is from the expected one
 * @param stockOffMidpoint twice the stock price's distance from the stock's midpoint
 * @param optionsOffMidpoint twice the distance of the options' sum from the middle of its range
 */
record Pricing(List<Long> prices, long miss, long stockOffMidpoint, long optionsOffMidpoint) {
  private static final Comparator<Pricing> BEST_FIRST =
      Comparator.comparingLong(Pricing::miss)
          .thenComparingLong(Pricing::stockOffMidpoint)
          .thenComparingLong(pricing -> pricing.prices.get(pricing.prices.size() - 1))
          .thenComparingLong(Pricing::optionsOffMidpoint);

  /** The better of two pricings with a stock leg; the first on a tie. */
  static @Nullable Pricing better(@Nullable Pricing first, @Nullable Pricing second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return BEST_FIRST.compare(second, first) < 0 ? second : first;
  }

  boolean ranksWith(Pricing other, boolean hasStock) {
    int stock = prices.size() - 1;
    return !hasStock || (miss == other.miss && prices.get(stock).equals(other.prices.get(stock)));
  }
}
