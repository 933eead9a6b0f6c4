package io.strikebook.checking;

import io.strikebook.audit.JournalAudit;
import io.strikebook.cli.Subcommand;
import io.strikebook.exit.ExitStatus;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Audits a journal. */
@Command(
    name = "audit",
    description = "Check the journal of a live or stopped venue against the rules.",
    footer = {
      "",
      "Examples:",
      "  strikebook audit --data data",
      "  strikebook audit --data data --ledgers ledgers --settled"
    })
public final class AuditCommand implements Subcommand {
  @Mixin private JournalSource source = new JournalSource();

  @Option(
      names = "--ledgers",
      paramLabel = "DIR",
      description = "Also check members' ledgers, one MEMBER.jsonl each.")
  private @Nullable Path ledgers;

  @Option(
      names = "--late-ledgers",
      description =
          "The members traded before their ledgers began: check each from its first entry.")
  private boolean late;

  @Option(
      names = "--settled",
      description =
          "Also fail on unfinished work: a message in flight, a hold, an auction, or a fill that is not in its member's ledger yet.")
  private boolean settled;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws InterruptedException {
    ProgressPrinter progress = new ProgressPrinter(spec.commandLine().getErr(), "rows");
    JournalAudit audit =
        source.read(
            journal -> JournalAudit.run(journal, ledgers, late, settled, progress::reached));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      ResultPrinter.json(out, audit);
    } else {
      audit.violations().forEach(out::println);
      ResultPrinter.counts(out, audit.reached());
      out.printf(
          Locale.ROOT,
          "%,d rows of %,d machines, %,d ledger entries, %,d messages in flight: %s%n",
          audit.rows(),
          audit.machines(),
          audit.ledgerEntries(),
          audit.inFlight(),
          audit.passed() ? "every check passed" : "failed " + audit.failed());
    }
    out.flush();
    return audit.passed() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }
}
