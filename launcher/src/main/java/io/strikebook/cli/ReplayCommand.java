package io.strikebook.cli;

import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.scenario.Outcome;
import io.strikebook.scenario.ScenarioRunner;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Run a scenario and print the venue's answers.",
    footer = {"", "Example:", "  strikebook replay --explain scenarios/drill-market-order.scn"})
final class ReplayCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The scenario, or - for standard input.")
  private Path file = ScenarioSource.STANDARD_INPUT;

  @Option(names = "--explain", description = "Follow each answer with its rule and figures.")
  private boolean explain;

  @Option(
      names = "--edition",
      paramLabel = "NAME",
      description = "Run every class under bzx-2020, edgx-2020, edgx-2022, edgx-2023 or cboe-2025.")
  private @Nullable String edition;

  @Option(names = "--json", description = "Print each answer as a JSON object on its own line.")
  private boolean json;

  @Override
  public Integer call() {
    ScenarioRunner runner = runner();
    StreamedOutput out = new StreamedOutput();
    Consumer<Outcome> print =
        answer -> out.line(json ? OutcomeFormat.json(answer) : OutcomeFormat.text(answer));
    return ScenarioSource.read(file, out, text -> runner.replay(text, print))
        ? ExitStatus.SUCCESS
        : ExitStatus.BAD_INPUT;
  }

  private ScenarioRunner runner() {
    ScenarioRunner runner = explain ? new ScenarioRunner().explaining() : new ScenarioRunner();
    try {
      return edition == null ? runner : runner.under(edition);
    } catch (IllegalArgumentException e) {
      throw CommandException.badInput("--" + e.getMessage(), e);
    }
  }
}
