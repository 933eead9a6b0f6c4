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
    boolean needsIdle =
        input instanceof SessionMessage.Change || input instanceof SessionMessage.Register;
    return !needsIdle || state.awaited.isEmpty();
  }

  @Override
  public void handle(Address from, Message input) {
    if (input instanceof SessionMessage.Change change) {
      begin(change);
    } else if (input instanceof SessionMessage.Acknowledge acknowledge) {
      acknowledged(from, acknowledge);
    } else if (input instanceof SessionMessage.Shut shut) {
      record(new ClassFact.ShutChanged(from.id(), shut.reason()));
    } else if (input instanceof SessionMessage.LimitState limitState) {
      followLimitState(from, limitState.on());
    } else {
      register(from);
    }
  }

  @Override
  public void refuse(Address from, Message input) {
    if (input instanceof SessionMessage.Change change) {
      effects.send(Address.VENUE, new SessionMessage.Confirm(change.number()));
    } else if (input instanceof SessionMessage.LimitState) {
      effects.send(from, new SessionMessage.LimitStateConfirm());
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
      list(change.number(), listing, change.stockHalted());
    } else if (change.command() instanceof VenueCommand.ForceOpen force) {
      forceOpen(change.number(), force.name());
    } else if (change.command() instanceof VenueCommand.Halt halt) {
      halt(change.number(), halt);
    } else if (change.day().session() == TradingSession.CLOSED) {
      liftHaltsOfExpired();
      direct(change.number(), strategies(), series(), null);
    } else {
      direct(change.number(), series(), strategies(), null);
    }
  }

  private void list(long number, VenueCommand.ListSeries listing, boolean stockHalted) {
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
      List<Address> stocks = configure(settings, stockHalted);
      direct(number, both(both(series(), strategies()), stocks), List.of(), settings);
    }
    for (SeriesListing each : added.values()) {
      if (each.bid() != NONE || each.offer() != NONE) {
        effects.send(
            Address.series(each.symbol()),
            new FeedUpdate(new FeedEvent.AwayQuote(each.bid(), each.offer())));
      }
    }
  }

  /**
   * Takes new settings, and gives the stocks that must hear of them: its own, and one it leaves.
   */
  private List<Address> configure(ClassSettings settings, boolean stockHalted) {
    String left = state.settings == null ? settings.underlyingOf(state.root) : state.underlying();
    record(new ClassFact.Configured(settings));
    if (stockHalted && !state.halted.contains(state.underlying())) {
      record(new ClassFact.HaltChanged(state.underlying(), true));
    }
    if (!left.equals(state.root)
        && !left.equals(state.underlying())
        && state.halted.contains(left)) {
      record(new ClassFact.HaltChanged(left, false));
    }
    if (state.limitState.on() && !state.followsLimitState(left)) {
      record(ClassState.NO_LIMIT_STATE);
    }
    return left.equals(state.underlying()) ? stock() : both(stock(), List.of(Address.stock(left)));
  }

  /** Rule O6. A strategy opens by itself once its legs have. */
  private void forceOpen(long number, String name) {
    List<Address> series =
        series().stream()
            .filter(each -> name.equals(state.root) || name.equals(each.id()))
            .toList();
    record(new ClassFact.DirectivesSent(number, series, List.of()));
    for (Address each : series) {
      effects.send(each, new SessionMessage.Directive(number, state.statusOf(each), null, true));
    }
    continueIfAllAcknowledged();
  }

  /** Rule P6. It is taken at once, so that it never blocks the coordinator's acknowledgement. */
  private void followLimitState(Address stock, boolean on) {
    if (!state.followsLimitState(stock.id())
        || state.limitState.equals(
            new ClassFact.LimitStateChanged(on, ClassFact.Progress.CONFIRMED))) {
      effects.send(stock, new SessionMessage.LimitStateConfirm());
    } else {
      record(new ClassFact.LimitStateChanged(on, ClassFact.Progress.WAITING));
      continueIfAllAcknowledged();
    }
  }

  private boolean isNew(String symbol) {
    return OccSymbol.parse(symbol).root().equals(state.root)
        && !state.series.contains(symbol)
        && !state.hasExpired(symbol);
  }

  private void halt(long number, VenueCommand.Halt halt) {
    String name = halt.name();
    boolean ofStock = name.equals(state.underlying());
    boolean whole = ofStock || name.equals(state.root);
    if (whole || state.series.contains(name) || isListedStrategy(name)) {
      record(new ClassFact.HaltChanged(name, halt.halted()));
    }
    List<Address> legs =
        whole
            ? both(series(), ofStock ? stock() : List.of())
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
      if (!name.equals(state.root)
          && !name.equals(state.underlying())
          && !state.isListed(name)
          && !isListedStrategy(name)) {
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
    if (acknowledge.change() != state.change || !state.awaited.contains(machine)) {
      throw new IllegalStateException(machine + " sends " + acknowledge + ", which is not awaited");
    }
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
    ClassFact.LimitStateChanged limitState = state.limitState;
    if (!state.later.isEmpty()) {
      direct(state.change, state.later, List.of(), null);
    } else if (limitState.progress() == ClassFact.Progress.WAITING) {
      record(new ClassFact.LimitStateChanged(limitState.on(), ClassFact.Progress.SENT));
      direct(state.change, series(), strategies(), null);
    } else {
      if (limitState.progress() == ClassFact.Progress.SENT) {
        record(new ClassFact.LimitStateChanged(limitState.on(), ClassFact.Progress.CONFIRMED));
        effects.send(Address.stock(state.underlying()), new SessionMessage.LimitStateConfirm());
      }
      effects.send(Address.VENUE, new SessionMessage.Confirm(state.change));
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
    return List.of(Address.stock(state.underlying()));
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
    return query instanceof ClassView.Get get ? state.view(get.after()) : state.shutView();
  }
}
