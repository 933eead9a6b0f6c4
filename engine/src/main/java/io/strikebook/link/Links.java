package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All of one entity's links, and which of them have something to store or to send. */
final class Links {
  private final Map<Address, Link> byPeer = new LinkedHashMap<>();

  // A flag in each link says whether it is in each of these lists.
  private final List<Link> toStore = new ArrayList<>();
  private final List<Link> toTransmit = new ArrayList<>();

  /** Links that wait to resend or to acknowledge. They are looked at only when the first is due. */
  private final List<Link> timed = new ArrayList<>();

  private long dueMillis = Machine.NEVER;

  @Nullable Link find(Address peer) {
    return byPeer.get(peer);
  }

  /** The link with a peer, which the caller is about to change. */
  Link touch(Address peer) {
    Link link = byPeer.computeIfAbsent(peer, Link::new);
    touch(link);
    return link;
  }

  void touch(Link link) {
    willStore(link);
    willTransmit(link);
  }

  /** Takes a frame. A bare acknowledgement leaves the entity nothing to do. */
  void receive(Link link, Frame frame, long arrival, long nowMillis, ArrivalOrder arrivals) {
    boolean wasEmpty = link.inbox.size() == 0;
    link.receive(frame, arrival, nowMillis);
    willStore(link);
    if (wasEmpty) {
      arrivals.offer(link.inbox);
    }
    if (!frame.messages().isEmpty() || link.wakeAtMillis() < dueMillis) {
      willTransmit(link);
    }
  }

  Step store(long clockMillis, long timeMillis, int inputs, List<Fact> facts) {
    List<SentMessages> sent = new ArrayList<>();
    List<LinkPosition> consumed = new ArrayList<>();
    List<LinkPosition> acknowledged = new ArrayList<>();
    for (Link link : toStore) {
      link.isToStore = false;
      link.store(sent, consumed, acknowledged, clockMillis);
    }
    toStore.clear();
    return new Step(timeMillis, inputs, facts, sent, consumed, acknowledged);
  }

  /** Forgets the links that have nothing on its way and whose peers pass the test. */
  void prune(Predicate<Address> isOutlived) {
    byPeer.values().removeIf(link -> link.isSettled() && isOutlived.test(link.peer));
    toStore.removeIf(link -> !byPeer.containsKey(link.peer));
  }

  Step snapshot(long timeMillis, List<Fact> facts) {
    List<SentMessages> sent = new ArrayList<>();
    List<LinkPosition> consumed = new ArrayList<>();
    byPeer.values().forEach(link -> link.snapshot(sent, consumed));
    return new Step(timeMillis, 0, List.copyOf(facts), sent, consumed, List.of());
  }

  void replay(Step step) {
    step.sent().forEach(sent -> touch(sent.to()).replay(sent));
    step.consumed().forEach(mark -> touch(mark.peer()).replayConsumed(mark.number()));
    step.acknowledged().forEach(mark -> touch(mark.peer()).replayAcknowledged(mark.number()));
  }

  void transmit(Address self, Transport transport, long nowMillis) {
    if (dueMillis <= nowMillis) {
      for (Link link : timed) {
        link.isTimed = false;
        willTransmit(link);
      }
      timed.clear();
      dueMillis = Machine.NEVER;
    }
    for (Link link : toTransmit) {
      link.isToTransmit = false;
      link.transmit(self, transport, nowMillis);
      long wakeAt = link.wakeAtMillis();
      if (wakeAt != Machine.NEVER && !link.isTimed) {
        link.isTimed = true;
        timed.add(link);
      }
      dueMillis = Math.min(dueMillis, wakeAt);
    }
    toTransmit.clear();
  }

  long wakeAtMillis() {
    return toTransmit.isEmpty() ? dueMillis : 0;
  }

  /** Whether any message that has been transmitted still waits for its acknowledgement. */
  boolean hasUnacknowledged() {
    for (Link link : timed) {
      if (link.hasUnacknowledged()) {
        return true;
      }
    }
    return false;
  }

  private void willStore(Link link) {
    if (!link.isToStore) {
      link.isToStore = true;
      toStore.add(link);
    }
  }

  private void willTransmit(Link link) {
    if (!link.isToTransmit) {
      link.isToTransmit = true;
      toTransmit.add(link);
    }
  }
}
