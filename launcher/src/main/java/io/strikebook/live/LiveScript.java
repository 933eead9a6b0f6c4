package io.strikebook.live;

import static java.util.Objects.requireNonNull;

import io.strikebook.scenario.Outcome;
import io.strikebook.scenario.ScenarioRunner;
import io.strikebook.statement.Instrument;
import io.strikebook.statement.Statement;
import io.strikebook.statement.StatementReader;
import java.io.IOException;
import java.io.StringReader;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A scenario, rewritten so that its answers do not depend on the speed of the machine: its periods
 * are short, and every timer runs out before the next statement. The runner says what the answers
 * then are.
 */
final class LiveScript {
  private static final LocalDate RUNNERS_FIRST_DAY = LocalDate.of(2027, 1, 4);
  private static final Pattern DATE = Pattern.compile("\\b\\d{4}-\\d\\d-\\d\\d\\b");
  private static final Set<String> SESSIONS = Set.of("open", "close", "closing");
  private static final Set<String> RISK = Set.of("risk-limit", "mass-cancel", "risk-reset");
  private static final List<String> TIMED =
      List.of("drill-period=", "auction-period=", "force-open-after=", "close-time=", "window=");
  private static final long PAUSE_MILLIS = 600;
  private static final int MOST_STEPS = 1_000;

  /** A statement's line in the file, its text there, and its text for the venue. */
  record Line(long number, String written, String rewritten) {}

  /**
   * A statement and the runner's answers to it.
   *
   * @param answers end with a "book" line for each of the books
   */
  record Step(Line line, Statement statement, List<Instrument> books, List<String> answers) {}

  private final LiveNames names;
  private final List<Line> lines = new ArrayList<>();
  private int statements;
  private boolean changesSessions;
  private boolean usesRisk;

  /**
   * Reads a scenario that the runner has accepted.
   *
   * @param exclusive without it, the script ends before a statement that others would notice
   */
  LiveScript(String text, LiveNames names, boolean exclusive) throws IOException {
    this.names = names;
    StatementReader reader = new StatementReader(new StringReader(text));
    boolean ended = false;
    for (Statement next = reader.next(); next != null; next = reader.next()) {
      if (next instanceof Statement.Expect
          || next instanceof Statement.Wait
          || next instanceof Statement.Show) {
        continue;
      }
      List<String> words = new ArrayList<>(List.of(reader.text().split(" ", -1)));
      String keyword = words.get(0).toLowerCase(Locale.ROOT);
      ended |=
          ++statements > MOST_STEPS
              || next instanceof Statement.SetSchedule
              || (!exclusive && (SESSIONS.contains(keyword) || RISK.contains(keyword)));
      if (!ended && !(next instanceof Statement.Respond)) {
        changesSessions |= SESSIONS.contains(keyword);
        usesRisk |= RISK.contains(keyword);
        lines.add(new Line(reader.lineNumber(), reader.text(), rewrite(next, words)));
      }
    }
  }

  /** How many statements the scenario has, other than {@code wait} and {@code show}. */
  int statements() {
    return statements;
  }

  boolean changesSessions() {
    return changesSessions;
  }

  /** Whether no other script may run meanwhile. */
  boolean runsAlone() {
    return changesSessions || usesRisk;
  }

  private String rewrite(Statement statement, List<String> words) {
    words.removeIf(word -> TIMED.stream().anyMatch(option -> isOption(word, option)));
    words.removeIf(word -> isOption(word, "firm="));
    // An underlying is drawn before its class, so the last root that was drawn is a listed one.
    words.replaceAll(
        word ->
            isOption(word, "underlying=")
                ? "underlying=" + names.declareRoot(word.substring(word.indexOf('=') + 1))
                : word);
    if (statement instanceof Statement.ListClass listing) {
      names.declareRoot(listing.stock().name());
      words.addAll(List.of("drill-period=5ms", "force-open-after=off"));
    } else if (statement instanceof Statement.Order order) {
      words.add("firm=" + names.member(order.terms().firm()));
    } else if (statement instanceof Statement.Quote quote) {
      words.set(1, names.member(StatementRequests.firmOf(quote)));
    } else if (statement instanceof Statement.AddRiskLimit
        || statement instanceof Statement.RiskControl) {
      words.set(1, names.member(words.get(1)));
    }
    return words.stream().map(names::rename).collect(Collectors.joining(" "));
  }

  private static boolean isOption(String word, String option) {
    return word.regionMatches(true, 0, option, 0, option.length());
  }

  /**
   * The steps, with their dates moved as far as the venue's trading day is from the runner's. They
   * end before a statement that starts a drill-through without end.
   */
  List<Step> steps(LocalDate tradeDate) throws IOException {
    String text = lines.stream().map(Line::rewritten).collect(Collectors.joining("\n"));
    String moved =
        DATE.matcher(text).replaceAll(date -> move(LocalDate.parse(date.group()), tradeDate));
    StatementReader reader = new StatementReader(new StringReader(moved));
    List<Instrument> books = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    List<String> scenario = new ArrayList<>();
    List<Integer> stepOfLine = new ArrayList<>();
    for (Line line : lines) {
      Statement statement = requireNonNull(reader.next());
      if (statement instanceof Statement.ListSeries listing) {
        books.add(listing.series());
      } else if (statement instanceof Statement.NameStrategy named) {
        books.add(named.strategy());
      }
      scenario.add(line.rewritten());
      scenario.add("wait " + PAUSE_MILLIS + "ms");
      books.forEach(book -> scenario.add("show " + book.name()));
      while (stepOfLine.size() < scenario.size()) {
        stepOfLine.add(steps.size());
      }
      steps.add(new Step(line, statement, List.copyOf(books), new ArrayList<>()));
    }
    for (Outcome answer : new ScenarioRunner().replay(String.join("\n", scenario))) {
      int step = stepOfLine.get((int) answer.line() - 1);
      if (!answer.text().startsWith("book") && answer.millis() > (step + 0.5) * PAUSE_MILLIS) {
        return steps.subList(0, step);
      }
      steps.get(step).answers().add(answer.text());
    }
    return steps;
  }

  /** A date as many weekdays from the trading day as it was from the runner's first day. */
  private static String move(LocalDate date, LocalDate tradeDate) {
    int direction = tradeDate.isBefore(RUNNERS_FIRST_DAY) ? -1 : 1;
    long weekdays =
        weekdaysFrom(RUNNERS_FIRST_DAY, direction)
            .takeWhile(day -> direction * day.compareTo(tradeDate) < 0)
            .count();
    return weekdaysFrom(date, direction).skip(weekdays).findFirst().orElseThrow().toString();
  }

  private static Stream<LocalDate> weekdaysFrom(LocalDate first, int direction) {
    return Stream.iterate(first, day -> day.plusDays(direction))
        .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0);
  }
}
