package io.strikebook.session;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Provision;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A class's listings, halts and running change, as its facts have left them. */
final class ClassState {
  static final ClassFact.LimitStateChanged NO_LIMIT_STATE =
      new ClassFact.LimitStateChanged(false, ClassFact.Progress.CONFIRMED);

  final String root;
  final NavigableSet<String> series = new TreeSet<>();
  final Map<String, Strategy> strategies = new TreeMap<>();
  final Set<String> halted = new TreeSet<>();
  final Map<String, ClassFact.ShutChanged> shut = new TreeMap<>();
  ClassFact.LimitStateChanged limitState = NO_LIMIT_STATE;
  final Set<Address> awaited = new LinkedHashSet<>();
  List<Address> later = List.of();
  long change;
  @Nullable ClassSettings settings;
  TradingDay day = TradingStatus.UNLISTED.day();

  ClassState(String root) {
    this.root = root;
  }

  /** Rule O7. */
  String underlying() {
    return settings == null ? root : settings.underlyingOf(root);
  }

  /** Rule P6: whether the class follows the limit state of this stock. */
  boolean followsLimitState(String stock) {
    return settings != null
        && settings.has(Provision.LIMIT_STATE_PROTECTION)
        && stock.equals(underlying());
  }

  /** Rule O1: a series is listed until the close on its expiry date. */
  boolean isListed(String symbol) {
    return series.contains(symbol) && !hasExpired(symbol);
  }

  boolean hasExpired(String symbol) {
    return OccSymbol.parse(symbol).expiry().isBefore(day.date());
  }

  /** A strategy with a stock that is no longer the underlying stays halted until it is empty. */
  TradingStatus statusOf(Address machine) {
    String id = machine.id();
    String stock = underlying();
    if (machine.kind() == Address.Kind.STOCK) {
      return new TradingStatus(day, id.equals(stock), halted.contains(id), false);
    }
    boolean isHalted = halted.contains(root) || halted.contains(stock) || halted.contains(id);
    if (machine.kind() == Address.Kind.SERIES) {
      return new TradingStatus(day, isListed(id), isHalted, limitState.on());
    }
    List<Leg> legs = Strategy.parse(id).legs();
    return new TradingStatus(
        day,
        legs.stream().allMatch(leg -> leg.isStock() || isListed(leg.instrument())),
        isHalted
            || legs.stream()
                .anyMatch(
                    leg ->
                        leg.isStock()
                            ? !leg.instrument().equals(stock)
                            : halted.contains(leg.instrument())),
        limitState.on());
  }

  void apply(ClassFact fact) {
    if (fact instanceof ClassFact.Configured configured) {
      settings = configured.settings();
    } else if (fact instanceof ClassFact.DayChanged changed) {
      day = changed.day();
    } else if (fact instanceof ClassFact.Listed listed) {
      series.addAll(listed.symbols());
    } else if (fact instanceof ClassFact.Registered registered) {
      strategies.put(registered.key(), Strategy.parse(registered.key()));
    } else if (fact instanceof ClassFact.Retired retired) {
      series.remove(retired.machine().id());
      strategies.remove(retired.machine().id());
    } else if (fact instanceof ClassFact.ShutChanged changed) {
      shut.compute(changed.symbol(), (symbol, last) -> changed.reason() == null ? null : changed);
    } else if (fact instanceof ClassFact.LimitStateChanged changed) {
      limitState = changed;
    } else if (fact instanceof ClassFact.HaltChanged halt && halt.halted()) {
      halted.add(halt.name());
    } else if (fact instanceof ClassFact.HaltChanged halt) {
      halted.remove(halt.name());
    } else if (fact instanceof ClassFact.DirectivesSent told) {
      change = told.change();
      awaited.addAll(told.machines());
      later = told.later();
    } else {
      awaited.remove(((ClassFact.Acknowledged) fact).machine());
    }
  }

  List<Fact> snapshot() {
    List<Fact> facts = new ArrayList<>();
    if (settings != null) {
      facts.add(new ClassFact.Configured(settings));
    }
    facts.add(new ClassFact.DayChanged(day));
    facts.add(new ClassFact.Listed(List.copyOf(series)));
    strategies.keySet().forEach(key -> facts.add(new ClassFact.Registered(key)));
    halted.forEach(name -> facts.add(new ClassFact.HaltChanged(name, true)));
    facts.addAll(shut.values());
    facts.add(limitState);
    facts.add(new ClassFact.DirectivesSent(change, List.copyOf(awaited), later));
    return facts;
  }

  ClassView.Shut shutView() {
    return new ClassView.Shut(
        shut.size(), shut.values().stream().limit(ClassView.PAGE_SERIES).toList());
  }

  ClassView view(String after) {
    List<String> page =
        series.tailSet(after, false).stream()
            .filter(symbol -> !hasExpired(symbol))
            .limit(ClassView.PAGE_SERIES + 1)
            .toList();
    return new ClassView(
        settings,
        page.stream().limit(ClassView.PAGE_SERIES).toList(),
        page.size() > ClassView.PAGE_SERIES,
        halted.stream().limit(ClassView.MAX_NAMES).toList(),
        strategies.keySet().stream().limit(ClassView.MAX_NAMES).toList());
  }
}
