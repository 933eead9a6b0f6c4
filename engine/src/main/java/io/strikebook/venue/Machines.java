package io.strikebook.venue;

import io.strikebook.complex.StrategyMachine;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.series.SeriesMachine;
import io.strikebook.session.ClassMachine;
import io.strikebook.session.VenueMachine;
import io.strikebook.stockleg.StockLegCoordinator;

/** The one factory of the venue's machines, for every host. */
public final class Machines {
  private Machines() {}

  /** A new, empty machine of any kind but a member's, which its host must configure. */
  public static Machine create(Address address, Effects effects) {
    return switch (address.kind()) {
      case VENUE -> new VenueMachine(effects);
      case CLASS -> new ClassMachine(address.id(), effects);
      case SERIES -> new SeriesMachine(address.id(), effects);
      case STOCK -> new StockLegCoordinator(effects);
      case STRATEGY -> new StrategyMachine(address.id(), effects);
      case MEMBER, CLIENT -> throw new IllegalArgumentException("no machine for " + address);
    };
  }
}
