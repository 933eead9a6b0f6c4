package io.strikebook.participants;

import io.strikebook.protocol.Side;
import io.strikebook.settings.Grid;
import java.util.List;

/** One class, as the members see it: its series, its strategies and its stock's price. */
final class TradedClass {
  private static final int MOST_SERIES = 240;

  final ParticipantContext context;
  final ListedClass chain;
  final List<TradedSeries> series;
  final TradedSpreads spreads;

  /** The stock's midpoint, in whole cents. */
  long stock;

  TradedClass(ParticipantContext context, ListedClass chain) {
    this.context = context;
    this.chain = chain;
    this.series =
        chain.series().stream()
            .limit(MOST_SERIES)
            .map(occ -> new TradedSeries(occ, chain.settings().tick()))
            .toList();
    this.spreads = new TradedSpreads(series, chain.tradeDate());
  }

  /** Series near the money are the busiest. */
  TradedSeries anySeries() {
    return series.get(context.random.nextInt(1 + context.random.nextInt(series.size())));
  }

  /** A net price on the complex grid, so many of its ticks more aggressive than a price. */
  long net(Side side, long price, int ticks) {
    Grid grid = chain.settings().complexTick();
    return grid.within(side, price) + (long) side.sign() * ticks * grid.lowTick();
  }
}
