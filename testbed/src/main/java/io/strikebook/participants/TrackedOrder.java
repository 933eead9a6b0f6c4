package io.strikebook.participants;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.order.Strategy;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An order from its writing to its end, with what its member means by it. */
final class TrackedOrder {
  private static final long USUAL_LIFE_MILLIS = 30_000;

  final Side side;
  final String symbol;
  final List<Leg> legs;
  long quantity;
  long limit;

  /** The id that the venue last reported. */
  String id = "";

  /** The series of an order that its member may replace. */
  @Nullable TradedSeries replaceableIn;

  @Nullable RuleFamily fillShows;
  @Nullable RuleFamily repriceShows;
  @Nullable RuleFamily noFillShows;
  boolean drills;
  long displayed = NONE;
  long lifeMillis = USUAL_LIFE_MILLIS;
  long expiresNanos;
  Runnable onAccepted = () -> {};
  Runnable onFilled = () -> {};
  private final List<UnaryOperator<Order>> instructions = new ArrayList<>();

  private TrackedOrder(Side side, long quantity, String symbol, List<Leg> legs, long limit) {
    this.side = side;
    this.quantity = quantity;
    this.symbol = symbol;
    this.legs = legs;
    this.limit = limit;
  }

  /** A simple order; a market order if the limit is NONE. */
  static TrackedOrder of(Side side, long quantity, TradedSeries series, long limit) {
    return new TrackedOrder(side, quantity, series.symbol, List.of(), limit);
  }

  static TrackedOrder of(Side side, long units, TradedSpread spread, long limit) {
    return of(side, units, spread.first().occ.root(), spread.legs(), limit);
  }

  static TrackedOrder of(Side side, long units, String root, List<Leg> legs, long limit) {
    return new TrackedOrder(side, units, root, legs, limit);
  }

  TrackedOrder with(UnaryOperator<Order> instruction) {
    instructions.add(instruction);
    return this;
  }

  TrackedOrder as(Capacity capacity) {
    return with(order -> order.capacity(capacity));
  }

  TrackedOrder immediate() {
    return with(order -> order.timeInForce(TimeInForce.IOC));
  }

  /** Says which family a fill of it proves. */
  TrackedOrder showing(RuleFamily family) {
    fillShows = family;
    return this;
  }

  /** Says which family it proves by showing short of its limit. */
  TrackedOrder repricing(RuleFamily family) {
    repriceShows = family;
    return this;
  }

  /** Says how long it may rest before its member cancels it. */
  TrackedOrder cancelAfter(long millis) {
    lifeMillis = millis;
    return this;
  }

  TrackedOrder then(Runnable step) {
    onAccepted = step;
    return this;
  }

  Order toOrder() {
    Order order =
        legs.isEmpty()
            ? Order.simple(id, side, quantity, symbol)
            : Order.complex(id, side, quantity, symbol, legs);
    for (UnaryOperator<Order> instruction : instructions) {
      order = instruction.apply(order);
    }
    return limit == NONE ? order : order.limit(limit);
  }

  @Override
  public String toString() {
    String instrument = legs.isEmpty() ? symbol : new Strategy(legs).key();
    return side + " " + quantity + " " + instrument + " " + Price.format(limit);
  }
}
