package io.strikebook.cluster;

import akka.actor.AbstractActorWithTimers;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.pattern.Patterns;
import io.strikebook.journal.Roster;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets the database settle a split: the first side to strike the other off the roster lives on. So
 * a lone survivor carries on, which no count of votes would allow.
 */
final class Arbiter extends AbstractActorWithTimers {
  private static final Logger LOG = LoggerFactory.getLogger(Arbiter.class);
  private static final Duration TICK = Duration.ofMillis(100);

  private record Tick() {}

  private record Won(Set<String> rivals) {}

  private record Lost() {}

  private record NoAnswer() {}

  private final Roster roster;
  private final Cluster cluster = Cluster.get(getContext().getSystem());
  private Split split = Split.NONE;
  private boolean asking;

  /** Counted in ticks, so that a pause of this node does not pass for a settled picture. */
  private Duration stood = Duration.ZERO;

  Arbiter(Roster roster) {
    this.roster = roster;
  }

  @Override
  public void preStart() {
    getTimers().startTimerWithFixedDelay(Tick.class, new Tick(), TICK);
  }

  @Override
  public Receive createReceive() {
    return receiveBuilder()
        .match(Tick.class, tick -> watch())
        .match(Won.class, won -> down(won.rivals()))
        .match(Lost.class, lost -> cluster.down(cluster.selfAddress()))
        .match(NoAnswer.class, none -> startOver())
        .build();
  }

  private void watch() {
    Split now = look();
    stood = now.equals(split) ? stood.plus(TICK) : Duration.ZERO;
    split = now;
    if (!asking && !split.rivals().isEmpty() && stood.compareTo(split.patience()) >= 0) {
      strike(split.rivals());
    }
  }

  /** A node that is not yet up has no say, and those on their way out need no downing. */
  private Split look() {
    MemberStatus own = cluster.selfMember().status();
    if (!own.equals(MemberStatus.up()) && !own.equals(MemberStatus.leaving())) {
      return Split.NONE;
    }
    ClusterEvent.CurrentClusterState state = cluster.state();
    Set<String> side = new HashSet<>();
    Set<String> rivals = new HashSet<>();
    for (Member member : state.getMembers()) {
      MemberStatus status = member.status();
      if (!status.equals(MemberStatus.down()) && !status.equals(MemberStatus.exiting())) {
        (state.unreachable().contains(member) ? rivals : side).add(Names.of(member));
      }
    }
    return new Split(side, rivals);
  }

  private void strike(Set<String> rivals) {
    asking = true;
    String self = Names.of(cluster.selfMember());
    Executor blocking =
        getContext().getSystem().dispatchers().lookup("akka.actor.default-blocking-io-dispatcher");
    CompletableFuture<Record> verdict =
        CompletableFuture.<Record>supplyAsync(
                () -> roster.prevail(self, rivals) ? new Won(rivals) : new Lost(), blocking)
            .exceptionally(databaseAway -> new NoAnswer());
    Patterns.pipe(verdict, getContext().getDispatcher()).to(getSelf());
  }

  /** By name, because a new process may have taken a rival's address meanwhile. */
  private void down(Set<String> rivals) {
    LOG.warn("{} did not answer, and no longer belong to the cluster", rivals);
    for (Member member : cluster.state().getMembers()) {
      if (rivals.contains(Names.of(member))) {
        cluster.down(member.address());
      }
    }
    startOver();
  }

  private void startOver() {
    asking = false;
    stood = Duration.ZERO;
  }
}
