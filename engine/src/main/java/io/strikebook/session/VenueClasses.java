package io.strikebook.session;

import io.strikebook.machine.Fact;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Rule O7: what the venue machine knows of each class besides its root, which is its underlying and
 * its own closing time. Only facts change it.
 */
final class VenueClasses {
  private final Map<String, VenueFact.ClassConfigured> configured = new TreeMap<>();
  private final Set<String> haltedStocks = new TreeSet<>();

  /** The classes that have reached their own close, or its last minutes, before the venue has. */
  private final Map<String, TradingDay> ahead = new TreeMap<>();

  VenueFact.ClassConfigured of(String root) {
    return configured.getOrDefault(root, new VenueFact.ClassConfigured(root, root, 0));
  }

  boolean isHalted(String stock) {
    return haltedStocks.contains(stock);
  }

  TradingDay dayOf(String root, TradingDay venues) {
    return ahead.getOrDefault(root, venues);
  }

  Map<String, TradingDay> ahead() {
    return Collections.unmodifiableMap(new TreeMap<>(ahead));
  }

  /** Every closing time in use, with 0 for the schedule's. */
  Set<Integer> closeMinutes() {
    Set<Integer> minutes = new TreeSet<>(Set.of(0));
    configured.values().forEach(each -> minutes.add(each.closeMinute()));
    return minutes;
  }

  /** The venue's own date has moved, which no class is ahead of. */
  void startDay() {
    ahead.clear();
  }

  void apply(VenueFact fact) {
    if (fact instanceof VenueFact.ClassConfigured optionClass) {
      configured.put(optionClass.root(), optionClass);
    } else if (fact instanceof VenueFact.ClassDayChanged changed) {
      ahead.put(changed.root(), changed.day());
    } else if (fact instanceof VenueFact.StockHaltChanged halt && halt.halted()) {
      haltedStocks.add(halt.stock());
    } else {
      haltedStocks.remove(((VenueFact.StockHaltChanged) fact).stock());
    }
  }

  void snapshot(List<Fact> facts) {
    facts.addAll(configured.values());
    haltedStocks.forEach(stock -> facts.add(new VenueFact.StockHaltChanged(stock, true)));
    ahead.forEach((root, day) -> facts.add(new VenueFact.ClassDayChanged(root, day)));
  }
}
