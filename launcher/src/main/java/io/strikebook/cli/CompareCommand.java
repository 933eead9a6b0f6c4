package io.strikebook.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.exit.ExitStatus;
import io.strikebook.scenario.Comparison;
import io.strikebook.scenario.ScenarioRunner;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Run a scenario under every edition, side by side, and mark the differences.",
    footer = {"", "Example:", "  strikebook compare scenarios/drill-edgx-2023.scn"})
final class CompareCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The scenario, or - for standard input.")
  private Path file = ScenarioSource.STANDARD_INPUT;

  @Option(names = "--explain", description = "Give the rule behind each answer that differs.")
  private boolean explain;

  @Option(names = "--differences", description = "Leave out what all editions answer alike.")
  private boolean onlyDifferences;

  @Option(names = "--json", description = "Print each comparison as a JSON object on its own line.")
  private boolean json;

  @Override
  public Integer call() {
    ScenarioRunner runner = explain ? new ScenarioRunner().explaining() : new ScenarioRunner();
    StreamedOutput out = new StreamedOutput();
    EditionTable table = new EditionTable(out);
    Consumer<Comparison> print =
        comparison -> {
          if (onlyDifferences && !comparison.differs()) {
            return;
          }
          if (json) {
            out.line(json(comparison));
          } else {
            table.add(comparison);
          }
        };
    if (!ScenarioSource.read(file, out, text -> runner.compare(text, print))) {
      return ExitStatus.BAD_INPUT;
    }
    if (!json) {
      table.end();
    }
    out.flush();
    return ExitStatus.SUCCESS;
  }

  private static ObjectNode json(Comparison comparison) {
    ObjectNode json =
        StreamedOutput.object()
            .put("line", comparison.line())
            .put("statement", comparison.statement())
            .put("differs", comparison.differs());
    ObjectNode editions = json.putObject("answers");
    comparison
        .answers()
        .forEach(
            (edition, answers) -> {
              ArrayNode list = editions.putArray(edition);
              answers.forEach(answer -> list.add(OutcomeFormat.json(answer)));
            });
    return json;
  }
}
