package io.strikebook.model;

import static io.strikebook.model.Money.NONE;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An order, a side of a quote or a response. Complex ones are in their book's terms. */
final class ModelOrder {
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

  ModelStatement instructions;
  final boolean quote;

  /** {@link Money#NONE} for a market order. */
  long limit;

  long open;
  long filled;
  String timeInForce;
  boolean customer;
  boolean elected;

  final boolean sweep;

  /** B13: whether it has shown, and gone back to the queue. */
  boolean requeued;

  /** C14. */
  boolean lacksReference;

  Place place = Place.ARRIVING;
  long receipt;
  long time;
  long shown = NONE;
  @Nullable Drill drill;

  /** C11: the far side of the SBBO when the order was last placed. */
  long placedAgainst = NONE;

  /** Takes the side and the limit as the member wrote them. */
  ModelOrder(
      String id, int side, long quantity, long limit, int direction, ModelStatement instructions) {
    this.id = id;
    this.side = side * direction;
    this.open = quantity;
    this.limit = limit == NONE ? NONE : limit * direction;
    this.direction = direction;
    this.instructions = instructions;
    quote = instructions.word(0).equals("quote");
    timeInForce = instructions.option("tif", "day");
    customer = instructions.has("capacity=C");
    sweep = instructions.has("sweep");
  }

  /** B7: a new order with the same instructions. */
  ModelOrder replacement(long total, long newLimit) {
    ModelOrder next =
        new ModelOrder(id, side * direction, total - filled, newLimit, direction, instructions);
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

  /** Section R. */
  String member() {
    return quote ? id : firm();
  }

  boolean isPostOnly() {
    return instructions.has("post-only");
  }

  long minimum() {
    return Long.parseLong(instructions.option("min", "0"));
  }

  String adjust() {
    return instructions.option("adjust", "follow");
  }

  /** B10: its action, and its group if it names one; none without the instruction. */
  List<String> prevention() {
    String value = instructions.option("prevent", "");
    return value.isEmpty() ? List.of() : List.of(value.split(":", -1));
  }

  /** B10. */
  boolean avoids(ModelOrder other) {
    List<String> own = prevention();
    List<String> theirs = other.prevention();
    boolean groupsDiffer =
        own.size() == 2 && theirs.size() == 2 && !own.get(1).equals(theirs.get(1));
    return !own.isEmpty() && !theirs.isEmpty() && firm().equals(other.firm()) && !groupsDiffer;
  }

  long drillPrice() {
    return drill == null ? NONE : drill.price;
  }
}
