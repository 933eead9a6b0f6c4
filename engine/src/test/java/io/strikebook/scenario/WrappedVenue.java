package io.strikebook.scenario;

import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.statement.Statement;
import io.strikebook.statement.StatementReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Lets tests in other packages run a scenario on machines that they have wrapped. */
public final class WrappedVenue {
  private WrappedVenue() {}

  /** Gives the answers, and calls {@code afterEach} whenever a statement has run to completion. */
  public static List<Outcome> replay(
      List<String> statements,
      UnaryOperator<BiFunction<Address, Effects, Machine>> wrapping,
      Runnable afterEach) {
    StatementReader reader = new StatementReader(new StringReader(String.join("\n", statements)));
    ScenarioRun run = new ScenarioRun(RunLimits.WIDEST, true, null, wrapping);
    List<Outcome> answers = new ArrayList<>();
    try {
      for (Statement next = reader.next(); next != null; next = reader.next()) {
        run.execute(reader.lineNumber(), next, answers::add);
        afterEach.run();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return answers;
  }
}
