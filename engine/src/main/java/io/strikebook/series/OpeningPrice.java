package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.book.BookOrder;
import io.strikebook.protocol.Side;
import io.strikebook.settings.Grid;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Rule O3: the price of an opening auction. */
final class OpeningPrice {
  /** What would trade at one price. */
  private record Outcome(long price, long buying, long selling) {
    long volume() {
      return Math.min(buying, selling);
    }

    long imbalance() {
      return Math.abs(buying - selling);
    }
  }

  private OpeningPrice() {}

  /**
   * The opening price between two grid prices, or {@code NONE} if nothing would trade. Outcomes
   * change only at limits, so only the ticks beside those are tried, however wide the collar is.
   */
  static long find(List<BookOrder> orders, Grid grid, long low, long high, long twiceMidpoint) {
    if (low > high) {
      return NONE;
    }
    NavigableSet<Long> prices = new TreeSet<>(List.of(low, high));
    addTicksAround(prices, grid, twiceMidpoint / 2);
    for (BookOrder order : orders) {
      if (!order.terms().isMarket()) {
        addTicksAround(prices, grid, order.terms().limit());
      }
    }
    NavigableMap<Long, Long> buying = reaching(orders, Side.BUY);
    NavigableMap<Long, Long> selling = reaching(orders, Side.SELL);
    List<Outcome> outcomes =
        prices.subSet(low, true, high, true).stream()
            .map(
                price -> new Outcome(price, quantityAt(buying, -price), quantityAt(selling, price)))
            .toList();
    Comparator<Outcome> merit =
        Comparator.comparingLong(Outcome::volume)
            .thenComparingLong(outcome -> -outcome.imbalance());
    Outcome best = Collections.max(outcomes, merit);
    List<Outcome> tied =
        outcomes.stream().filter(outcome -> merit.compare(outcome, best) == 0).toList();
    if (best.volume() == 0) {
      return NONE;
    }
    if (tied.stream().allMatch(outcome -> outcome.buying() > outcome.selling())) {
      return tied.get(tied.size() - 1).price();
    }
    if (tied.stream().allMatch(outcome -> outcome.selling() > outcome.buying())) {
      return tied.get(0).price();
    }
    return Collections.min(
            tied,
            Comparator.comparingLong(outcome -> Math.abs(2 * outcome.price() - twiceMidpoint)))
        .price();
  }

  /** Ranks one side's limits from the most aggressive on, with market orders before all. */
  static long rank(BookOrder order) {
    return order.terms().isMarket() ? Long.MIN_VALUE : -order.side().sign() * order.terms().limit();
  }

  private static void addTicksAround(Set<Long> prices, Grid grid, long price) {
    prices.add(grid.behind(Side.BUY, price));
    prices.add(grid.within(Side.BUY, price));
    prices.add(grid.behind(Side.SELL, price));
  }

  /** For each rank of one side, the quantity at it and before it. */
  private static NavigableMap<Long, Long> reaching(List<BookOrder> orders, Side side) {
    NavigableMap<Long, Long> totals = new TreeMap<>(Map.of(Long.MIN_VALUE, 0L));
    orders.stream()
        .filter(order -> order.side() == side)
        .forEach(order -> totals.merge(rank(order), order.open(), Long::sum));
    long sum = 0;
    for (Map.Entry<Long, Long> entry : totals.entrySet()) {
      sum += entry.getValue();
      entry.setValue(sum);
    }
    return totals;
  }

  private static long quantityAt(NavigableMap<Long, Long> totals, long rank) {
    return requireNonNull(totals.floorEntry(rank)).getValue();
  }
}
