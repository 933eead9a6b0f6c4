package io.strikebook.session;

import static java.util.Objects.requireNonNull;

import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.TimeOfDay;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Owns the trading day and the list of classes, and numbers every operator's change (rule O1). */
public final class VenueMachine implements Machine {
  /** The most classes that may be listed. */
  public static final int MAX_CLASSES = 8_000;

  private final Effects effects;
  private final Map<String, Long> confirmedByRoot = new TreeMap<>();
  private final Map<String, Deque<Long>> unconfirmedByRoot = new TreeMap<>();
  private final VenueClasses classes = new VenueClasses();
  private VenueFact.Scheduled scheduled = new VenueFact.Scheduled(null, NEVER);
  private @Nullable TradingDay day;
  private long issued;

  public VenueMachine(Effects effects) {
    this.effects = effects;
  }

  @Override
  public void handle(Address from, Message input) {
    if (input instanceof SessionMessage.Confirm confirm) {
      if (confirm.number() > issued) {
        throw new IllegalStateException(
            from + " confirms " + confirm.number() + ", which was never issued");
      }
      record(new VenueFact.Confirmed(confirm.number(), from.id()));
      return;
    }
    String fault = execute((VenueCommand) input);
    effects.tell(from, fault == null ? new VenueView.Issued(issued) : new Answer.Failed(fault));
  }

  @Override
  public void refuse(Address from, Message input) {
    if (from.kind() == Address.Kind.CLIENT) {
      effects.tell(from, new Answer.Failed(Refusal.INTERNAL.detail()));
    }
  }

  @Override
  public long deadlineMillis() {
    return scheduled.nextMillis();
  }

  /**
   * Catches up with the schedule. Sessions that passed during an outage are left out. The venue's
   * own day ends with the class that closes last.
   */
  @Override
  public void fire() {
    Schedule schedule = requireNonNull(scheduled.schedule());
    Map<Integer, Schedule> byClose = new TreeMap<>();
    classes.closeMinutes().forEach(minute -> byClose.put(minute, schedule.closingAt(minute)));
    long now = effects.nowMillis();
    TradingDay due =
        Collections.max(byClose.values(), Comparator.comparingInt(Schedule::close)).at(now);
    if (due.date().isAfter(today().date())) {
      move(new TradingDay(due.date(), TradingSession.CLOSED, false));
    }
    if (due.date().equals(today().date())) {
      if (due.session() != TradingSession.CLOSED) {
        open(due.session());
      } else if (today().session() == TradingSession.GLOBAL) {
        close();
      }
      if (due.closing()) {
        beginClosing();
      }
      if (today().session() == TradingSession.REGULAR) {
        closeEarlierClasses(byClose);
      }
    }
    long next =
        byClose.values().stream().mapToLong(each -> each.nextChangeMillis(now)).min().orElseThrow();
    record(new VenueFact.Scheduled(schedule, next));
  }

  /** Rule O7: moves on each class whose own close, or its last three minutes, has come. */
  private void closeEarlierClasses(Map<Integer, Schedule> byClose) {
    long number = issued + 1;
    for (String root : List.copyOf(confirmedByRoot.keySet())) {
      TradingDay own = classes.dayOf(root, today());
      TradingDay due =
          requireNonNull(byClose.get(classes.of(root).closeMinute())).at(effects.nowMillis());
      boolean isLater =
          due.date().isAfter(own.date())
              || (due.date().equals(own.date()) && due.closing() && !own.closing());
      if (isLater) {
        record(new VenueFact.ClassDayChanged(root, due));
        issue(number, root, null);
      }
    }
  }

  private @Nullable String execute(VenueCommand command) {
    if (command instanceof VenueCommand.Start start) {
      start(start);
    } else if (day == null) {
      return "the venue has no trading day yet";
    } else if (command instanceof VenueCommand.Open open) {
      open(open.session());
    } else if (command instanceof VenueCommand.Closing) {
      beginClosing();
    } else if (command instanceof VenueCommand.Close close && close.ifOn().equals(day.date())) {
      close();
    } else if (command instanceof VenueCommand.ForClass forClass) {
      return forward(forClass);
    }
    return null;
  }

  private void start(VenueCommand.Start start) {
    Schedule schedule = start.schedule();
    if (day == null) {
      move(
          schedule == null
              ? new TradingDay(start.tradeDate(), TradingSession.REGULAR, false)
              : schedule.at(effects.nowMillis()));
    }
    if (!Objects.equals(schedule, scheduled.schedule())) {
      record(new VenueFact.Scheduled(schedule, schedule == null ? NEVER : effects.nowMillis()));
    }
  }

  private void open(TradingSession session) {
    if (session == TradingSession.REGULAR && today().session() == TradingSession.GLOBAL) {
      close();
    }
    if (today().session() == TradingSession.CLOSED) {
      move(new TradingDay(today().date(), session, today().closing()));
    }
  }

  private void beginClosing() {
    move(new TradingDay(today().date(), today().session(), true));
  }

  private void close() {
    if (today().session() == TradingSession.REGULAR) {
      Schedule schedule = scheduled.schedule();
      List<LocalDate> holidays = schedule == null ? List.of() : schedule.holidays();
      move(
          new TradingDay(
              Schedule.tradingDayAfter(today().date(), holidays), TradingSession.CLOSED, false));
    } else {
      move(new TradingDay(today().date(), TradingSession.CLOSED, today().closing()));
    }
  }

  private void move(TradingDay next) {
    if (!next.equals(day)) {
      record(new VenueFact.DayChanged(issued + 1, next));
      List.copyOf(confirmedByRoot.keySet()).forEach(root -> issue(issued, root, null));
    }
  }

  private @Nullable String forward(VenueCommand.ForClass command) {
    if (command instanceof VenueCommand.Halt halt
        && halt.name().equals(halt.root())
        && haltStock(halt)) {
      return null;
    }
    if (!confirmedByRoot.containsKey(command.root())) {
      if (!(command instanceof VenueCommand.ListSeries) || !OccSymbol.isRoot(command.root())) {
        return "the class " + command.root() + " is not listed";
      }
      if (confirmedByRoot.size() >= MAX_CLASSES) {
        return "the venue lists at most " + MAX_CLASSES + " classes";
      }
    }
    if (command instanceof VenueCommand.ListSeries listing && listing.settings() != null) {
      String fault = configure(listing.root(), listing.settings());
      if (fault != null) {
        return fault;
      }
    }
    issue(issued + 1, command.root(), command);
    return null;
  }

  /** Rule O7: halts or resumes every class on the named stock, and says whether there is one. */
  private boolean haltStock(VenueCommand.Halt halt) {
    String stock = halt.name();
    List<String> roots =
        confirmedByRoot.keySet().stream()
            .filter(root -> classes.of(root).underlying().equals(stock))
            .toList();
    if (!roots.isEmpty()) {
      long number = issued + 1;
      record(new VenueFact.StockHaltChanged(stock, halt.halted()));
      roots.forEach(root -> issue(number, root, new VenueCommand.Halt(root, stock, halt.halted())));
    }
    return !roots.isEmpty();
  }

  /** Rule O7: notes a class's underlying and closing time, or says why that time cannot be kept. */
  private @Nullable String configure(String root, ClassSettings settings) {
    Schedule schedule = scheduled.schedule();
    int close = settings.closeMinute();
    if (close != 0 && (schedule == null || !schedule.allowsClose(close))) {
      return "close-time=%s of the class %s needs a schedule, and must lie after its opening and before its next session"
          .formatted(TimeOfDay.format(close), root);
    }
    VenueFact.ClassConfigured next =
        new VenueFact.ClassConfigured(root, settings.underlyingOf(root), close);
    if (!next.equals(classes.of(root))) {
      record(next);
    }
    if (schedule != null
        && classes.closeMinutes().size() > 1
        && today().session() == TradingSession.REGULAR) {
      // Outside the regular session the next opening comes first, and looks at the closes anew.
      record(new VenueFact.Scheduled(schedule, effects.nowMillis()));
    }
    return null;
  }

  private void issue(long number, String root, VenueCommand.@Nullable ForClass command) {
    record(new VenueFact.Issued(number, root));
    effects.send(
        Address.optionClass(root),
        new SessionMessage.Change(
            number,
            classes.dayOf(root, today()),
            command,
            classes.isHalted(classes.of(root).underlying())));
  }

  private TradingDay today() {
    return requireNonNull(day);
  }

  private void record(VenueFact fact) {
    effects.record(fact);
    apply(fact);
  }

  @Override
  public void apply(Fact fact) {
    if (fact instanceof VenueFact.DayChanged changed) {
      if (day != null && changed.day().date().isAfter(day.date())) {
        classes.startDay();
      }
      day = changed.day();
      issued = changed.number();
    } else if (fact instanceof VenueFact.Scheduled newSchedule) {
      scheduled = newSchedule;
    } else if (fact instanceof VenueFact.Issued change) {
      issued = Math.max(issued, change.number());
      confirmedByRoot.putIfAbsent(change.root(), 0L);
      unconfirmedByRoot
          .computeIfAbsent(change.root(), root -> new ArrayDeque<>())
          .add(change.number());
    } else if (fact instanceof VenueFact.Confirmed confirmed) {
      confirmedByRoot.put(confirmed.root(), confirmed.number());
      unconfirmedByRoot.computeIfPresent(
          confirmed.root(),
          (root, numbers) -> {
            numbers.removeIf(number -> number <= confirmed.number());
            return numbers.isEmpty() ? null : numbers;
          });
    } else {
      classes.apply((VenueFact) fact);
    }
  }

  @Override
  public List<Fact> snapshot() {
    List<Fact> facts = new ArrayList<>(List.of(scheduled));
    if (day != null) {
      facts.add(new VenueFact.DayChanged(issued, day));
    }
    classes.snapshot(facts);
    confirmedByRoot.forEach((root, number) -> facts.add(new VenueFact.Confirmed(number, root)));
    unconfirmedByRoot.forEach(
        (root, numbers) ->
            numbers.forEach(number -> facts.add(new VenueFact.Issued(number, root))));
    return facts;
  }

  @Override
  public Answer answer(Query query) {
    long confirmed =
        unconfirmedByRoot.values().stream()
            .mapToLong(numbers -> numbers.getFirst() - 1)
            .min()
            .orElse(issued);
    return new VenueView(
        day,
        Collections.unmodifiableMap(new TreeMap<>(confirmedByRoot)),
        issued,
        confirmed,
        classes.ahead());
  }
}
