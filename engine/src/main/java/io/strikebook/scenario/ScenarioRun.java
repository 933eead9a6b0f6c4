package io.strikebook.scenario;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.admission.StrategyShape;
import io.strikebook.book.BookView;
import io.strikebook.book.OrderView;
import io.strikebook.feed.FeedUpdate;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.member.MemberLimits;
import io.strikebook.member.MemberMachine;
import io.strikebook.session.Schedule;
import io.strikebook.session.SeriesListing;
import io.strikebook.session.VenueCommand;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Edition;
import io.strikebook.statement.Instrument;
import io.strikebook.statement.Statement;
import io.strikebook.venue.Machines;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One venue, and the statements that have run against it. */
final class ScenarioRun {
  private static final LocalDate FIRST_DAY = LocalDate.of(2027, 1, 4);
  private static final long START_MILLIS =
      FIRST_DAY.atTime(9, 30).atZone(Schedule.NEW_YORK).toInstant().toEpochMilli();

  private final ScenarioDirectory directory = new ScenarioDirectory(FIRST_DAY);
  private final ScenarioOrders orders = new ScenarioOrders();
  private final RunLimits limits;
  private final @Nullable Edition edition;
  private final AnswerRecorder recorder;
  private final InMemoryHost host;
  private final ScenarioGateway members;
  private long line;
  private long clockMillis;
  private long untilMillis;
  private long statements;
  private long answers;

  /** With an edition, every class runs under it, whatever the scenario says. */
  ScenarioRun(RunLimits limits, boolean explaining, @Nullable Edition edition) {
    this(limits, explaining, edition, UnaryOperator.identity());
  }

  /** Lets a test wrap the factory of the machines, in order to watch them. */
  ScenarioRun(
      RunLimits limits,
      boolean explaining,
      @Nullable Edition edition,
      UnaryOperator<BiFunction<Address, Effects, Machine>> wrapping) {
    this.limits = limits;
    this.edition = edition;
    this.recorder = new AnswerRecorder(directory, orders, explaining);
    this.host = new InMemoryHost(START_MILLIS, wrapping.apply(this::create), recorder::observer);
    this.members = new ScenarioGateway(host, directory, orders, recorder);
    command(new VenueCommand.Start(FIRST_DAY, null));
  }

  private Machine create(Address address, Effects effects) {
    return address.kind() == Address.Kind.MEMBER
        ? new MemberMachine(address.id(), directory, MemberLimits.IN_SCENARIOS, effects)
        : Machines.create(address, effects);
  }

  /** Runs a statement to completion. */
  void execute(long lineNumber, Statement statement, Consumer<Outcome> out) {
    begin(lineNumber, statement, out);
    while (isWaiting()) {
      advanceTo(nextInstantMillis(), out);
    }
  }

  /** Runs a statement, but of a {@code wait} only notes its end. */
  void begin(long lineNumber, Statement statement, Consumer<Outcome> out) {
    line = lineNumber;
    if (++statements > limits.statements()) {
      throw overLimit(limits.statements() + " statements");
    }
    if (statement instanceof Statement.Wait wait) {
      if (wait.millis() > limits.millis() - clockMillis) {
        throw overLimit(limits.millis() + " ms on the clock");
      }
      untilMillis = clockMillis + wait.millis();
    } else if (!trade(statement)) {
      operate(statement);
    }
    report(out);
  }

  boolean isWaiting() {
    return clockMillis < untilMillis;
  }

  /** The next timer's time, or the end of the {@code wait} if that comes first. */
  long nextInstantMillis() {
    return Math.min(untilMillis, host.deadlineMillis() - START_MILLIS);
  }

  /** Runs one instant of a {@code wait}, no later than {@link #nextInstantMillis}. */
  void advanceTo(long millis, Consumer<Outcome> out) {
    clockMillis = millis;
    host.advanceTo(START_MILLIS + millis);
    report(out);
  }

  /** Runs the statement if it is a member's. */
  private boolean trade(Statement statement) {
    if (statement instanceof Statement.Order order) {
      members.enter(order);
    } else if (statement instanceof Statement.Quote quote) {
      members.quote(quote.series(), quote.quote());
    } else if (statement instanceof Statement.Cancel cancel) {
      members.cancel(cancel.id());
    } else if (statement instanceof Statement.Replace replace) {
      members.replace(replace);
    } else if (statement instanceof Statement.Aim aim) {
      members.aim(aim);
    } else if (statement instanceof Statement.Respond response) {
      members.respond(response);
    } else if (statement instanceof Statement.Qcc qcc) {
      members.qcc(qcc);
    } else if (statement instanceof Statement.AddRiskLimit limit) {
      requireFirm(limit.member());
      members.limit(limit.member(), limit.limit());
    } else if (statement instanceof Statement.RiskControl control) {
      requireFirm(control.member());
      members.send(control.member(), control.request());
    } else {
      return false;
    }
    return true;
  }

  private void requireFirm(String member) {
    if (members.isLoneOrder(member)) {
      throw new ScenarioException(
          line,
          "'" + member + "' is an order, not a member; give it firm=NAME, and use that name here");
    }
  }

  private void operate(Statement statement) {
    if (statement instanceof Statement.News news) {
      host.submit(news.about().address(), new FeedUpdate(news.event()));
    } else if (statement instanceof Statement.Show show) {
      show(show.instrument());
    } else if (statement instanceof Statement.ListClass listing) {
      list(listing);
    } else if (statement instanceof Statement.ListSeries listing) {
      list(listing);
    } else if (statement instanceof Statement.NameStrategy named) {
      directory.name(named.strategy());
    } else if (statement instanceof Statement.Halt halt) {
      halt(halt.instrument(), halt.halted());
    } else if (statement instanceof Statement.Open open) {
      command(new VenueCommand.Open(open.session()));
    } else if (statement instanceof Statement.Closing) {
      command(new VenueCommand.Closing());
    } else if (statement instanceof Statement.Close) {
      command(new VenueCommand.Close(directory.tradeDate()));
    } else if (statement instanceof Statement.SetSchedule set) {
      command(new VenueCommand.Start(FIRST_DAY, set.schedule()));
    } else if (statement instanceof Statement.ForceOpen force) {
      command(new VenueCommand.ForceOpen(force.instrument().root(), force.instrument().id()));
    } else {
      throw new IllegalStateException("nothing runs " + statement);
    }
  }

  private void list(Statement.ListClass listing) {
    Map<String, String> written = new HashMap<>(listing.settings());
    if (edition != null) {
      written.put("edition", edition.toString());
    }
    ClassSettings settings = ClassSettings.parse(written);
    directory.list(listing.stock(), settings);
    command(new VenueCommand.ListSeries(listing.stock().root(), settings, List.of()));
  }

  private void list(Statement.ListSeries listing) {
    directory.list(listing);
    Instrument series = listing.series();
    command(
        new VenueCommand.ListSeries(
            series.root(), null, List.of(new SeriesListing(series.address().id(), NONE, NONE))));
  }

  /** Legs that rule C1 refuses have no book to halt. */
  private void halt(Instrument instrument, boolean halted) {
    if (!instrument.isStrategy() || StrategyShape.check(directory, instrument.legs()) == null) {
      command(new VenueCommand.Halt(instrument.root(), instrument.id(), halted));
    }
  }

  private void show(Instrument instrument) {
    if (host.has(instrument.address())) {
      BookView view = (BookView) host.ask(instrument.address(), new BookView.Get(1));
      recorder.book(instrument, view.bids(), view.offers());
    } else {
      recorder.book(instrument, List.of(), List.of());
    }
  }

  private void command(VenueCommand command) {
    if (host.submit(Address.VENUE, command) instanceof Answer.Failed failed) {
      throw new ScenarioException(line, failed.cause());
    }
    host.advanceTo(START_MILLIS + clockMillis);
  }

  /** Ends a statement or an instant: adds the net view of its orders, and hands out its answers. */
  private void report(Consumer<Outcome> out) {
    directory.startDay(recorder.tradeDate());
    for (ScenarioOrders.Order order = orders.nextTouched();
        order != null;
        order = orders.nextTouched()) {
      OrderView view =
          (OrderView) host.ask(order.instrument.address(), new OrderView.Get(order.ref));
      order.requireReported(view);
      if (view.location() == null) {
        orders.forget(order);
      } else {
        recorder.rest(order, view);
      }
    }
    for (AnswerRecorder.Line next = recorder.nextLine(); next != null; next = recorder.nextLine()) {
      if (++answers > limits.answers()) {
        throw overLimit(limits.answers() + " answers");
      }
      out.accept(new Outcome(line, clockMillis, next.text(), next.explanation()));
    }
  }

  private ScenarioException overLimit(String limit) {
    return new ScenarioException(
        line, "the run would pass its limit of " + limit + "; shorten the scenario");
  }
}
