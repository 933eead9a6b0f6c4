package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Side;
import java.util.function.Function;

/**
 * Rule C3: one side of a strategy's synthetic market.
 *
 * @param value of one unit, which is 100 times its net price; {@code NONE} if there is no market
 * @param customer whether a Priority Customer is part of it
 */
record SyntheticSide(long value, boolean customer) {
  /** How many times its net price a unit is worth. */
  static final long MULTIPLIER = 100;

  static SyntheticSide of(
      AuditedMachine strategy, Side side, Function<AuditedMachine, LegQuote> quotes) {
    long value = 0;
    boolean customer = false;
    for (int i = 0; i < strategy.legs.size(); i++) {
      Leg leg = strategy.legs.get(i);
      LegQuote quote = quotes.apply(strategy.auditedLegs.get(i));
      if (!quote.exists()) {
        return new SyntheticSide(NONE, false);
      }
      value += valueOf(leg, quote.on(leg.side(side)).price());
      customer |= quote.on(leg.side(side)).customer();
    }
    return new SyntheticSide(value, customer);
  }

  /** Rule C2: what a leg at this price adds to a unit's value. */
  static long valueOf(Leg leg, long price) {
    return leg.ratio() * price * (leg.isStock() ? 1 : MULTIPLIER);
  }
}
