package io.strikebook.members;

import io.strikebook.protocol.Side;
import io.strikebook.settings.Grid;
import java.util.List;

/** One class, as the members see it: its series, its strategies and its stock's price. */
final class Market {
  private static final int MOST_SERIES = 240;

  final Floor floor;
  final Chain chain;
  final List<Series> series;
  final Spreads spreads;

  /** The stock's midpoint, in whole cents. */
  long stock;

  Market(Floor floor, Chain chain) {
    this.floor = floor;
    this.chain = chain;
    this.series =
        chain.series().stream()
            .limit(MOST_SERIES)
            .map(occ -> new Series(occ, chain.settings().tick()))
            .toList();
    this.spreads = new Spreads(series, chain.tradeDate());
  }

  /** Series near the money are the busiest. */
  Series anySeries() {
    return series.get(floor.dice.nextInt(1 + floor.dice.nextInt(series.size())));
  }

  /** A net price on the complex grid, so many of its ticks more aggressive than a price. */
  long net(Side side, long price, int ticks) {
    Grid grid = chain.settings().complexTick();
    return grid.within(side, price) + (long) side.sign() * ticks * grid.lowTick();
  }
}
