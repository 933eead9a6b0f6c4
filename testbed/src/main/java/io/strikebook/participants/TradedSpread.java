package io.strikebook.participants;

import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.util.List;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/** A strategy of one option and either a second option or a round lot of the stock. */
record TradedSpread(
    TradedSeries first, int firstRatio, @Nullable TradedSeries second, int secondRatio) {
  private static final int ROUND_LOT = 100;

  /** The stock, bought, with an option. */
  static TradedSpread withStock(TradedSeries option, int ratio) {
    return new TradedSpread(option, ratio, null, 1);
  }

  boolean hasStock() {
    return second == null;
  }

  List<Leg> legs() {
    return List.of(
        new Leg(first.symbol, firstRatio),
        second == null
            ? new Leg(first.occ.root(), secondRatio * ROUND_LOT)
            : new Leg(second.symbol, secondRatio));
  }

  /** The net price at the marks. */
  long value(long stock) {
    return net(Side.BUY, stock, (series, side) -> series.mark);
  }

  /** One side of the synthetic market, if the makers alone make it. */
  long touch(Side side, long stock) {
    return net(side, stock, (series, legSide) -> Math.max(Price.CENT, series.touch(legSide)));
  }

  private long net(Side side, long stock, ToLongBiFunction<TradedSeries, Side> price) {
    long other =
        second == null
            ? stock
            : price.applyAsLong(second, secondRatio > 0 ? side : side.opposite());
    return firstRatio * price.applyAsLong(first, firstRatio > 0 ? side : side.opposite())
        + secondRatio * other;
  }
}
