package io.strikebook.cluster;

import akka.actor.ExtendedActorSystem;
import akka.actor.setup.Setup;
import akka.cluster.Cluster;
import akka.coordination.lease.LeaseSettings;
import akka.coordination.lease.javadsl.Lease;
import io.strikebook.journal.Roster;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Lets the database settle a split: the first side to strike the other off the roster lives on. The
 * resolver gives the majority a head start. A lone survivor carries on, which no count of votes
 * would allow.
 */
public final class RosterLease extends Lease {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);

  /** Hands the roster to the lease, which Akka constructs. */
  static final class WithRoster extends Setup {
    private final Roster roster;

    WithRoster(Roster roster) {
      this.roster = roster;
    }
  }

  private final LeaseSettings settings;
  private final ExtendedActorSystem system;

  public RosterLease(LeaseSettings settings, ExtendedActorSystem system) {
    this.settings = settings;
    this.system = system;
  }

  @Override
  public LeaseSettings getSettings() {
    return settings;
  }

  @Override
  public CompletionStage<Boolean> acquire() {
    return CompletableFuture.supplyAsync(
        this::prevail, system.dispatchers().lookup("akka.actor.default-blocking-io-dispatcher"));
  }

  @Override
  public CompletionStage<Boolean> acquire(Consumer<Optional<Throwable>> onLost) {
    return acquire();
  }

  @Override
  public CompletionStage<Boolean> release() {
    return CompletableFuture.completedFuture(true);
  }

  /** Nothing is held between splits: each is settled afresh. */
  @Override
  public boolean checkLease() {
    return false;
  }

  private boolean prevail() {
    Roster roster = system.settings().setup().get(WithRoster.class).orElseThrow().roster;
    Cluster cluster = Cluster.get(system);
    Set<String> rivals =
        cluster.state().getUnreachable().stream().map(Names::of).collect(Collectors.toSet());
    long start = System.nanoTime();
    while (true) {
      try {
        return roster.prevail(Names.of(cluster.selfMember()), rivals);
      } catch (IllegalStateException e) {
        if (System.nanoTime() - start > PATIENCE_NANOS) {
          throw e;
        }
        LockSupport.parkNanos(Roster.RENEWAL.toNanos());
      }
    }
  }
}
