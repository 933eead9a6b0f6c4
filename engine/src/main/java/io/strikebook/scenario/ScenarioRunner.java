package io.strikebook.scenario;

import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Edition;
import io.strikebook.statement.Statement;
import io.strikebook.statement.StatementReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs scenarios, each against a new venue. A runner is immutable, and threads may share one.
 *
 * <pre>{@code
 * new ScenarioRunner().explaining().replay(reader, answer -> System.out.println(answer));
 * }</pre>
 *
 * <p>A scenario is read as it runs, and answers are handed out as they come, so memory grows only
 * with what is listed and live. The caller closes the reader. A line that cannot be read, or that
 * passes a limit, ends the run with a {@link ScenarioException}.
 */
public final class ScenarioRunner {
  private final RunLimits limits;
  private final boolean explaining;
  private final @Nullable Edition edition;

  /** A runner that explains nothing, and whose only limit is a clock that ends at 10^12 ms. */
  public ScenarioRunner() {
    this(RunLimits.WIDEST, false, null);
  }

  private ScenarioRunner(RunLimits limits, boolean explaining, @Nullable Edition edition) {
    this.edition = edition;
    this.limits = limits;
    this.explaining = explaining;
  }

  /** A runner like this one that gives each answer its {@link Outcome#explanation}. */
  public ScenarioRunner explaining() {
    return new ScenarioRunner(limits, true, edition);
  }

  /**
   * A runner like this one that replays and checks with every class under one edition.
   *
   * @param editionName such as {@code edgx-2020}
   * @throws IllegalArgumentException if there is no such edition
   */
  public ScenarioRunner under(String editionName) {
    return new ScenarioRunner(
        limits, explaining, ClassSettings.parse(Map.of("edition", editionName)).edition());
  }

  /** A runner like this one for scenarios from strangers, with limits on each run. */
  public ScenarioRunner limitedTo(long statements, long virtualMillis, long answers) {
    return new ScenarioRunner(
        new RunLimits(statements, virtualMillis, answers), explaining, edition);
  }

  /** Gives the venue's answers in order, and ignores those written in the scenario. */
  public void replay(Reader scenario, Consumer<Outcome> answers) throws IOException {
    StatementReader reader = new StatementReader(scenario);
    ScenarioRun run = new ScenarioRun(limits, explaining, edition);
    for (Statement next = statement(reader); next != null; next = statement(reader)) {
      run.execute(reader.lineNumber(), next, answers);
    }
  }

  /** As {@link #replay(Reader, Consumer)}, for a scenario and answers that fit in memory. */
  public List<Outcome> replay(String scenario) {
    List<Outcome> answers = new ArrayList<>();
    try {
      replay(new StringReader(scenario), answers::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return answers;
  }

  /** Gives each statement whose answers are not those written under it. */
  public void check(Reader scenario, Consumer<Difference> differences) throws IOException {
    StatementReader reader = new StatementReader(scenario);
    ScenarioRun run = new ScenarioRun(limits, false, edition);
    Statement next = line(reader);
    if (next instanceof Statement.Expect) {
      throw new ScenarioException(
          reader.lineNumber(), "an answer belongs under a statement, and this one comes first");
    }
    while (next != null) {
      Statement statement = next;
      long line = reader.lineNumber();
      String text = reader.text();
      List<String> written = new ArrayList<>();
      for (next = line(reader); next instanceof Statement.Expect expected; next = line(reader)) {
        written.add(expected.answer());
      }
      ExpectedAnswers expectation = new ExpectedAnswers(written);
      run.execute(line, statement, expectation::observe);
      Difference difference = expectation.difference(line, text);
      if (difference != null) {
        differences.accept(difference);
      }
    }
  }

  /**
   * Runs the scenario once for each edition, with every class under that edition, and gives what
   * each statement does in each. The limits hold for each edition alone.
   */
  public void compare(Reader scenario, Consumer<Comparison> comparisons) throws IOException {
    StatementReader reader = new StatementReader(scenario);
    EditionRuns runs = new EditionRuns(limits, explaining);
    for (Statement next = statement(reader); next != null; next = statement(reader)) {
      runs.execute(reader.lineNumber(), reader.text(), next, comparisons);
    }
  }

  private static @Nullable Statement statement(StatementReader reader) throws IOException {
    Statement next = line(reader);
    while (next instanceof Statement.Expect) {
      next = line(reader);
    }
    return next;
  }

  private static @Nullable Statement line(StatementReader reader) throws IOException {
    try {
      return reader.next();
    } catch (IllegalArgumentException e) {
      throw new ScenarioException(reader.lineNumber(), String.valueOf(e.getMessage()));
    }
  }
}
