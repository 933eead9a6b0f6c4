package io.strikebook.settings;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;

/**
 * The prices that an order may have (rules B1 and C2).
 *
 * @param lowTick the step below 3.00
 * @param highTick the step from 3.00 on; if the two differ, both divide 3.00
 */
public record Grid(long lowTick, long highTick) {
  static final Grid PENNY = new Grid(Price.CENT, 5 * Price.CENT);
  static final Grid NICKEL = new Grid(5 * Price.CENT, 10 * Price.CENT);

  private static final long BREAK = 3 * Price.DOLLAR;

  /** A grid with one step throughout. */
  public static Grid of(long tick) {
    return new Grid(tick, tick);
  }

  public long tickAt(long price) {
    return price < BREAK ? lowTick : highTick;
  }

  public boolean contains(long price) {
    return price % tickAt(price) == 0;
  }

  /** The nearest grid price that is no more aggressive: rounded down for a buy. */
  public long within(Side side, long price) {
    long tick = tickAt(price);
    return side.sign() * Math.floorDiv(side.sign() * price, tick) * tick;
  }

  /** The nearest grid price that is no less aggressive: rounded up for a buy. */
  public long beyond(Side side, long price) {
    return within(side.opposite(), price);
  }

  /** The nearest grid price that is less aggressive: one tick below for a buy. */
  public long behind(Side side, long price) {
    return within(side, price - side.sign());
  }

  /** Rule D1: what a simple market order counts as, which is also the last price of the grid. */
  public long extreme(Side side) {
    return side == Side.BUY ? within(side, Price.MAX) : lowTick;
  }
}
