package io.strikebook.load;

import static java.util.Objects.requireNonNull;

import io.strikebook.cli.options.ListingOptions;
import io.strikebook.config.ConfigurationException;
import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.local.LocalVenue;
import io.strikebook.participants.VenueAccess;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name the venue: a running one, or else one that lives as long as the run. */
final class TargetOptions implements AutoCloseable {
  static final int MOST_CLASSES = 100;

  private static final String FEED_TOKEN = "feed-token";
  private static final Set<String> NOT_MEMBERS = Set.of(FEED_TOKEN, "operator-token");

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Drive the venue that up runs in this folder.")
  private @Nullable Path data;

  @Option(
      names = "--fix",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "Or drive these nodes; tls://HOST:PORT for one with TLS.")
  private List<String> fix = new ArrayList<>();

  @Option(
      names = "--http",
      paramLabel = "URL",
      split = ",",
      description = "Their HTTP addresses, in the same order.")
  private List<URI> http = new ArrayList<>();

  @Option(
      names = "--secrets",
      paramLabel = "DIR",
      description =
          "For those nodes: a file named after each member with its secret, and one named "
              + FEED_TOKEN
              + ".")
  private @Nullable Path secrets;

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
    return data == null && fix.isEmpty() && http.isEmpty() && secrets == null;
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
    if (data != null && fix.isEmpty() && http.isEmpty() && secrets == null) {
      return VenueAccess.of(VenueFile.read(data));
    }
    if (data != null || secrets == null || fix.isEmpty() || fix.size() != http.size()) {
      throw CommandException.badInput(
          "give either --data, or --secrets with as many --fix as --http addresses");
    }
    return new VenueAccess(
        IntStream.range(0, fix.size()).mapToObj(i -> node(fix.get(i), http.get(i))).toList(),
        logins(secrets),
        secret(secrets.resolve(FEED_TOKEN)));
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

  private static VenueAccess.Node node(String fix, URI http) {
    Matcher address = Pattern.compile("(?:tls://)?(.+):([0-9]{1,5})").matcher(fix);
    if (!address.matches() || Integer.parseInt(address.group(2)) > 65_535) {
      throw CommandException.badInput(
          "--fix " + fix + " is not a host and port, such as 127.0.0.1:9880");
    }
    if (http.getHost() == null || !http.toString().matches("https?://.*")) {
      throw CommandException.badInput(
          "--http " + http + " is not a URL, such as http://127.0.0.1:8080");
    }
    return new VenueAccess.Node(
        address.group(1), Integer.parseInt(address.group(2)), fix.startsWith("tls://"), http);
  }

  private static List<VenueAccess.Login> logins(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.startsWith(".") && !NOT_MEMBERS.contains(name))
          .sorted()
          .map(name -> new VenueAccess.Login(name, secret(folder.resolve(name))))
          .toList();
    } catch (IOException e) {
      throw ConfigurationException.unreadable(folder, e);
    }
  }

  private static String secret(Path file) {
    try {
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw ConfigurationException.unreadable(file, e);
    }
  }
}
