package io.strikebook.participants;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.settings.Grid;

/**
 * A series that the participants trade. Everyone prices from its mark, which is the model's value
 * when it was last quoted, so the participants agree with the displayed market at any rate.
 */
final class TradedSeries {
  private static final long WIDEST_HALF_SPREAD = 20 * Price.CENT;

  final OccSymbol occ;
  final String symbol;
  private final Grid grid;
  long mark;

  /** Whether liquidity has been pulled for a drill-through; then it is not quoted afresh. */
  boolean thin;

  TradedSeries(OccSymbol occ, Grid grid) {
    this.occ = occ;
    this.symbol = occ.toString();
    this.grid = grid;
  }

  /** The makers' best price on a side, at least two ticks from the mark; NONE for no bid. */
  long touch(Side side) {
    long half = Math.max(2 * grid.tickAt(mark), Math.min(mark / 50, WIDEST_HALF_SPREAD));
    return onGrid(side, mark - side.sign() * half);
  }

  /** So many ticks behind the touch, or inside it if negative; NONE if there is no such price. */
  long behind(Side side, int ticks) {
    long touch = touch(side);
    return touch == NONE
        ? NONE
        : onGrid(side, touch - (long) side.sign() * ticks * grid.tickAt(touch));
  }

  /** The nearest price that is no more aggressive, or NONE. */
  long onGrid(Side side, long price) {
    long rounded = grid.within(side, price);
    return rounded <= 0 || rounded > Price.MAX ? NONE : rounded;
  }
}
