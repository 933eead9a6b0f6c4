package io.strikebook.load;

import static java.util.Objects.requireNonNull;

import io.strikebook.access.VenueAccess;
import io.strikebook.cli.options.ListingOptions;
import io.strikebook.cli.options.VenueOptions;
import io.strikebook.exit.CommandException;
import io.strikebook.local.LocalVenue;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name the venue: a running one, or else one that lives as long as the run. */
final class TargetOptions implements AutoCloseable {
  static final int MOST_CLASSES = 100;

  @Mixin private final VenueOptions running = new VenueOptions();

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "How many nodes a venue of its own has (1).")
  private @Nullable Integer nodes;

  @Option(
      names = "--listing",
      paramLabel = "FILE",
      description = "What that venue lists (as many made-up series as the flow needs).")
  private @Nullable Path listing;

  @Option(
      names = "--listed",
      paramLabel = "N",
      description = "Or so many made-up series, in all its classes.")
  private @Nullable Integer listed;

  @Option(
      names = "--trade-date",
      paramLabel = "YYYY-MM-DD",
      description = "That venue's trading day.")
  private @Nullable String tradeDate;

  @Mixin private final ListingOptions listingOptions = new ListingOptions();

  private @Nullable TempFolder scratch;
  private @Nullable LocalVenue own;

  boolean isOwn() {
    return !running.namesVenue();
  }

  VenueAccess open(WorkloadOptions workload, PrintWriter progress)
      throws IOException, InterruptedException {
    if (listing == null) {
      listingOptions.checkUnused();
    }
    if (isOwn()) {
      progress.println("starting a venue");
      progress.flush();
      return VenueAccess.of(start(workload).file());
    }
    if (nodes != null || listing != null || listed != null || tradeDate != null) {
      throw CommandException.badInput(
          "--nodes, --listing, --listed and --trade-date describe a venue of load's own; leave out its address");
    }
    return running.access();
  }

  PostgresBaseline pgbench() throws IOException, InterruptedException {
    return PostgresBaseline.measure(
        requireNonNull(own).file().database(), requireNonNull(scratch).path());
  }

  @Override
  public void close() throws IOException, InterruptedException {
    try (TempFolder unused = scratch) {
      if (own != null) {
        own.close();
      }
    }
  }

  private LocalVenue start(WorkloadOptions workload) throws IOException, InterruptedException {
    int count = listed == null ? workload.seriesNeeded() : listed;
    LoadCommand.requireWithin("--listed", count, workload.classes(), 200_000);
    scratch = TempFolder.create("load");
    List<String> flags = new ArrayList<>(listingOptions.flags());
    flags.add(
        "--listing="
            + (listing != null ? listing : madeUp(scratch.path(), count, workload.classes())));
    if (tradeDate != null) {
      flags.add("--trade-date=" + tradeDate);
    }
    own =
        LocalVenue.start(
            scratch.path().resolve("data"),
            nodes == null ? 1 : nodes,
            flags.toArray(String[]::new));
    return own;
  }

  /** Calls and puts on a stock near 100, at twenty strikes for each of as many days as it takes. */
  private static Path madeUp(Path folder, int count, int classes) throws IOException {
    List<String> lines = new ArrayList<>(List.of("symbol"));
    for (int line = 0; line < count; line++) {
      int i = line / classes;
      LocalDate expiry = LocalDate.of(2060, 1, 1).plusDays(i / 40);
      Right right = i % 2 == 0 ? Right.CALL : Right.PUT;
      lines.add(
          new OccSymbol(root(line % classes), expiry, right, (90 + i / 2 % 20) * Price.DOLLAR)
              .toString());
    }
    return Files.write(folder.resolve("listing.csv"), lines);
  }

  /** XYZ, and then YAB, YAC and so on. */
  private static String root(int index) {
    return index == 0 ? "XYZ" : "Y" + (char) ('A' + index / 26) + (char) ('A' + index % 26);
  }
}
