package io.strikebook.member;

import io.strikebook.admission.ListingDirectory;
import io.strikebook.admission.StrategyShape;
import io.strikebook.machine.Address;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import java.util.List;

/**
 * What an order trades, as its member wrote it.
 *
 * @param symbol an OCC symbol without padding; the root for a strategy
 * @param legs none for a series
 * @param spelling how the member named the series, so that its reports can do the same
 */
public record Product(String symbol, List<Leg> legs, Spelling spelling) {
  /** The ways to name a series. */
  public enum Spelling {
    COMPACT,
    PADDED,
    PARTS,
    /** As a SecurityID(48). */
    SECURITY_ID,
    PADDED_SECURITY_ID
  }

  public static Product series(String symbol) {
    return new Product(symbol, List.of(), Spelling.COMPACT);
  }

  public static Product strategy(String root, List<Leg> legs) {
    return new Product(root, List.copyOf(legs), Spelling.COMPACT);
  }

  /** The class of an admitted product. */
  public String root() {
    return legs.isEmpty() ? Address.rootOf(symbol) : StrategyShape.rootOf(legs);
  }

  /** Whether a scope names this series, its class or its underlying, or is empty for all. */
  boolean isWithin(ListingDirectory directory, String scope) {
    return (legs.isEmpty() && symbol.equals(scope)) || directory.isWithin(root(), scope);
  }

  /** Whether a symbol is this series, one of these legs, or their root. */
  boolean isNamedBy(String name) {
    return name.equals(symbol)
        || name.equals(Address.rootOf(symbol))
        || legs.stream().anyMatch(leg -> leg.instrument().equals(name));
  }

  /** Whether both name one series, or the same legs in any order. */
  boolean isSameAs(Product other) {
    return legs.isEmpty()
        ? symbol.equals(other.symbol)
        : legs.size() == other.legs.size() && other.legs.containsAll(legs);
  }

  /** The machine that keeps its book. Only an admitted product has one. */
  public Address book() {
    return legs.isEmpty() ? Address.series(symbol) : Address.strategy(Strategy.of(legs).key());
  }
}
