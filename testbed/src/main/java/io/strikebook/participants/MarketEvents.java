package io.strikebook.participants;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.http.client.FeedRow;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Quote;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Provision;
import java.util.List;

/** Events that take several parties and several steps: a thin market, and a halt. */
final class MarketEvents {
  private static final int MARKET_STEPS = 7;

  /** A limit much further off would be a fat finger. */
  private static final int LIMIT_STEPS = 4;

  private static final int ORDER_SIZE = 200;
  private static final int RUNG_SIZE = 10;
  private static final long HALT_MILLIS = 2_000;

  private final ParticipantContext context;
  private final TradedClass market;
  private final FeedPoster feed;
  private final MarketMakers makers;
  private final MemberConnection customer;
  private final ClassSettings settings;
  private boolean halted;

  MarketEvents(
      TradedClass market, FeedPoster feed, MarketMakers makers, MemberConnection customer) {
    this.context = market.context;
    this.market = market;
    this.feed = feed;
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

  /** The makers and the away market pull their offers far back, and a buy arrives (rule W2). */
  void wideMarket() {
    TradedSeries series = market.anySeries();
    if (series.thin || settings.wideThreshold().isOff()) {
      return;
    }
    long far = series.onGrid(Side.SELL, series.mark + settings.wideThreshold().at(series.mark));
    TrackedOrder buy =
        TrackedOrder.of(Side.BUY, 1, series, far)
            .repricing(RuleFamily.WIDE_MARKET)
            .living(settings.drillPeriodMillis());
    Runnable enter =
        () -> {
          customer.enter(buy);
          context.after(2L * settings.drillPeriodMillis(), () -> restore(series));
        };
    Quote first = makers.twoSided(series, 0).offer(far, RUNG_SIZE);
    Quote second = makers.twoSided(series, 1).offer(far, RUNG_SIZE);
    series.thin = true;
    feed.post(
        List.of(FeedRow.away(series.symbol, series.behind(Side.BUY, 1), far)),
        () ->
            makers.first.quote(List.of(first), () -> makers.second.quote(List.of(second), enter)));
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
        });
  }

  void resume() {
    if (halted) {
      halted = false;
      feed.post(FeedRow.halt(market.chain.root(), false));
    }
  }
}
