package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All of one entity's links, and which of them have something to store or to send. */
final class Links {
  private final Map<Address, Link> byPeer = new LinkedHashMap<>();
  private final Set<Link> unstored = new LinkedHashSet<>();
  private final Set<Link> touched = new LinkedHashSet<>();

  /** Links that wait to resend or to acknowledge. They are looked at only when the first is due. */
  private final Set<Link> timed = new LinkedHashSet<>();

  private long dueMillis = Machine.NEVER;

  /** The link with a peer, which the caller is about to change. */
  Link touch(Address peer) {
    Link link = byPeer.computeIfAbsent(peer, Link::new);
    touch(link);
    return link;
  }

  void touch(Link link) {
    unstored.add(link);
    touched.add(link);
  }

  Row store(long clockMillis, long timeMillis, int inputs, List<Fact> facts) {
    List<Sent> sent = new ArrayList<>();
    List<Mark> consumed = new ArrayList<>();
    List<Mark> acknowledged = new ArrayList<>();
    for (Link link : unstored) {
      link.store(sent, consumed, acknowledged, clockMillis);
    }
    unstored.clear();
    return new Row(
        timeMillis,
        inputs,
        facts,
        List.copyOf(sent),
        List.copyOf(consumed),
        List.copyOf(acknowledged));
  }

  Row snapshot(long timeMillis, List<Fact> facts) {
    List<Sent> sent = new ArrayList<>();
    List<Mark> consumed = new ArrayList<>();
    byPeer.values().forEach(link -> link.snapshot(sent, consumed));
    return new Row(
        timeMillis, 0, List.copyOf(facts), List.copyOf(sent), List.copyOf(consumed), List.of());
  }

  void replay(Row row) {
    row.sent().forEach(sent -> touch(sent.to()).replay(sent));
    row.consumed().forEach(mark -> touch(mark.peer()).replayConsumed(mark.number()));
    row.acknowledged().forEach(mark -> touch(mark.peer()).replayAcknowledged(mark.number()));
  }

  void transmit(Address self, Transport transport, long nowMillis) {
    if (dueMillis <= nowMillis) {
      touched.addAll(timed);
      dueMillis = Machine.NEVER;
    }
    for (Link link : touched) {
      link.transmit(self, transport, nowMillis);
      long wakeAt = link.wakeAtMillis();
      if (wakeAt == Machine.NEVER) {
        timed.remove(link);
      } else {
        timed.add(link);
        dueMillis = Math.min(dueMillis, wakeAt);
      }
    }
    touched.clear();
  }

  long wakeAtMillis() {
    if (!touched.isEmpty()) {
      return 0;
    }
    return timed.isEmpty() ? Machine.NEVER : dueMillis;
  }
}
