package io.strikebook.drillthrough;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Grid;
import io.strikebook.settings.Provision;

/**
 * One drill-through, during one period.
 *
 * @param id stays the same through its periods
 * @param side that of its orders
 * @param price the drill-through price
 * @param buffer what each step adds
 * @param period counts from 1
 * @param lastPeriod after which its orders are cancelled, or {@link #UNLIMITED}
 * @param dueMillis the end of this period
 * @param timer its place among the book's timers that are due at one time
 * @param fromBenchmark whether it started in a wide market (rule W2)
 */
public record DrillThrough(
    long id,
    Side side,
    long price,
    long buffer,
    int period,
    int lastPeriod,
    long dueMillis,
    long timer,
    boolean fromBenchmark) {
  /** The last period of a drill-through that has none. */
  public static final int UNLIMITED = 0;

  /** Rules D1 and D3: one buffer beyond a price, rounded outward to the grid. */
  public static long beyond(Grid grid, Side side, long price, long buffer) {
    return grid.beyond(side, price + side.sign() * buffer);
  }

  /**
   * Rule D2: whether an order with this limit is in drill-through at a price, which may be none.
   */
  public static boolean binds(Side side, long limit, long drillPrice, boolean equalLimitStays) {
    return drillPrice != NONE
        && (side.isThrough(limit, drillPrice) || (equalLimitStays && limit == drillPrice));
  }

  /** Rule D5: the last period that a class's edition allows. */
  public static int lastPeriod(ClassSettings settings) {
    return settings.has(Provision.UNLIMITED_DRILL_PERIODS) ? UNLIMITED : settings.drillPeriods();
  }

  /** Rule D3 in words, for the step that follows this period. */
  public String stepText(Terms terms) {
    return "D3: period "
        + period
        + " ended; "
        + Price.format(terms.turn(price))
        + (terms.turn(side) == Side.BUY ? " + " : " - ")
        + Price.format(buffer);
  }
}
