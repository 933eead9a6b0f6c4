package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.SELL;
import static io.strikebook.model.Money.beats;
import static io.strikebook.model.Money.reaches;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.strikebook.model.Exchange.Session;
import io.strikebook.model.ModelAllocation.Fill;
import io.strikebook.model.ModelOrder.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;

/** O2 to O6: one attempt to open a series. */
final class Opening {
  private final Series series;
  private final OptionClass rules;
  private final List<ModelOrder> queue;

  Opening(Series series) {
    this.series = series;
    rules = series.rules;
    queue = series.in(Place.QUEUED).stream().filter(series.exchange::admits).toList();
  }

  /** O2. */
  void attempt() {
    if (!isDue()) {
      return;
    }
    Market composite =
        bestLimits(order -> order.quote).bestWith(series.away).or(new Market(0, NONE));
    long width = rules.openWidth(composite.bid());
    Market limits = bestLimits(order -> true);
    if (composite.offer() != NONE && composite.width() >= 0 && composite.width() <= width) {
      long low = Math.max(rules.oneTick(), rules.toGrid(BUY, composite.midpoint() - width / 2));
      long high = Math.max(rules.oneTick(), rules.toGrid(SELL, composite.midpoint() + width / 2));
      openByAuction(new Market(low, high), composite.midpoint());
    } else if (queue.stream().noneMatch(ModelOrder::isMarket)
        && !(limits.isTwoSided() && limits.width() <= 0)) {
      series.open = true;
      queue.forEach(order -> series.enter(order, series.nbbo(), false));
    } else if (rules.forceOpenAfterMillis != NONE) {
      Exchange exchange = series.exchange;
      if (series.forcing == null) {
        series.forcing =
            new Timer(
                exchange.nowMillis + rules.forceOpenAfterMillis,
                exchange.next(),
                series,
                () -> series.overdue = true);
      }
      if (series.overdue && composite.offer() != NONE && composite.width() >= 0) {
        force();
      }
    }
    series.exchange.inStages |= series.open;
  }

  /** O6. */
  void force() {
    if (isDue()) {
      series.open = true;
      series.exchange.inStages = true;
      for (ModelOrder order : queue) {
        series
            .checks
            .onMarketOrder(order, series.nbbo(), false)
            .ifPresentOrElse(
                reason -> series.cancel(order, reason),
                () -> series.enter(order, series.nbbo(), false));
      }
    }
  }

  private boolean isDue() {
    boolean stopped =
        series.halted || rules.isHalted() || series.exchange.session == Session.CLOSED;
    return !series.open && !series.delisted && !stopped;
  }

  private Market bestLimits(Predicate<ModelOrder> test) {
    return queue.stream()
        .filter(test)
        .map(order -> Market.EMPTY.with(order.side, order.limit))
        .reduce(Market.EMPTY, Market::bestWith);
  }

  private void openByAuction(Market collar, long midpoint) {
    series.open = true;
    long price = openingPrice(collar, midpoint);
    if (price != NONE) {
      cross(price);
    }
    // O5. The collar serves as the reference market: a buy's reference is its upper limit.
    queue.stream()
        .filter(order -> order.open > 0)
        .sorted(comparing(o -> o.isMarket() || beats(o.side, o.limit, collar.on(-o.side))))
        .forEachOrdered(order -> series.enter(order, collar, false));
  }

  /** O3. */
  private long openingPrice(Market collar, long midpoint) {
    Market range = collar.bestWith(series.away);
    List<Long> prices = new ArrayList<>();
    for (long p = rules.toGrid(BUY, range.bid()); p <= range.offer(); p = rules.nextTick(BUY, p)) {
      prices.add(p);
    }
    keepLeast(prices, price -> -volume(price));
    keepLeast(prices, price -> Math.abs(imbalance(price)));
    if (prices.stream().allMatch(price -> imbalance(price) > 0)) {
      keepLeast(prices, price -> -price);
    } else if (!prices.stream().allMatch(price -> imbalance(price) < 0)) {
      keepLeast(prices, price -> Math.abs(price - midpoint));
    }
    return prices.isEmpty() ? NONE : prices.get(0);
  }

  private static void keepLeast(List<Long> prices, LongUnaryOperator measure) {
    long least = prices.stream().mapToLong(measure::applyAsLong).min().orElse(0);
    prices.removeIf(price -> measure.applyAsLong(price) > least);
  }

  private long volume(long price) {
    return Math.min(interest(BUY, price), interest(SELL, price));
  }

  private long imbalance(long price) {
    return interest(BUY, price) - interest(SELL, price);
  }

  private long interest(int side, long price) {
    return queue.stream()
        .filter(o -> o.side == side && (o.isMarket() || reaches(side, o.limit, price)))
        .mapToLong(order -> order.open)
        .sum();
  }

  /** O4. */
  private void cross(long price) {
    Deque<Fill> buys = fills(BUY, volume(price));
    Deque<Fill> sells = fills(SELL, volume(price));
    while (!buys.isEmpty()) {
      long quantity = Math.min(buys.element().quantity(), sells.element().quantity());
      series.trade(take(buys, quantity), take(sells, quantity), quantity, price);
    }
  }

  private static ModelOrder take(Deque<Fill> fills, long quantity) {
    Fill first = fills.pop();
    if (first.quantity() > quantity) {
      fills.push(new Fill(first.order(), first.quantity() - quantity));
    }
    return first.order();
  }

  private Deque<Fill> fills(int side, long volume) {
    Map<Long, List<ModelOrder>> ranks =
        queue.stream()
            .filter(order -> order.side == side)
            .collect(
                groupingBy(
                    o -> o.isMarket() ? Long.MIN_VALUE : -side * o.limit, TreeMap::new, toList()));
    List<Fill> fills = new ArrayList<>();
    for (List<ModelOrder> rank : ranks.values()) {
      long left = volume - ModelAllocation.total(fills);
      fills.addAll(ModelAllocation.share(ModelAllocation.claimsOf(rank), left, rules));
    }
    return new ArrayDeque<>(fills);
  }
}
