package io.strikebook.marketdata;

import io.strikebook.host.CommitObserver;
import io.strikebook.host.StoredRow;
import io.strikebook.machine.Address;
import io.strikebook.machine.Notice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Names the machines on this node that have committed, while some node listens for their kind. */
public final class ChangePublisher implements CommitObserver {
  private static final long LEASE_MILLIS = 5_000;

  /** So many of the longest strategy keys fit a remoting frame. */
  private static final int MACHINES_PER_NOTICE = 400;

  private final Consumer<Notice> publisher;
  private final LongSupplier clockMillis;
  private final Set<Address> changed = ConcurrentHashMap.newKeySet();
  private final Map<Address.Kind, Long> leaseEndsMillis = new EnumMap<>(Address.Kind.class);
  private volatile Set<Address.Kind> wanted = Set.of();

  public ChangePublisher(Consumer<Notice> publisher, LongSupplier clockMillis) {
    this.publisher = publisher;
    this.clockMillis = clockMillis;
  }

  @Override
  public void committed(Address address, StoredRow row, long tookNanos) {
    if (wanted.contains(address.kind()) && !row.facts().isEmpty()) {
      changed.add(address);
    }
  }

  /** Takes any notice. */
  public void hear(Notice notice) {
    if (notice instanceof MarketNotice.Listening listening) {
      renew(listening.kinds());
    }
  }

  /** Publishes what has changed since the last call. */
  public void flush() {
    renew(List.of());
    List<Address> batch = new ArrayList<>();
    for (Iterator<Address> each = changed.iterator(); each.hasNext(); ) {
      batch.add(each.next());
      each.remove();
      if (batch.size() == MACHINES_PER_NOTICE || !each.hasNext()) {
        publisher.accept(new MarketNotice.Changed(List.copyOf(batch)));
        batch.clear();
      }
    }
  }

  private synchronized void renew(List<Address.Kind> kinds) {
    long now = clockMillis.getAsLong();
    kinds.forEach(kind -> leaseEndsMillis.put(kind, now + LEASE_MILLIS));
    leaseEndsMillis.values().removeIf(end -> end < now);
    if (!wanted.equals(leaseEndsMillis.keySet())) {
      wanted = Set.copyOf(leaseEndsMillis.keySet());
    }
  }
}
