package io.strikebook.legprice;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds leg prices whenever valid ones exist. The work grows with the ratios, and only with the
 * logarithm of the markets' widths.
 *
 * <p>Prices are ten-thousandths. The conditions on the net price itself are the caller's to check.
 */
public final class LegPrices {
  /** Beyond the value of any unit, and small enough that no sum of the search overflows. */
  private static final long BEYOND_ANY_VALUE = Long.MAX_VALUE / 8;

  private LegPrices() {}

  /**
   * Rule C5's conditions on the legs: whole cents within each bid and offer, adding up to the net
   * price. If a leg is at a Priority Customer's price, some leg is strictly inside its market.
   *
   * @return a price for each leg, near the midpoints, or null if there are no valid prices
   */
  public static @Nullable List<Long> forOptions(List<LegMarket> legs, long netPrice) {
    return find(legs, false, search -> search.exactly(netPrice));
  }

  /**
   * Rules K2 and K3: of all valid option prices and permitted stock prices, those whose value is
   * nearest to the fill's expected value; then the stock price nearest its midpoint; then the lower
   * one.
   *
   * @param allowance how far the whole fill's value may be from the expected one
   * @return a price for each option and then the stock's, or null if the fill cannot be priced
   */
  public static @Nullable List<Long> withStock(
      List<LegMarket> options, StockRange stock, long netPrice, long units, long allowance) {
    long highestNet = BEYOND_ANY_VALUE / 100;
    if (stock.lowest() > stock.highest() || netPrice > highestNet || netPrice < -highestNet) {
      return null;
    }
    long greatestMiss = allowance / units;
    return find(options, true, search -> search.nearest(stock, 100 * netPrice, greatestMiss));
  }

  /**
   * Searches the whole markets first, since prices near the midpoints seldom offend a customer. If
   * they do, it searches each way to satisfy the rule: one leg strictly inside, or no leg at a
   * customer's price.
   */
  private static @Nullable List<Long> find(
      List<LegMarket> legs, boolean hasStock, Function<LegPriceSearch, @Nullable Pricing> goal) {
    LegPriceRange[] whole = new LegPriceRange[legs.size()];
    Arrays.setAll(whole, i -> LegPriceRange.within(legs.get(i)));
    Pricing ideal = search(whole.clone(), goal);
    if (ideal == null || respectsCustomers(legs, ideal.prices())) {
      return ideal == null ? null : ideal.prices();
    }
    Pricing best =
        search(
            legs.stream().map(LegPriceRange::clearOfCustomers).toArray(LegPriceRange[]::new), goal);
    for (int i = 0; i < whole.length && (best == null || !best.ranksWith(ideal, hasStock)); i++) {
      LegPriceRange[] ladders = whole.clone();
      ladders[i] = LegPriceRange.strictlyInside(legs.get(i));
      best = Pricing.better(best, search(ladders, goal));
    }
    return best == null ? null : best.prices();
  }

  private static @Nullable Pricing search(
      LegPriceRange[] ladders, Function<LegPriceSearch, @Nullable Pricing> goal) {
    for (LegPriceRange ladder : ladders) {
      if (ladder.steps() < 0) {
        return null;
      }
    }
    return goal.apply(new LegPriceSearch(ladders));
  }

  private static boolean respectsCustomers(List<LegMarket> legs, List<Long> prices) {
    boolean atCustomer = false;
    for (int i = 0; i < legs.size(); i++) {
      LegMarket leg = legs.get(i);
      long price = prices.get(i);
      if (price > leg.bid() && price < leg.offer()) {
        return true;
      }
      atCustomer |= leg.customerBid() && price == leg.bid();
      atCustomer |= leg.customerOffer() && price == leg.offer();
    }
    return !atCustomer;
  }
}
