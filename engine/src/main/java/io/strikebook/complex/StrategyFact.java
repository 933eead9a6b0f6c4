package io.strikebook.complex;

import io.strikebook.hold.HoldMessage;
import io.strikebook.machine.Fact;
import java.util.List;

/** What happens in a strategy, apart from its book, drill-throughs and auctions. */
public sealed interface StrategyFact extends Fact {
  /** How far the strategy is known to its class. */
  enum Registration {
    UNKNOWN,
    ASKED,
    REGISTERED
  }

  /** The strategy has asked its class, been answered, or retired. */
  record RegistrationChanged(Registration registration) implements StrategyFact {}

  /** The strategy has asked its first leg for a hold; {@code forTimer} if a timer is due. */
  record HoldRequested(boolean forTimer) implements StrategyFact {}

  /** The next leg, or after a suspension any leg, has granted its market. */
  record LegHeld(int leg, HoldMessage grant) implements StrategyFact {}

  /** The tasks wait for new grants from the legs, which stay held. */
  record Suspended(List<StrategyTask> rest, boolean electionsOwed) implements StrategyFact {}

  /** The legs are released. */
  record Released() implements StrategyFact {}
}
