package io.strikebook.audit;

import io.strikebook.machine.Address;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts every violation, and keeps the first few of each check. */
public final class Findings {
  private static final int KEPT_FOR_EACH_CHECK = 20;

  private final List<Violation> kept = new ArrayList<>();
  private final Map<String, Long> counts = new TreeMap<>();

  /** Notes a violation; {@code row} is 0 if no one row shows it. */
  public void add(Enum<?> check, Address machine, long row, String detail) {
    if (counts.merge(check.toString(), 1L, Long::sum) <= KEPT_FOR_EACH_CHECK) {
      kept.add(new Violation(check.toString(), machine.toString(), row, detail));
    }
  }

  /** In the order found. */
  public List<Violation> violations() {
    return List.copyOf(kept);
  }

  /** How often each check has failed, for those that have. */
  public Map<String, Long> counts() {
    return Collections.unmodifiableMap(counts);
  }
}
