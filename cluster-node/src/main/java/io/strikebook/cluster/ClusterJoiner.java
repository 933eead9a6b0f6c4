package io.strikebook.cluster;

import akka.cluster.Cluster;
import akka.cluster.MemberStatus;
import io.strikebook.config.ClusterConfig;
import io.strikebook.config.ConfigurationException;
import io.strikebook.host.NodeStartException;
import io.strikebook.journal.DatabaseException;
import io.strikebook.journal.Roster;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** Takes a new node into the cluster, and on to the journal's roster. */
final class ClusterJoiner {
  private static final long POLL_MILLIS = 50;
  private static final Duration JOIN_TIMEOUT = Duration.ofMinutes(2);

  /** How long another cluster's entries may outlast the failure time-out, if it has ended. */
  private static final Duration EXPIRY_MARGIN = Duration.ofSeconds(13);

  private final Cluster cluster;
  private final Roster roster;
  private final ClusterConfig config;
  private final String self;
  private long startNanos = System.nanoTime();

  ClusterJoiner(Cluster cluster, Roster roster, ClusterConfig config) {
    this.cluster = cluster;
    this.roster = roster;
    this.config = config;
    this.self = NodeNames.of(cluster.selfMember());
  }

  /**
   * Returns once this node may run machines.
   *
   * @param expectedNodes how many nodes to wait for, so that shards need not move as the others
   *     come
   */
  void join(int expectedNodes) throws InterruptedException {
    if (config.seeds().isEmpty()) {
      joinRoster();
    } else {
      cluster.joinSeedNodes(config.seeds().stream().map(NodeNames::address).toList());
    }
    while (!cluster.selfMember().status().equals(MemberStatus.up())) {
      pause(JOIN_TIMEOUT, "found no cluster to join; check the cluster settings");
    }
    startNanos = System.nanoTime();
    for (List<String> others = enter(); !others.isEmpty(); others = enter()) {
      pause(
          config.failureTimeout().plus(EXPIRY_MARGIN),
          "another cluster, with " + others + ", uses this database; join it, or stop it first");
    }
    while (members().size() < expectedNodes && !hasWaited(JOIN_TIMEOUT)) {
      Thread.sleep(POLL_MILLIS);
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
              .map(NodeNames::address)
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

  private List<String> enter() throws InterruptedException {
    return enter(members());
  }

  private List<String> enter(Set<String> members) throws InterruptedException {
    while (true) {
      try {
        return roster.enter(self, members, config.shardsPerClass());
      } catch (DatabaseException e) {
        if (hasWaited(JOIN_TIMEOUT)) {
          throw new NodeStartException("cannot join the cluster: " + e.getMessage(), e);
        }
        Thread.sleep(POLL_MILLIS);
      }
    }
  }

  private Set<String> members() {
    return StreamSupport.stream(cluster.state().getMembers().spliterator(), false)
        .map(NodeNames::of)
        .collect(Collectors.toSet());
  }

  private void pause(Duration timeout, String otherwise) throws InterruptedException {
    if (hasWaited(timeout)) {
      throw new ConfigurationException(otherwise);
    }
    Thread.sleep(POLL_MILLIS);
  }

  private boolean hasWaited(Duration duration) {
    return System.nanoTime() - startNanos > duration.toNanos();
  }
}
