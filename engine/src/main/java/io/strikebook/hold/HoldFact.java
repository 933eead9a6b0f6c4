package io.strikebook.hold;

import io.strikebook.machine.Fact;

/** What happens to the holds and watches on one leg. */
public sealed interface HoldFact extends Fact {
  /** A strategy waits for a hold. */
  record Queued(String strategy) implements HoldFact {}

  /** A strategy has the hold. Its watch sends no hint until its release. */
  record Granted(String strategy) implements HoldFact {}

  /**
   * A hold has ended; {@code cleared} if the strategy's auction has ruled on the parked display.
   */
  record Released(String strategy, HoldMessage.Release release, boolean cleared)
      implements HoldFact {}

  /** A watch has sent its one hint. */
  record Hinted(String strategy) implements HoldFact {}

  /** The parked display has gone ahead, so the next needs new rulings. */
  record RulingsSpent() implements HoldFact {}
}
