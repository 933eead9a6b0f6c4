package io.strikebook.statement;

import io.strikebook.machine.Address;
import io.strikebook.member.Product;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import java.util.List;

/**
 * A stock, series or strategy under the name that a scenario gave it.
 *
 * @param name as declared
 * @param root its class; for a strategy, that of its first option leg
 * @param address its machine; for a class, the coordinator of its underlying
 * @param legs of a strategy, as written and not yet checked; else none
 */
public record Instrument(String name, String root, Address address, List<Leg> legs) {

  public boolean isStrategy() {
    return address.kind() == Address.Kind.STRATEGY;
  }

  /** A series or strategy, as a member names it. */
  public Product product() {
    return isStrategy() ? Product.strategy(root, legs) : Product.series(address.id());
  }

  /** As an operator names it: a root, a symbol, or a strategy's key. */
  public String id() {
    return address.kind() == Address.Kind.STOCK ? root : address.id();
  }

  /** Rule C1: whether buying it is selling its book's canonical form. */
  public boolean isReversed() {
    return isStrategy() && Strategy.isReversed(legs);
  }
}
