package io.strikebook.checking;

import io.strikebook.cli.Subcommand;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.export.Export;
import io.strikebook.export.ExportFormat;
import io.strikebook.host.Journal;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Exports a journal's orders or trades. */
@Command(
    name = "export",
    description = "Write the orders or the trades of a live or stopped venue.",
    footer = {
      "",
      "Examples:",
      "  strikebook export trades --data data --output trades.csv",
      "  strikebook export orders --format jsonl"
    })
public final class ExportCommand implements Subcommand {
  @Parameters(paramLabel = "orders|trades", description = "What to write.")
  private Export export = Export.TRADES;

  @Mixin private JournalSource source = new JournalSource();

  @Option(
      names = "--format",
      paramLabel = "csv|jsonl",
      description = "Default: jsonl for a .jsonl file, else csv.")
  private @Nullable ExportFormat format;

  @Option(names = "--json", description = "The same as --format jsonl.")
  private boolean json;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "A new file to write (default: standard output).")
  private @Nullable Path output;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws InterruptedException {
    Path file = output;
    long rows =
        source.read(journal -> file == null ? toStandardOutput(journal) : toFile(journal, file));
    if (file != null) {
      spec.commandLine().getErr().printf(Locale.ROOT, "wrote %,d rows to %s%n", rows, file).flush();
    }
    return ExitStatus.SUCCESS;
  }

  private long toStandardOutput(Journal journal) {
    try {
      return write(journal, writerOn(new FileOutputStream(FileDescriptor.out)));
    } catch (IOException e) {
      throw CommandException.failed(
          "stopped, because standard output is closed or its disk is full", e);
    }
  }

  private long toFile(Journal journal, Path file) {
    Writer opened;
    try {
      opened = writerOn(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW));
    } catch (FileAlreadyExistsException e) {
      throw CommandException.badInput(file + " exists; remove it, or name another file", e);
    } catch (IOException e) {
      throw CommandException.badInput(
          "cannot create " + file + "; check that its folder exists and can be written", e);
    }
    try (Writer out = opened) {
      return write(journal, out);
    } catch (IOException | IllegalStateException e) {
      // Part of an export would pass for all of it.
      String outcome = file.toFile().delete() ? " was not written: " : " is incomplete: ";
      throw CommandException.failed(file + outcome + e.getMessage(), e);
    }
  }

  /** Writes a question mark for half a surrogate pair, which a member may put in an id. */
  private static Writer writerOn(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
  }

  private long write(Journal journal, Writer out) throws IOException {
    boolean lines = json || String.valueOf(output).toLowerCase(Locale.ROOT).endsWith(".jsonl");
    ExportFormat chosen = format != null ? format : lines ? ExportFormat.JSONL : ExportFormat.CSV;
    ProgressPrinter progress = new ProgressPrinter(spec.commandLine().getErr(), "machines");
    long rows = export.write(journal, chosen, out, progress::reached);
    out.flush();
    return rows;
  }
}
