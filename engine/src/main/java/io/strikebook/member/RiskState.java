package io.strikebook.member;

import static java.util.Objects.requireNonNull;

import io.strikebook.admission.ListingDirectory;
import io.strikebook.machine.Fact;
import io.strikebook.order.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A member's risk limits, their counters and its lockouts. Only facts change it. */
final class RiskState {
  private RiskFact.LimitsChanged limits = new RiskFact.LimitsChanged(List.of(), List.of());
  private final Map<RiskLimit, RiskCounter> byKey = new LinkedHashMap<>();
  private final Map<String, List<RiskCounter>> byScope = new HashMap<>();
  private final List<RiskFact.Lockout> lockouts = new ArrayList<>();

  RiskFact.LimitsChanged limits() {
    return limits;
  }

  List<RiskFact.Lockout> lockouts() {
    return lockouts;
  }

  boolean hasLimits() {
    return !byKey.isEmpty();
  }

  /** Rule R2: why an admitted product takes no new order or quote, if the member is locked out. */
  @Nullable Refusal check(ListingDirectory directory, Product product) {
    for (int i = 0; i < lockouts.size(); i++) {
      if (directory.isWithin(product.root(), lockouts.get(i).scope())) {
        return lockouts.get(i).refusal();
      }
    }
    return null;
  }

  @Nullable RiskCounter counter(RiskLimit limit) {
    return byKey.get(limit.key());
  }

  /** The counters that a fill in this class adds to, those of the widest scope first. */
  List<RiskCounter> counters(String root, String underlying) {
    List<RiskCounter> counters = new ArrayList<>(inScope(""));
    counters.addAll(inScope(underlying));
    if (!root.equals(underlying)) {
      counters.addAll(inScope(root));
    }
    return counters;
  }

  /** The scopes that have a limit or a lockout. */
  Set<String> scopes() {
    Set<String> scopes = new TreeSet<>(byScope.keySet());
    lockouts.forEach(lockout -> scopes.add(lockout.scope()));
    return scopes;
  }

  void apply(RiskFact fact) {
    if (fact instanceof RiskFact.FillCounted fill) {
      for (RiskCounter counter : counters(fill.root(), fill.underlying())) {
        counter.add(fill.timeMillis(), fill.amount(counter.limit.measure()));
      }
    } else if (fact instanceof RiskFact.Lockout lockout) {
      lockouts.add(lockout);
    } else if (fact instanceof RiskFact.ScopeReset reset) {
      inScope(reset.scope()).forEach(RiskCounter::clear);
      lockouts.removeIf(
          each -> each.scope().equals(reset.scope()) && (reset.byOperator() || !each.byOperator()));
    } else if (fact instanceof RiskFact.LimitsChanged changed) {
      change(changed);
    } else if (fact instanceof RiskFact.CounterRestored restored) {
      RiskCounter counter = requireNonNull(byKey.get(restored.key()));
      for (int i = 0; i < restored.amounts().size(); i++) {
        counter.add(restored.timesMillis().get(i), restored.amounts().get(i));
      }
    }
  }

  void startDay() {
    byKey.values().stream().filter(RiskCounter::isDaily).forEach(RiskCounter::clear);
  }

  void snapshot(List<Fact> facts) {
    if (hasLimits()) {
      facts.add(limits);
      byKey.values().forEach(counter -> facts.add(counter.snapshot()));
    }
    facts.addAll(lockouts);
  }

  /** A limit whose amount alone changes keeps what it has counted. */
  private void change(RiskFact.LimitsChanged changed) {
    limits = changed;
    Map<RiskLimit, RiskCounter> before = new HashMap<>(byKey);
    byKey.clear();
    byScope.clear();
    for (List<RiskLimit> some : List.of(changed.configured(), changed.own())) {
      for (RiskLimit limit : some) {
        RiskCounter counter = counter(limit);
        if (counter == null) {
          counter = before.getOrDefault(limit.key(), new RiskCounter(limit));
          counter.limit = limit;
          byKey.put(limit.key(), counter);
          byScope.computeIfAbsent(limit.scope(), scope -> new ArrayList<>()).add(counter);
        } else if (limit.amount() < counter.limit.amount()) {
          counter.limit = limit;
        }
      }
    }
  }

  private List<RiskCounter> inScope(String scope) {
    return byScope.getOrDefault(scope, List.of());
  }
}
