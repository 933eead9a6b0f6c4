package io.strikebook.simulator;

import io.strikebook.hold.HoldFact;
import io.strikebook.link.StepObserver;
import io.strikebook.machine.Fact;
import io.strikebook.machine.ForwardingMachine;
import io.strikebook.machine.Machine;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Watches one life of a series. An input that a hold defers must run before the next hold is
 * granted. Only an auction may come between, since its rulings need holds of their own.
 */
final class StarvationCheck implements StepObserver {
  private final Runnable onStarved;
  private final Set<String> auctioning = new HashSet<>();
  private boolean deferred;

  StarvationCheck(Runnable onStarved) {
    this.onStarved = onStarved;
  }

  Machine around(Machine series) {
    return new ForwardingMachine(series) {
      @Override
      public void endBatch(boolean inputsWaiting) {
        deferred = inputsWaiting;
        super.endBatch(inputsWaiting);
      }

      @Override
      public void apply(Fact fact) {
        follow(fact);
        super.apply(fact);
      }
    };
  }

  @Override
  public void recorded(Fact fact, Supplier<String> explanation) {
    if (fact instanceof HoldFact.Granted && deferred && auctioning.isEmpty()) {
      onStarved.run();
    }
    follow(fact);
  }

  private void follow(Fact fact) {
    if (fact instanceof HoldFact.Released released) {
      auctioning.remove(released.strategy());
      if (released.release().auction() != null) {
        auctioning.add(released.strategy());
      }
    }
  }
}
