package io.strikebook.live;

import io.strikebook.scenario.Outcome;
import io.strikebook.scenario.ScenarioRunner;
import io.strikebook.statement.Instrument;
import io.strikebook.statement.Statement;
import io.strikebook.statement.StatementReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A scenario whose answers do not depend on the speed of the machine. Its periods are short, and
 * every timer runs out before the next statement. It ends before a statement that starts a
 * drill-through without end.
 */
final class LiveScript {
  static final LocalDate FIRST_DAY = LocalDate.of(2027, 1, 4);

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern SESSION = Pattern.compile("(open|close|closing)\\b.*");
  private static final long PAUSE_MILLIS = 600;

  /**
   * A statement and the runner's answers to it.
   *
   * @param answers end with a "book" line for each of the books
   */
  record Step(String text, Statement statement, List<Instrument> books, List<String> answers) {}

  final Path file;

  /** What its roots and ids start with, so that scripts can share a venue. */
  final String tag;

  private final List<String> lines = new ArrayList<>();

  /** Without {@code sessions}, it ends before the first statement that changes the session. */
  LiveScript(Path file, String tag, boolean sessions) throws IOException {
    this.file = file;
    this.tag = tag;
    Map<String, String> roots = new HashMap<>();
    for (String written : Files.readAllLines(file)) {
      String line = written.replaceFirst("#.*", "").strip();
      if (!sessions && SESSION.matcher(line).matches()) {
        break;
      }
      if (line.startsWith("class ")) {
        roots.put(line.split("\\s+", -1)[1], tag + (char) ('A' + roots.size()));
        line = line.replaceAll("(drill|auction)-period=\\S+", "") + " drill-period=5ms";
      }
      if (!line.matches("|>.*|(wait|show|respond) .*")) {
        lines.add(
            Stream.of(line.split("\\s+", -1))
                .map(word -> roots.getOrDefault(word, word))
                .collect(Collectors.joining(" ")));
      }
    }
  }

  boolean changesSessions() {
    return lines.stream().anyMatch(SESSION.asMatchPredicate());
  }

  /** The steps, with their dates moved on as far as the venue's trading day has. */
  List<Step> steps(LocalDate tradeDate) throws IOException {
    long days = weekdaysFrom(FIRST_DAY).takeWhile(day -> day.isBefore(tradeDate)).count();
    String moved =
        DATE.matcher(String.join("\n", lines))
            .replaceAll(
                date ->
                    weekdaysFrom(LocalDate.parse(date.group()))
                        .skip(days)
                        .findFirst()
                        .orElseThrow()
                        .toString());
    StatementReader reader = new StatementReader(new StringReader(moved));
    List<Instrument> books = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    List<String> scenario = new ArrayList<>();
    List<Integer> stepOfLine = new ArrayList<>();
    for (String line : lines) {
      Statement statement = reader.next();
      if (statement instanceof Statement.ListSeries listing) {
        books.add(listing.series());
      } else if (statement instanceof Statement.NameStrategy named) {
        books.add(named.strategy());
      }
      scenario.add(line);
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

  private static Stream<LocalDate> weekdaysFrom(LocalDate first) {
    return Stream.iterate(first, day -> day.plusDays(1))
        .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0);
  }
}
