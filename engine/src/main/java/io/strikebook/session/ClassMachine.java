package io.strikebook.session;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.feed.FeedEvent;
import io.strikebook.feed.FeedUpdate;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.settings.ClassSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries listings, sessions and halts to one class's machines (rule O1).
 *
 * <p>It makes one change at a time, and confirms it when all have acknowledged it. A close goes to
 * the strategies and then to the series, so that an auction can still trade; an opening, a
 * resumption and rule S3 go the other way; a halt goes to all at once. So a strategy never trades
 * in a session that its legs have left, and no halt can come and go without its knowing.
 */
public final class ClassMachine implements Machine {
  /** The most series that one class may list. */
  public static final int MAX_SERIES = 100_000;

  private final Effects effects;
  private final ClassState state;

  public ClassMachine(String root, Effects effects) {
    this.effects = effects;
    this.state = new ClassState(root);
  }

  @Override
  public boolean accepts(Message input) {
    return input instanceof SessionMessage.Acknowledge || state.awaited.isEmpty();
  }

  @Override
  public void handle(Address from, Message input) {
    if (input instanceof SessionMessage.Change change) {
      begin(change);
    } else if (input instanceof SessionMessage.Acknowledge acknowledge) {
      acknowledged(from, acknowledge);
    } else {
      register(from);
    }
  }

  @Override
  public void refuse(Address from, Message input) {
    if (input instanceof SessionMessage.Change change) {
      effects.send(Address.VENUE, new SessionMessage.Confirm(change.number()));
    } else if (input instanceof SessionMessage.Register) {
      effects.send(
          from, new SessionMessage.Directive(0, TradingStatus.UNLISTED, ClassSettings.DEFAULTS));
    }
  }

  private void begin(SessionMessage.Change change) {
    if (!change.day().equals(state.day)) {
      record(new ClassFact.DayChanged(change.day()));
    }
    if (change.command() instanceof VenueCommand.ListSeries listing) {
      list(change.number(), listing);
    } else if (change.command() instanceof VenueCommand.Halt halt) {
      halt(change.number(), halt);
    } else if (change.day().session() == TradingSession.CLOSED) {
      liftHaltsOfExpired();
      direct(change.number(), strategies(), series(), null);
    } else {
      direct(change.number(), series(), strategies(), null);
    }
  }

  private void list(long number, VenueCommand.ListSeries listing) {
    ClassSettings before = state.settings;
    ClassSettings settings =
        Objects.requireNonNullElse(
            listing.settings(), Objects.requireNonNullElse(before, ClassSettings.DEFAULTS));
    Map<String, SeriesListing> added = new LinkedHashMap<>();
    for (SeriesListing each : listing.series()) {
      if (isNew(each.symbol()) && state.series.size() + added.size() < MAX_SERIES) {
        added.putIfAbsent(each.symbol(), each);
      }
    }
    if (!added.isEmpty()) {
      record(new ClassFact.Listed(List.copyOf(added.keySet())));
    }
    if (settings.equals(before)) {
      direct(number, added.keySet().stream().map(Address::series).toList(), List.of(), settings);
    } else {
      record(new ClassFact.Configured(settings));
      direct(number, both(both(series(), strategies()), stock()), List.of(), settings);
    }
    for (SeriesListing each : added.values()) {
      if (each.bid() != NONE || each.offer() != NONE) {
        effects.send(
            Address.series(each.symbol()),
            new FeedUpdate(new FeedEvent.AwayQuote(each.bid(), each.offer())));
      }
    }
  }

  private boolean isNew(String symbol) {
    return OccSymbol.parse(symbol).root().equals(state.root)
        && !state.series.contains(symbol)
        && !state.hasExpired(symbol);
  }

  private void halt(long number, VenueCommand.Halt halt) {
    String name = halt.name();
    boolean whole = name.equals(state.root);
    if (whole || state.series.contains(name) || isListedStrategy(name)) {
      record(new ClassFact.HaltChanged(name, halt.halted()));
    }
    List<Address> legs =
        whole
            ? both(series(), stock())
            : state.series.contains(name) ? List.of(Address.series(name)) : List.of();
    List<Address> strategies =
        state.strategies.entrySet().stream()
            .filter(each -> whole || each.getKey().equals(name) || hasLeg(each.getValue(), name))
            .map(each -> Address.strategy(each.getKey()))
            .toList();
    if (halt.halted()) {
      direct(number, both(strategies, legs), List.of(), null);
    } else {
      direct(number, legs, strategies, null);
    }
  }

  private void liftHaltsOfExpired() {
    for (String name : List.copyOf(state.halted)) {
      if (!name.equals(state.root) && !state.isListed(name) && !isListedStrategy(name)) {
        record(new ClassFact.HaltChanged(name, false));
      }
    }
  }

  private boolean isListedStrategy(String name) {
    return name.contains(",") && state.statusOf(Address.strategy(name)).listed();
  }

  private void direct(
      long change, List<Address> machines, List<Address> later, @Nullable ClassSettings settings) {
    record(new ClassFact.DirectivesSent(change, machines, later));
    for (Address machine : machines) {
      effects.send(
          machine, new SessionMessage.Directive(change, state.statusOf(machine), settings));
    }
    continueIfAllAcknowledged();
  }

  private void acknowledged(Address machine, SessionMessage.Acknowledge acknowledge) {
    record(new ClassFact.Acknowledged(machine));
    if (acknowledge.retired()) {
      record(new ClassFact.Retired(machine));
    }
    continueIfAllAcknowledged();
  }

  private void continueIfAllAcknowledged() {
    if (!state.awaited.isEmpty()) {
      return;
    }
    if (state.later.isEmpty()) {
      effects.send(Address.VENUE, new SessionMessage.Confirm(state.change));
    } else {
      direct(state.change, state.later, List.of(), null);
    }
  }

  private void register(Address strategy) {
    TradingStatus status = state.statusOf(strategy);
    if (status.listed()) {
      record(new ClassFact.Registered(strategy.id()));
    }
    ClassSettings settings = Objects.requireNonNullElse(state.settings, ClassSettings.DEFAULTS);
    effects.send(strategy, new SessionMessage.Directive(0, status, settings));
  }

  private List<Address> series() {
    return state.series.stream().map(Address::series).toList();
  }

  private List<Address> strategies() {
    return state.strategies.keySet().stream().map(Address::strategy).toList();
  }

  private List<Address> stock() {
    return List.of(Address.stock(state.root));
  }

  private static boolean hasLeg(Strategy strategy, String symbol) {
    return strategy.legs().stream().anyMatch(leg -> leg.instrument().equals(symbol));
  }

  private static List<Address> both(List<Address> some, List<Address> others) {
    return Stream.concat(some.stream(), others.stream()).toList();
  }

  private void record(ClassFact fact) {
    effects.record(fact);
    apply(fact);
  }

  @Override
  public void apply(Fact fact) {
    state.apply((ClassFact) fact);
  }

  @Override
  public List<Fact> snapshot() {
    return state.snapshot();
  }

  @Override
  public Answer answer(Query query) {
    return state.view(((ClassView.Get) query).after());
  }
}
