package io.strikebook.cluster;

import akka.cluster.Cluster;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.remote.RemoteActorRefProvider;
import io.strikebook.journal.DatabaseException;
import io.strikebook.journal.Roster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * Keeps this node's entry on the roster fresh, strikes off nodes that have failed, and downs those
 * that have been struck off. The database settles every dispute: the first side to strike the other
 * off lives on. So a lone survivor carries on, which no count of votes would allow. Akka's own
 * resolver will not do: if a node dies after it has reported another's death, that downs the rest.
 *
 * <p>A node has failed if its process has ended, if it alone has lost the database, or if it has
 * not answered the cluster's heartbeats for the failure time-out.
 */
final class FailureMonitor implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(FailureMonitor.class);
  private static final Duration TICK = Duration.ofMillis(100);
  private static final int TICKS_PER_RENEWAL = 5;

  /** What shows that this node has itself been away from the database, or frozen. */
  private static final Duration LAPSE = Duration.ofSeconds(2);

  /**
   * How much longer than this node another may take to find the database again after a failover.
   */
  private static final Duration RECONNECTION = Duration.ofSeconds(4);

  /** A node whose machines' thread has been held up for so long ends, so that others take over. */
  private static final Duration STUCK = Duration.ofSeconds(30);

  private final Cluster cluster;
  private final Roster roster;
  private final ClusterNode.Listener listener;
  private final LongSupplier machineTurns;
  private final String self;
  private final Duration expiry;
  private final Set<String> seen = new HashSet<>();
  private final Set<String> struck = new HashSet<>();
  private final Set<String> removed = ConcurrentHashMap.newKeySet();
  private Set<String> announced = Set.of();
  private ClusterPartition split = ClusterPartition.NONE;
  private long ticks;
  private long lastTurn;

  // These are counted in ticks, so that a pause of this node does not pass for time gone by.
  private Duration splitFor = Duration.ZERO;
  private Duration connectedFor = Duration.ZERO;
  private Duration stuckFor = Duration.ZERO;

  private volatile boolean databaseAway;

  FailureMonitor(
      Cluster cluster,
      Roster roster,
      Duration failureTimeout,
      LongSupplier machineTurns,
      ClusterNode.Listener listener) {
    this.machineTurns = machineTurns;
    this.cluster = cluster;
    this.roster = roster;
    this.listener = listener;
    this.self = NodeNames.of(cluster.selfMember());
    this.expiry = failureTimeout.plus(RECONNECTION);
  }

  boolean isDatabaseAway() {
    return databaseAway;
  }

  /** Says that Akka has removed a node, whose writes must then be refused too. */
  void removed(String node) {
    removed.add(node);
  }

  @Override
  public void run() {
    try {
      while (!cluster.isTerminated()) {
        watchMachines();
        tryTick();
        Thread.sleep(TICK.toMillis());
      }
    } catch (InterruptedException e) {
      LOG.debug("the arbiter has ended");
    }
  }

  private void watchMachines() {
    long turn = machineTurns.getAsLong();
    stuckFor = turn == lastTurn ? stuckFor.plus(TICK) : Duration.ZERO;
    lastTurn = turn;
    if (stuckFor.compareTo(STUCK) > 0) {
      listener.expelled(
          "no machine has had a turn for "
              + STUCK.toSeconds()
              + " s; start this node again to rejoin");
    }
  }

  private void tryTick() {
    try {
      tick();
      if (databaseAway) {
        LOG.warn("the database is back");
      }
      databaseAway = false;
    } catch (DatabaseException e) {
      // The others end the sessions of a node that has left.
      if (!databaseAway
          && !cluster.isTerminated()
          && !cluster.selfMember().status().equals(MemberStatus.exiting())) {
        LOG.error("no order is taken until the database is back: {}", e.getMessage());
      }
      databaseAway = true;
      connectedFor = Duration.ZERO;
    } catch (RuntimeException e) {
      LOG.error("cannot judge the other nodes", e);
    }
  }

  private void tick() {
    Map<String, Roster.Entry> entries = new HashMap<>();
    roster.read().forEach(entry -> entries.put(entry.name(), entry));
    Roster.Entry own = entries.get(self);
    if (own == null && seen.contains(self)) {
      listener.expelled(roster.explainAbsence());
      return;
    }
    boolean lapsed = own != null && own.silentMillis() > LAPSE.toMillis();
    connectedFor = lapsed ? Duration.ZERO : connectedFor.plus(TICK);
    if (own != null) {
      renew(lapsed);
    } else if (!entries.isEmpty() && ticks++ % TICKS_PER_RENEWAL == 0) {
      // If no commit goes through, the others' entries are not old through any fault of theirs.
      roster.testCommit();
    }
    seen.addAll(entries.keySet());
    removed.retainAll(entries.keySet());
    Set<String> failed = new TreeSet<>(removed);
    failed.addAll(unanswering());
    failed.addAll(failedAmong(entries.values()));
    if (!failed.isEmpty()) {
      if (own == null) {
        // A node that is starting clears away those that a crash has left on the roster.
        roster.strikeOff(failed);
      } else if (!roster.winsAgainst(self, failed)) {
        return;
      }
      splitFor = Duration.ZERO;
    }
    seen.stream().filter(name -> !entries.containsKey(name)).forEach(failed::add);
    seen.removeAll(failed);
    struck.addAll(failed);
    struck.removeIf(this::evict);
  }

  private void renew(boolean lapsed) {
    if (lapsed || ticks++ % TICKS_PER_RENEWAL == 0) {
      roster.renew(self);
      Set<String> shards = listener.shards();
      if (!shards.equals(announced)) {
        roster.announce(self, shards);
        announced = shards;
      }
    }
  }

  /**
   * A restart of the database ends every session, so a missing one proves nothing alone. The port
   * must be shut too; or silent, while this node's own session shows that there was no restart.
   */
  private Set<String> failedAmong(Collection<Roster.Entry> entries) {
    Set<String> failed = new HashSet<>();
    List<String> withoutSession = new ArrayList<>();
    for (Roster.Entry other : entries) {
      String name = other.name();
      if (name.equals(self)) {
        continue;
      }
      boolean expired =
          other.silentMillis() > expiry.toMillis() && connectedFor.compareTo(expiry) > 0;
      if (expired
          || (!other.hasSession() && NodeNames.address(name).equals(cluster.selfAddress()))) {
        failed.add(name);
      } else if (!other.hasSession()) {
        withoutSession.add(name);
      }
    }
    boolean noRestart = connectedFor.compareTo(LAPSE) > 0;
    long startNanos = System.nanoTime();
    PortProbe.of(withoutSession)
        .forEach(
            (name, port) -> {
              if (port == PortProbe.State.REFUSED
                  || (port == PortProbe.State.SILENT && noRestart)) {
                failed.add(name);
              }
            });
    // The wait for a silent port is time gone by too, and much longer than a tick.
    connectedFor =
        connectedFor.plusNanos(
            Math.min(System.nanoTime() - startNanos, PortProbe.TIMEOUT.toNanos()));
    return failed;
  }

  /** The nodes that this one's side has missed for long enough, if any. */
  private Set<String> unanswering() {
    ClusterPartition now = observe();
    splitFor = now.equals(split) ? splitFor.plus(TICK) : Duration.ZERO;
    split = now;
    return split.otherSide().isEmpty()
            || !seen.contains(self)
            || splitFor.compareTo(split.waitBeforeEviction()) < 0
        ? Set.of()
        : split.otherSide();
  }

  /** A node that is not yet up has no say. */
  private ClusterPartition observe() {
    MemberStatus own = cluster.selfMember().status();
    if (!own.equals(MemberStatus.up()) && !own.equals(MemberStatus.leaving())) {
      return ClusterPartition.NONE;
    }
    Set<String> side = new HashSet<>();
    Set<String> otherSide = new HashSet<>();
    Set<Member> unreachable = cluster.state().getUnreachable();
    staying()
        .forEach(
            member -> (unreachable.contains(member) ? otherSide : side).add(NodeNames.of(member)));
    return new ClusterPartition(side, otherSide);
  }

  /**
   * Downs a node that has been struck off. Akka removes it only once it is unreachable, so it is
   * marked so as soon as its port is shut; while it lives, it must hear that it is downed. It goes
   * by name, because a new process may have taken its address meanwhile.
   *
   * @return whether nothing is left to do
   */
  private boolean evict(String node) {
    for (Member member : cluster.state().getMembers()) {
      if (NodeNames.of(member).equals(node)) {
        if (staying().contains(member)) {
          LOG.warn("{} has been struck off the roster, and no longer belongs to the cluster", node);
          cluster.down(member.address());
        }
        if (PortProbe.of(node) == PortProbe.State.OPEN) {
          return false;
        }
        ((RemoteActorRefProvider) cluster.system().provider())
            .quarantine(
                member.address(), Option.apply(member.uniqueAddress().longUid()), "it has ended");
      }
    }
    return true;
  }

  /** The members but for those on their way out, which need no downing. */
  private List<Member> staying() {
    List<Member> members = new ArrayList<>();
    for (Member member : cluster.state().getMembers()) {
      MemberStatus status = member.status();
      if (!status.equals(MemberStatus.down()) && !status.equals(MemberStatus.exiting())) {
        members.add(member);
      }
    }
    return members;
  }
}
