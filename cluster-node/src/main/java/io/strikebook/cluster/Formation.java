package io.strikebook.cluster;

import akka.actor.ActorSystem;
import akka.cluster.Cluster;
import akka.cluster.MemberStatus;
import akka.management.cluster.bootstrap.ClusterBootstrap;
import akka.management.javadsl.AkkaManagement;
import io.strikebook.config.ClusterConfig;
import io.strikebook.exit.CommandException;
import io.strikebook.journal.Roster;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** Takes a new node into the cluster, and on to the journal's roster. */
final class Formation {
  private static final long POLL_MILLIS = 100;
  private static final Duration JOIN_TIMEOUT = Duration.ofMinutes(2);

  /** Entries also expire while the database is away; their nodes get this long to renew them. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  private final ActorSystem system;
  private final Cluster cluster;
  private final Roster roster;
  private final String self;
  private long startNanos = System.nanoTime();

  Formation(ActorSystem system, Roster roster) {
    this.system = system;
    this.cluster = Cluster.get(system);
    this.roster = roster;
    this.self = Names.of(cluster.selfMember());
  }

  /**
   * Returns once this node may run machines.
   *
   * @param company how many nodes to wait for, so that shards need not move as the others come
   */
  void join(ClusterConfig config, int company) throws InterruptedException {
    if (config.kubernetes() != null) {
      var unused = AkkaManagement.get(system).start();
      ClusterBootstrap.get(system).start();
    } else if (!config.seeds().isEmpty()) {
      cluster.joinSeedNodes(config.seeds().stream().map(Names::address).toList());
    } else {
      joinRoster();
    }
    while (!cluster.selfMember().status().equals(MemberStatus.up())) {
      pause(JOIN_TIMEOUT, "found no cluster to join; check the cluster settings");
    }
    while (members().size() < company && !hasWaited(JOIN_TIMEOUT)) {
      Thread.sleep(POLL_MILLIS);
    }
    startNanos = System.nanoTime();
    for (List<String> others = enter(members()); !others.isEmpty(); others = enter(members())) {
      pause(
          Roster.EXPIRY.multipliedBy(3),
          "another cluster, with " + others + ", uses this database; join it, or stop it first");
    }
  }

  /** Joins the nodes on the roster, or founds the cluster if there are none. */
  private void joinRoster() throws InterruptedException {
    List<akka.actor.Address> asked = List.of();
    while (members().isEmpty()) {
      List<String> others = enter(Set.of());
      if (others.isEmpty()) {
        cluster.join(cluster.selfAddress());
        return;
      }
      List<akka.actor.Address> seeds =
          others.stream()
              .map(Names::address)
              .filter(seed -> !seed.equals(cluster.selfAddress()))
              .toList();
      if (!seeds.isEmpty() && !seeds.equals(asked)) {
        cluster.joinSeedNodes(seeds);
        asked = seeds;
      }
      pause(
          JOIN_TIMEOUT,
          "cannot join the nodes "
              + others
              + ", which use this database; check cluster.host and cluster.tls");
    }
  }

  private List<String> enter(Set<String> members) {
    try {
      return roster.enter(self, members, hasWaited(GRACE));
    } catch (IllegalStateException e) {
      throw CommandException.failed("cannot join the cluster: " + e.getMessage(), e);
    }
  }

  private Set<String> members() {
    return StreamSupport.stream(cluster.state().getMembers().spliterator(), false)
        .map(Names::of)
        .collect(Collectors.toSet());
  }

  private void pause(Duration timeout, String otherwise) throws InterruptedException {
    if (hasWaited(timeout)) {
      throw CommandException.badInput(otherwise);
    }
    Thread.sleep(POLL_MILLIS);
  }

  private boolean hasWaited(Duration duration) {
    return System.nanoTime() - startNanos > duration.toNanos();
  }
}
