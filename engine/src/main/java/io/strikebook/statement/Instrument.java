package io.strikebook.statement;

import io.strikebook.machine.Address;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import java.util.List;

/**
 * A stock, series or strategy under the name that a scenario gave it.
 *
 * @param name as declared
 * @param root its class; for a strategy, that of its first leg
 * @param address the machine that runs it
 * @param legs of a strategy, as written and not yet checked; else none
 */
public record Instrument(String name, String root, Address address, List<Leg> legs) {

  public boolean isStrategy() {
    return address.kind() == Address.Kind.STRATEGY;
  }

  /** Rule C1: whether buying it is selling its book's canonical form. */
  public boolean isReversed() {
    return isStrategy() && Strategy.isReversed(legs);
  }
}
