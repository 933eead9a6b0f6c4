package io.strikebook.participants;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.http.client.FeedRow;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Order;
import io.strikebook.protocol.fix.Quote;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Provision;
import java.util.List;

/** Events that take several parties and several steps, such as a thin market or a halt. */
final class MarketEvents {
  private static final int MARKET_STEPS = 7;

  /** A limit much further off would be a fat finger. */
  private static final int LIMIT_STEPS = 4;

  private static final int ORDER_SIZE = 200;
  private static final int RUNG_SIZE = 10;
  private static final long HALT_MILLIS = 2_000;
  private static final long LIMIT_STATE_MILLIS = 100;
  private static final long LATE_MILLIS = 500;
  private static final long FAR_THROUGH = 5 * Price.DOLLAR;

  private final ParticipantContext context;
  private final TradedClass market;
  private final FeedPoster feed;
  private final StockWalk stock;
  private final MarketMakers makers;
  private final MemberConnection customer;
  private final ClassSettings settings;
  private boolean halted;

  MarketEvents(
      TradedClass market,
      FeedPoster feed,
      StockWalk stock,
      MarketMakers makers,
      MemberConnection customer) {
    this.context = market.context;
    this.market = market;
    this.feed = feed;
    this.stock = stock;
    this.makers = makers;
    this.customer = customer;
    this.settings = market.chain.settings();
  }

  /** The offers of a call all but vanish, and then a large buy arrives (rules D1 to D3). */
  void thinMarket() {
    List<TradedSeries> candidates =
        market.spreads.calls.isEmpty() ? market.series : market.spreads.calls;
    TradedSeries series = context.any(candidates);
    long near = series.touch(Side.SELL);
    long buffer = settings.drillBuffer().at(near);
    if (series.thin || buffer == NONE) {
      return;
    }
    boolean atMarket = settings.has(Provision.MARKET_ORDERS_ITERATE);
    int steps = atMarket ? MARKET_STEPS : LIMIT_STEPS;
    long step = Math.max(buffer, settings.tick().tickAt(near + steps * buffer));
    long far = series.onGrid(Side.SELL, near + steps * step);
    Quote top = makers.twoSided(series, 0).offer(near, RUNG_SIZE);
    Quote bottom = makers.twoSided(series, 1).offer(far, ORDER_SIZE);
    TrackedOrder buy = TrackedOrder.of(Side.BUY, ORDER_SIZE, series, atMarket ? NONE : far);
    buy.drills = true;
    Runnable drill =
        () -> {
          customer.enter(
              buy.as(Capacity.PRIORITY_CUSTOMER).then(() -> context.drilling = series.symbol));
          context.after((steps + 2L) * settings.drillPeriodMillis(), () -> restore(series));
        };
    series.thin = true;
    feed.post(
        List.of(FeedRow.away(series.symbol, series.behind(Side.BUY, 1), far)),
        () -> makers.first.quote(List.of(top), () -> makers.second.quote(List.of(bottom), drill)));
  }

  /** The offers of a series move far back, and a buy arrives (rule W2). */
  void wideMarket() {
    TradedSeries series = market.anySeries();
    if (series.thin || settings.wideThreshold().isOff()) {
      return;
    }
    long far = series.onGrid(Side.SELL, series.mark + settings.wideThreshold().at(series.mark));
    TrackedOrder buy =
        TrackedOrder.of(Side.BUY, 1, series, far)
            .repricing(RuleFamily.WIDE_MARKET)
            .cancelAfter(settings.drillPeriodMillis());
    replaceMarket(
        series,
        series.behind(Side.BUY, 1),
        far,
        () -> {
          customer.enter(buy);
          context.after(2L * settings.drillPeriodMillis(), () -> restore(series));
        });
  }

  /**
   * A pair of calls is bid far too high while one of them has no market (rule C14). If an order
   * still rests in that call, the bid is refused as a fat finger instead.
   */
  void lateReference() {
    List<TradedSeries> calls =
        market.series.stream()
            .filter(each -> each.occ.right() == Right.CALL && !each.thin)
            .toList();
    if (calls.size() < 2) {
      return;
    }
    TradedSeries quietest = calls.get(calls.size() - 1);
    TradedSpread pair = new TradedSpread(calls.get(0), 1, quietest, 1);
    long limit = market.net(Side.BUY, 2 * pair.value(market.stock) + FAR_THROUGH, 0);
    TrackedOrder buy =
        TrackedOrder.of(Side.BUY, 1, pair, limit)
            .with(Order::noAuction)
            .cancelAfter(LATE_MILLIS * 3);
    replaceMarket(
        quietest,
        NONE,
        NONE,
        () -> {
          customer.enter(buy);
          context.after(
              LATE_MILLIS,
              () -> {
                buy.repricing(RuleFamily.LATE_REFERENCE);
                restore(quietest);
              });
        });
  }

  /** The makers and the away market all show these prices, until {@link #restore}. */
  private void replaceMarket(TradedSeries series, long bid, long offer, Runnable then) {
    List<Quote> quote =
        List.of(
            Quote.in(series.symbol, MemberConnection.QUOTE_ID)
                .bid(bid, RUNG_SIZE)
                .offer(offer, RUNG_SIZE));
    series.thin = true;
    feed.post(
        List.of(FeedRow.away(series.symbol, bid, offer)),
        () -> makers.first.quote(quote, () -> makers.second.quote(quote, then)));
  }

  /** The stock's upper band falls below its bid, and a market order arrives (rule P6). */
  void limitState() {
    stock.narrowBands(
        () -> {
          customer.enter(TrackedOrder.of(Side.BUY, 1, market.anySeries(), NONE).immediate());
          context.after(LIMIT_STATE_MILLIS, stock::centreBands);
        });
  }

  /** A maker bids far above the best offer (rule P7). */
  void mistakenQuote() {
    TradedSeries series = market.anySeries();
    if (!series.thin) {
      long bid = series.onGrid(Side.BUY, series.mark + FAR_THROUGH);
      makers.second.quote(
          List.of(Quote.in(series.symbol, MemberConnection.QUOTE_ID).bid(bid, 1)),
          () -> makers.quote(List.of(series)));
    }
  }

  private void restore(TradedSeries series) {
    series.thin = false;
    makers.quote(List.of(series));
  }

  /** The stock halts, and orders that cross queue for the reopening (rules O1 to O4). */
  void halt() {
    halted = true;
    feed.post(
        List.of(FeedRow.halt(market.chain.root(), true)),
        () -> {
          TradedSeries series =
              context.any(market.spreads.puts.isEmpty() ? market.series : market.spreads.puts);
          customer.enter(
              TrackedOrder.of(Side.SELL, 5, series, series.onGrid(Side.SELL, series.mark + 1)));
          customer.enter(TrackedOrder.of(Side.BUY, 5, series, NONE).showing(RuleFamily.OPENING));
          context.after(HALT_MILLIS, this::resume);
          if (settings.forceOpenAfterMillis() > 0) {
            keepShut(market.series.get(market.series.size() - 1));
          }
        });
  }

  /** Orders that cross in too wide a market keep a series shut until it is forced (rule O6). */
  private void keepShut(TradedSeries series) {
    if (series.thin) {
      return;
    }
    long price = series.onGrid(Side.SELL, series.mark + 1);
    long shutMillis = HALT_MILLIS + settings.forceOpenAfterMillis();
    TrackedOrder sell = TrackedOrder.of(Side.SELL, 1, series, price).cancelAfter(2 * shutMillis);
    replaceMarket(
        series,
        NONE,
        series.onGrid(Side.SELL, price + 4 * FAR_THROUGH),
        () -> {
          // A busy customer would cancel them too soon, to make room for newer orders.
          makers.first.enter(
              TrackedOrder.of(Side.BUY, 1, series, price).cancelAfter(2 * shutMillis));
          makers.second.enter(sell);
          // Only a fill this late proves that O2 did not open the series.
          context.after(shutMillis * 3 / 4, () -> sell.showing(RuleFamily.FORCED_OPENING));
          context.after(shutMillis + HALT_MILLIS, () -> restore(series));
        });
  }

  void resume() {
    if (halted) {
      halted = false;
      feed.post(FeedRow.halt(market.chain.root(), false));
    }
  }
}
