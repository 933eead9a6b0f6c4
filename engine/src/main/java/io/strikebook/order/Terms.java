package io.strikebook.order;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An order's instructions.
 *
 * @param side buy or sell
 * @param quantity the total, in contracts or in units of a strategy
 * @param limit {@code NONE} for a market order
 * @param stop {@code NONE} unless it is a stop or stop-limit order
 * @param timeInForce how long it lives
 * @param goodTill the last day of a GTD order
 * @param capacity for whom it is entered
 * @param allSessions whether it takes part in the global session
 * @param complex the further instructions of a complex order
 */
public record Terms(
    Side side,
    long quantity,
    long limit,
    long stop,
    TimeInForce timeInForce,
    @Nullable LocalDate goodTill,
    Capacity capacity,
    boolean allSessions,
    @Nullable ComplexTerms complex) {

  /** A simple Day order for the regular session; a market order if the limit is {@code NONE}. */
  public static Terms day(Side side, long quantity, long limit, Capacity capacity) {
    return new Terms(side, quantity, limit, NONE, TimeInForce.DAY, null, capacity, false, null);
  }

  public boolean isMarket() {
    return limit == NONE;
  }

  public boolean isStop() {
    return stop != NONE;
  }

  public boolean isCustomer() {
    return capacity == Capacity.PRIORITY_CUSTOMER;
  }

  /** The same instructions with a new total and limit (rule B7). */
  public Terms replaced(long newQuantity, long newLimit) {
    return new Terms(
        side, newQuantity, newLimit, stop, timeInForce, goodTill, capacity, allSessions, complex);
  }

  /** Rule C1: turns a member's terms into its book's, and back. */
  public Terms turned() {
    if (complex == null || !complex.reversed()) {
      return this;
    }
    return new Terms(
        side.opposite(),
        quantity,
        turn(limit),
        stop,
        timeInForce,
        goodTill,
        capacity,
        allSessions,
        complex);
  }

  /** Rule C1: turns a price in this order's member's terms into its book's, and back. */
  public long turn(long price) {
    return complex != null && complex.reversed() && price != NONE ? -price : price;
  }

  /** Rule C1: turns a side in this order's member's terms into its book's, and back. */
  public Side turn(Side either) {
    return complex != null && complex.reversed() ? either.opposite() : either;
  }
}
