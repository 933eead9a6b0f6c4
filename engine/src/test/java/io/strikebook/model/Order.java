package io.strikebook.model;

import static io.strikebook.model.Money.NONE;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** An order, a side of a quote or a response. Complex ones are in their book's terms. */
final class Order {
  /** Where a live order is. */
  enum Place {
    /** Between two other places, and displayed nowhere. */
    ARRIVING,
    QUEUED,
    AWAITING_ELECTION,
    AWAITING_CLOSE,
    DISPLAYED,
    AUCTIONED,
    RESPONDING
  }

  final String id;
  final int side;

  /** -1 if the member wrote the strategy in reverse, else 1. */
  final int direction;

  final Statement instructions;
  final boolean quote;

  /** {@link Money#NONE} for a market order. */
  long limit;

  long open;
  long filled;
  String timeInForce;
  boolean customer;
  boolean elected;
  Place place = Place.ARRIVING;
  long receipt;
  long time;
  long shown = NONE;
  @Nullable Drill drill;

  /** C11: the far side of the SBBO when the order was last placed. */
  long placedAgainst = NONE;

  /** Takes the side and the limit as the member wrote them. */
  Order(String id, int side, long quantity, long limit, int direction, Statement instructions) {
    this.id = id;
    this.side = side * direction;
    this.open = quantity;
    this.limit = limit == NONE ? NONE : limit * direction;
    this.direction = direction;
    this.instructions = instructions;
    quote = instructions.word(0).equals("quote");
    timeInForce = instructions.option("tif", "day");
    customer = instructions.has("capacity=C");
  }

  /** B7: a new order with the same instructions. */
  Order replacement(long total, long newLimit) {
    Order next = new Order(id, side * direction, total - filled, newLimit, direction, instructions);
    next.filled = filled;
    next.timeInForce = timeInForce;
    next.elected = elected;
    return next;
  }

  boolean isMarket() {
    return limit == NONE;
  }

  long stop() {
    return instructions.priceOption("stop");
  }

  boolean awaitsElection() {
    return stop() != NONE && !elected;
  }

  boolean is(String kind) {
    return timeInForce.startsWith(kind);
  }

  boolean isImmediate() {
    return is("ioc") || is("fok");
  }

  boolean isAllOrNone() {
    return instructions.has("aon");
  }

  boolean isMarkedShort() {
    return instructions.has("stock=short");
  }

  LocalDate goodTill() {
    return is("gtd") ? LocalDate.parse(timeInForce.substring("gtd:".length())) : LocalDate.MAX;
  }

  String firm() {
    return instructions.option("firm", id);
  }

  long drillPrice() {
    return drill == null ? NONE : drill.price;
  }
}
