package io.strikebook.series;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Rule S2: orders that enter together may share a reference, which is the NBBO as it stood when the
 * first of them entered. It lasts while they enter.
 */
final class SharedReferences {
  private final NbboTracker market;
  private final Map<Long, Nbbo> byGroup = new TreeMap<>();

  SharedReferences(NbboTracker market) {
    this.market = market;
  }

  /** The reference of an order that enters now; the group is a stop price, or {@code NONE}. */
  Nbbo take(long group) {
    return byGroup.computeIfAbsent(group, key -> market.nbbo());
  }

  void clear() {
    byGroup.clear();
  }

  /** Takes them all out, for a parked input to store. */
  Map<Long, Nbbo> drain() {
    Map<Long, Nbbo> all = Collections.unmodifiableMap(new TreeMap<>(byGroup));
    clear();
    return all;
  }

  void restore(Map<Long, Nbbo> stored) {
    byGroup.putAll(stored);
  }
}
