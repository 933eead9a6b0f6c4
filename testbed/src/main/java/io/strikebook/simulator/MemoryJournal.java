package io.strikebook.simulator;

import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The journal of a simulated venue. */
public final class MemoryJournal implements Journal {
  private final Map<Address, List<StoredRow>> rows = new LinkedHashMap<>();

  /** Stores a machine's next row. */
  public StoredRow append(Address machine, List<Step> steps) {
    List<StoredRow> stored = rows.computeIfAbsent(machine, key -> new ArrayList<>());
    stored.add(new StoredRow(stored.size() + 1L, steps));
    return stored.get(stored.size() - 1);
  }

  @Override
  public List<StoredRow> read(Address machine, long first, int limit) {
    List<StoredRow> stored = rows.getOrDefault(machine, List.of());
    int from = (int) Math.min(stored.size(), first - 1);
    return List.copyOf(stored.subList(from, from + Math.min(limit, stored.size() - from)));
  }

  @Override
  public long lastNumber(Address machine) {
    return rows.getOrDefault(machine, List.of()).size();
  }

  @Override
  public List<Address> machines() {
    return List.copyOf(rows.keySet());
  }
}
