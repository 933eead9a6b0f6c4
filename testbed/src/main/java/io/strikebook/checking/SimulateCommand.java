package io.strikebook.checking;

import io.strikebook.audit.RuleCounts;
import io.strikebook.audit.Violation;
import io.strikebook.cli.Subcommand;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.host.StoredRow;
import io.strikebook.link.SentMessages;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.protocol.Price;
import io.strikebook.simulator.Simulation;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the fault simulator. */
@Command(
    name = "simulate",
    description = "Run the venue's machines under simulated faults, and check every guarantee.",
    footer = {
      "",
      "Examples:",
      "  strikebook simulate --count 10000",
      "  strikebook simulate --seed 4711 --count 1 --trace"
    })
public final class SimulateCommand implements Subcommand {
  /** After so many failed seeds, more would tell nothing new. */
  private static final int MOST_FAILURES = 20;

  record Failure(long seed, List<Violation> violations) {}

  record Summary(long firstSeed, long seeds, Map<String, Long> reached, List<Failure> failures) {}

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: 1).")
  private long first = 1;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many seeds to run (default: 100).")
  private int count = 100;

  @Option(names = "--trace", description = "Print every row to standard error as it commits.")
  private boolean trace;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    if (count < 1 || first > Long.MAX_VALUE - count) {
      throw CommandException.badInput("--count must be at least 1, and the last seed below 2^63");
    }
    PrintWriter out = spec.commandLine().getOut();
    Summary summary = run(out, spec.commandLine().getErr());
    if (json) {
      ResultPrinter.json(out, summary);
    } else {
      ResultPrinter.counts(out, summary.reached());
      out.printf(
          Locale.ROOT,
          "%,d seeds from %d, %d failed%n",
          summary.seeds(),
          first,
          summary.failures().size());
    }
    out.flush();
    return summary.failures().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private Summary run(PrintWriter out, PrintWriter err) {
    ProgressPrinter progress = new ProgressPrinter(err, "seeds");
    RuleCounts reached = new RuleCounts();
    List<Failure> failures = new ArrayList<>();
    long done = 0;
    while (done < count && failures.size() < MOST_FAILURES) {
      long seed = first + done++;
      Simulation.Outcome outcome =
          trace
              ? Simulation.run(seed, (machine, row) -> print(err, machine, row))
              : Simulation.run(seed);
      outcome.reached().forEach(reached::add);
      if (!outcome.violations().isEmpty()) {
        failures.add(new Failure(seed, outcome.violations()));
        if (!json) {
          out.println("seed " + seed + " fails: " + outcome.violations().get(0));
          out.println(
              "  replay it with: strikebook simulate --seed " + seed + " --count 1 --trace");
          out.flush();
        }
      }
      progress.reached(done, count);
    }
    err.flush();
    return new Summary(first, done, reached.counts(), failures);
  }

  private static void print(PrintWriter err, Address machine, StoredRow stored) {
    stored.steps().forEach(step -> print(err, machine, stored.number(), step));
  }

  private static void print(PrintWriter err, Address machine, long number, Step step) {
    StringBuilder text = new StringBuilder();
    text.append(machine + " row " + number + " at " + Instant.ofEpochMilli(step.timeMillis()));
    step.consumed()
        .forEach(mark -> text.append("\n  takes up to " + mark.number() + " from " + mark.peer()));
    step.facts().forEach(fact -> text.append("\n  " + fact));
    for (SentMessages sent : step.sent()) {
      sent.messages().forEach(message -> text.append("\n  to " + sent.to() + ": " + message));
    }
    err.println(text.toString().replace(Long.toString(Price.NONE), "none"));
  }
}
