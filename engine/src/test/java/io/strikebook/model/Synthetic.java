package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.CENT;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.SELL;
import static io.strikebook.model.Money.beats;
import static io.strikebook.model.Money.reaches;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** C3: a strategy's market, made of its legs' markets at one moment. */
record Synthetic(List<LegMarket> legs, long shares, Market stock) {
  /** One option leg, its bid and offer filled in, and where Priority Customers are displayed. */
  record LegMarket(long ratio, Market prices, Market customers) {}

  static Synthetic of(ComplexBook book, Function<Series, Market> source) {
    List<LegMarket> legs = new ArrayList<>();
    book.ratios.forEach(
        (leg, ratio) ->
            legs.add(new LegMarket(ratio, filledIn(source.apply(leg)), customers(leg))));
    return new Synthetic(legs, book.shares, book.rules.stock);
  }

  static Market customers(Series leg) {
    return new Market(
        leg.hasCustomerAtBest(BUY) ? leg.bestPrice(BUY) : NONE,
        leg.hasCustomerAtBest(SELL) ? leg.bestPrice(SELL) : NONE);
  }

  private static Market filledIn(Market market) {
    if (market.equals(Market.EMPTY)) {
      return market;
    }
    long bid = market.bid() == NONE ? CENT : market.bid();
    return market.or(new Market(bid, bid + CENT));
  }

  boolean exists() {
    return legs.stream().allMatch(leg -> leg.prices.isTwoSided())
        && (shares == 0 || stock.isTwoSided());
  }

  long on(int side) {
    if (!exists()) {
      return NONE;
    }
    long options =
        legs.stream().mapToLong(l -> l.ratio * l.prices.on(side * Long.signum(l.ratio))).sum();
    return options + (shares == 0 ? 0 : shares * stock.on(side * Long.signum(shares)) / 100);
  }

  boolean hasCustomerOn(int side) {
    return legs.stream().anyMatch(leg -> leg.customers.on(side * Long.signum(leg.ratio)) != NONE);
  }

  /**
   * For a buy: whether a price is at or above the bid, and above it if a customer is part of it.
   */
  boolean isClearOf(int side, long price) {
    return hasCustomerOn(side) ? beats(side, price, on(side)) : reaches(side, price, on(side));
  }
}
