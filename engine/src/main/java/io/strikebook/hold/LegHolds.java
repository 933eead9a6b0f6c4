package io.strikebook.hold;

import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The holds and watches on one leg: a series or a stock. A leg with none pays nothing for them. */
public final class LegHolds {
  private static final class Watch {
    final HoldMessage.Release release;
    boolean armed = true;
    boolean cleared;

    Watch(HoldMessage.Release release, boolean cleared) {
      this.release = release;
      this.cleared = cleared;
    }

    boolean owesRuling() {
      return release.auction() != null && !cleared;
    }
  }

  private final Effects effects;
  private final Set<String> queue = new LinkedHashSet<>();
  private final Set<String> holders = new LinkedHashSet<>();
  private final Map<String, Watch> watches = new LinkedHashMap<>();
  private int armed;
  private int auctions;
  private int inLockstep;

  public LegHolds(Effects effects) {
    this.effects = effects;
  }

  public boolean isHeld() {
    return !holders.isEmpty();
  }

  /** Whether the leg must defer its inputs and timers. */
  public boolean defersInputs() {
    return inLockstep > 0 || isHeld();
  }

  public boolean isIdle() {
    return queue.isEmpty() && holders.isEmpty();
  }

  /** Whether a change would send a hint. */
  public boolean isWatched() {
    return armed > 0;
  }

  /** Whether any strategy with this leg has an auction running. */
  public boolean hasAuctions() {
    return auctions > 0;
  }

  public boolean hasAuction(String strategy) {
    Watch watch = watches.get(strategy);
    return watch != null && watch.release.auction() != null;
  }

  /** Whether the strategy's auction has ruled on the parked display. */
  public boolean hasCleared(String strategy) {
    Watch watch = watches.get(strategy);
    return watch != null && watch.cleared;
  }

  /** Throws unless the strategy has the hold. */
  public void requireHeldBy(String strategy) {
    if (!holders.contains(strategy)) {
      throw new IllegalStateException(strategy + " has no hold");
    }
  }

  public void queue(String strategy) {
    record(new HoldFact.Queued(strategy));
  }

  /** Gives the hold to the strategy that has waited longest, if any has, and sends it the grant. */
  public boolean grantNext(Function<String, HoldMessage> grant) {
    if (queue.isEmpty()) {
      return false;
    }
    String strategy = queue.iterator().next();
    record(new HoldFact.Granted(strategy));
    effects.send(Address.strategy(strategy), grant.apply(strategy));
    return true;
  }

  /**
   * Ends a hold, and sets the strategy's watch.
   *
   * @param parked whether its grant showed a parked display, on which its auction has then ruled
   */
  public void release(String strategy, HoldMessage.Release release, boolean parked) {
    requireHeldBy(strategy);
    Watch before = watches.get(strategy);
    boolean sameAuction =
        before != null
            && release.auction() != null
            && release.auction().equals(before.release.auction());
    record(new HoldFact.Released(strategy, release, parked && sameAuction));
  }

  /** Tells each watcher that has not been told since its last release. */
  public void hintAll() {
    hint(watch -> true);
  }

  /**
   * Rule A3: asks every auction that has not ruled on the parked display.
   *
   * @return whether any has yet to rule
   */
  public boolean askAuctions() {
    hint(Watch::owesRuling);
    return watches.values().stream().anyMatch(Watch::owesRuling);
  }

  public void spendRulings() {
    record(new HoldFact.RulingsSpent());
  }

  public void apply(HoldFact fact) {
    if (fact instanceof HoldFact.Queued queued) {
      queue.add(queued.strategy());
    } else if (fact instanceof HoldFact.Granted granted) {
      queue.remove(granted.strategy());
      holders.add(granted.strategy());
      disarm(granted.strategy());
    } else if (fact instanceof HoldFact.Released released) {
      holders.remove(released.strategy());
      count(watches.remove(released.strategy()), -1);
      if (released.release().watch()) {
        Watch watch = new Watch(released.release(), released.cleared());
        watches.put(released.strategy(), watch);
        count(watch, 1);
      }
    } else if (fact instanceof HoldFact.Hinted hinted) {
      disarm(hinted.strategy());
    } else {
      watches.values().forEach(watch -> watch.cleared = false);
    }
  }

  /** Adds the facts that rebuild the holds and watches. */
  public void snapshot(List<Fact> facts) {
    watches.forEach(
        (strategy, watch) -> {
          facts.add(new HoldFact.Released(strategy, watch.release, watch.cleared));
          if (!watch.armed) {
            facts.add(new HoldFact.Hinted(strategy));
          }
        });
    holders.forEach(strategy -> facts.add(new HoldFact.Granted(strategy)));
    queue.forEach(strategy -> facts.add(new HoldFact.Queued(strategy)));
  }

  private void hint(Predicate<Watch> which) {
    if (armed == 0) {
      return;
    }
    watches.forEach(
        (strategy, watch) -> {
          if (watch.armed && which.test(watch)) {
            record(new HoldFact.Hinted(strategy));
            effects.send(Address.strategy(strategy), new HoldMessage.Hint());
          }
        });
  }

  private void disarm(String strategy) {
    Watch watch = watches.get(strategy);
    if (watch != null) {
      count(watch, -1);
      watch.armed = false;
      count(watch, 1);
    }
  }

  private void count(@Nullable Watch watch, int change) {
    if (watch != null) {
      armed += watch.armed ? change : 0;
      auctions += watch.release.auction() != null ? change : 0;
      inLockstep += watch.release.lockstep() && !watch.armed ? change : 0;
    }
  }

  private void record(HoldFact fact) {
    effects.record(fact);
    apply(fact);
  }
}
