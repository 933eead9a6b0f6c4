package io.strikebook.member;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.order.Terms;
import org.jspecify.annotations.Nullable;

/**
 * An order or a side of a quote at one moment, in its member's terms.
 *
 * @param number the venue's number for it; negative for a side of a quote, and 0 if no order came
 *     of the request
 * @param id the member's present name for it
 * @param value the sum of its fills' prices times their quantities
 * @param displayed where it was last said to show; {@code NONE} until it is re-priced
 * @param booking what its reports repeat for the back office, if anything
 */
public record OrderState(
    long number,
    String id,
    Product product,
    Terms terms,
    Phase phase,
    long filled,
    long value,
    long displayed,
    @Nullable Booking booking) {
  /** Where an order is in its life. */
  public enum Phase {
    /** Its book has not answered yet. */
    PENDING,
    LIVE,
    FILLED,
    CANCELLED,
    EXPIRED,
    REFUSED;

    public boolean isFinished() {
      return this != PENDING && this != LIVE;
    }
  }

  static OrderState of(
      long number,
      String id,
      Product product,
      Terms terms,
      Phase phase,
      @Nullable Booking booking) {
    return new OrderState(number, id, product, terms, phase, 0, 0, NONE, booking);
  }

  public boolean isQuote() {
    return number < 0;
  }

  /** What may still trade. */
  public long open() {
    return phase.isFinished() ? 0 : terms.quantity() - filled;
  }

  /** The mean price of its fills, to the nearest ten-thousandth; 0 before the first. */
  public long averagePrice() {
    return filled == 0 ? 0 : Math.floorDiv(2 * value + filled, 2 * filled);
  }

  OrderState in(Phase next) {
    return new OrderState(number, id, product, terms, next, filled, value, displayed, booking);
  }

  OrderState named(String newId) {
    return new OrderState(number, newId, product, terms, phase, filled, value, displayed, booking);
  }

  /** With the booking's fields that a later request has given. */
  OrderState booked(@Nullable Booking later) {
    return later == null
        ? this
        : new OrderState(
            number,
            id,
            product,
            terms,
            phase,
            filled,
            value,
            displayed,
            Booking.merge(booking, later));
  }

  OrderState shownAt(long price) {
    return new OrderState(number, id, product, terms, phase, filled, value, price, booking);
  }

  OrderState replaced(String newId, long quantity, long limit) {
    return new OrderState(
        number,
        newId,
        product,
        terms.replaced(quantity, limit),
        phase,
        filled,
        value,
        limit == terms.limit() ? displayed : NONE,
        booking);
  }

  OrderState afterFill(long quantity, long price) {
    Phase next = filled + quantity >= terms.quantity() ? Phase.FILLED : phase;
    return new OrderState(
        number,
        id,
        product,
        terms,
        next,
        filled + quantity,
        value + quantity * price,
        displayed,
        booking);
  }
}
