package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.SELL;
import static io.strikebook.model.Money.beats;
import static io.strikebook.model.Money.best;

/** Section W, for one series. */
final class ModelWideMarket {
  private final Series series;
  long lastTrade = NONE;

  ModelWideMarket(Series series) {
    this.series = series;
  }

  /** W1, W2 and W4. */
  long benchmark(ModelOrder order, Market nbbo) {
    OptionClass rules = series.rules;
    Exchange exchange = series.exchange;
    long bid = Math.max(0, nbbo.bid());
    long threshold = rules.wideThreshold(bid);
    boolean lastSeconds =
        exchange.closing
            && exchange.session == Exchange.Session.REGULAR
            && exchange.nowMillis - exchange.closingMillis >= 150_000;
    if (rules.year < 2025
        || threshold == NONE
        || rules.drillBuffer(bid) == NONE
        || lastSeconds
        || order.quote
        || order.sweep
        || order.isImmediate()) {
      return NONE;
    }
    if (nbbo.offer() == NONE) {
      return order.side == SELL && bid > 0 ? rules.toGrid(BUY, bid + threshold) : NONE;
    }
    Market market = new Market(bid, nbbo.offer());
    if (market.width() < threshold) {
      return NONE;
    }
    if (order.side == BUY) {
      long price = Math.min(bid + rules.wideAdjustment(bid), market.midpoint());
      price = lastTrade >= bid ? Math.min(price, lastTrade) : price;
      return Math.max(rules.oneTick(), rules.toGrid(SELL, price));
    }
    long price = Math.max(market.offer() - rules.wideAdjustment(bid), market.midpoint());
    return rules.toGrid(BUY, lastTrade <= market.offer() ? Math.max(price, lastTrade) : price);
  }

  /** W3. Says whether the drill-through moved. */
  boolean matchBetter(int side) {
    Drill drill = series.sharedDrill(side);
    long bid = series.away.on(side);
    for (ModelOrder order : series.displayed(side)) {
      bid = order.quote ? best(side, bid, order.shown) : bid;
    }
    if (drill == null || !drill.fromBenchmark || bid == NONE || !beats(side, bid, drill.price)) {
      return false;
    }
    drill.price = bid;
    series.membersOf(drill).forEach(series::comeIn);
    return true;
  }
}
