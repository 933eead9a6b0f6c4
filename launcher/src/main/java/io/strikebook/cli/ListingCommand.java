package io.strikebook.cli;

import static java.util.Objects.requireNonNull;

import io.strikebook.cli.options.ListingOptions;
import io.strikebook.cli.options.MarketOptions;
import io.strikebook.config.ConfigurationException;
import io.strikebook.config.ListingFormat;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.listing.ListingFile;
import io.strikebook.listing.LoadedListing;
import io.strikebook.session.Schedule;
import io.strikebook.session.SeriesListing;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code strikebook listing}. */
@Command(
    name = "listing",
    description = "Say what a venue would list from an option chain, without starting one.",
    sortOptions = false,
    footer = {
      "",
      "It ends with status 2 if the file is refused. Examples:",
      "  strikebook listing chain.csv",
      "  strikebook listing chain.csv --root SPY --trade-date 2025-09-25 --output clean.csv"
    })
final class ListingCommand implements Callable<Integer> {
  private static final Path STANDARD_OUTPUT = Path.of("-");

  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A CSV file of series, as for up --listing.")
  private Path file = Path.of("");

  @Option(
      names = "--trade-date",
      paramLabel = "YYYY-MM-DD",
      description = "The trading day (today in New York).")
  private @Nullable String tradeDate;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the listed series as symbol,bid,ask. With -, to standard output.")
  private @Nullable Path output;

  @Mixin private final ListingOptions options = new ListingOptions();

  @Override
  public Integer call() {
    LocalDate day =
        tradeDate == null
            ? LocalDate.now(Schedule.NEW_YORK)
            : MarketOptions.parseTradeDate(tradeDate);
    LoadedListing listing = ListingFile.read(file, options.over(ListingFormat.UNSTATED), day);
    CommandLine line = requireNonNull(spec).commandLine();
    PrintWriter summary = STANDARD_OUTPUT.equals(output) ? line.getErr() : line.getOut();
    listing.summary(day).forEach(summary::println);
    summary.flush();
    List<SeriesListing> live = listing.liveOn(day);
    if (live.isEmpty() && output != null) {
      throw CommandException.badInput(listing.allExpired(day));
    } else if (live.isEmpty()) {
      summary.println(listing.allExpired(day));
      summary.flush();
    } else if (STANDARD_OUTPUT.equals(output)) {
      line.getOut().print(ListingFile.format(live));
      line.getOut().flush();
    } else if (output != null) {
      write(output, ListingFile.format(live));
    }
    return ExitStatus.SUCCESS;
  }

  private void write(Path target, String text) {
    try {
      if (Files.exists(target) && Files.isSameFile(target, file)) {
        throw CommandException.badInput("--output would overwrite " + file + "; name another file");
      }
      Files.writeString(target, text);
    } catch (IOException e) {
      throw CommandException.badInput(
          "cannot write " + target + ": " + ConfigurationException.causeOf(e), e);
    }
  }
}
