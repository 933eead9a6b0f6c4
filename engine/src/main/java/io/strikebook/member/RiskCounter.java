package io.strikebook.member;

import io.strikebook.machine.Fact;
import java.util.ArrayDeque;
import java.util.Deque;

/** Rule R1: the running total of one limit. It keeps an entry for each millisecond with a fill. */
final class RiskCounter {
  /** Totals stop here, far above any limit, so that they cannot overflow. */
  static final long MAX_TOTAL = Long.MAX_VALUE / 4;

  private record Entry(long timeMillis, long amount) {}

  private final Deque<Entry> entries = new ArrayDeque<>(2);
  private long total;

  /** The lowest of the limits that have this counter's key. */
  RiskLimit limit;

  RiskCounter(RiskLimit limit) {
    this.limit = limit;
  }

  void add(long timeMillis, long amount) {
    while (!entries.isEmpty() && isPast(entries.getFirst(), timeMillis)) {
      total -= entries.removeFirst().amount();
    }
    long added = Math.min(amount, MAX_TOTAL - total);
    if (added > 0) {
      Entry last = entries.peekLast();
      boolean merges = last != null && (isDaily() || last.timeMillis() == timeMillis);
      entries.add(new Entry(timeMillis, added + (merges ? entries.removeLast().amount() : 0)));
      total += added;
    }
  }

  long total(long nowMillis) {
    long current = total;
    for (Entry entry : entries) {
      if (!isPast(entry, nowMillis)) {
        break;
      }
      current -= entry.amount();
    }
    return current;
  }

  boolean isDaily() {
    return limit.windowMillis() == RiskLimit.DAY;
  }

  void clear() {
    entries.clear();
    total = 0;
  }

  Fact snapshot() {
    return new RiskFact.CounterRestored(
        limit.key(),
        entries.stream().map(Entry::timeMillis).toList(),
        entries.stream().map(Entry::amount).toList());
  }

  private boolean isPast(Entry entry, long nowMillis) {
    return !isDaily() && nowMillis - entry.timeMillis() >= limit.windowMillis();
  }
}
