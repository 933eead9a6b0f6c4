package io.strikebook.local;

import static java.util.Objects.requireNonNull;

import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.Endpoint;
import io.strikebook.config.GatewayConfig;
import io.strikebook.config.NodeConfig;
import io.strikebook.config.Secret;
import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.journal.Database;
import io.strikebook.journal.Roster;
import io.strikebook.journal.Schema;
import io.strikebook.listing.GeneratedChain;
import io.strikebook.listing.ListingFile;
import io.strikebook.node.Opening;
import io.strikebook.session.Listing;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code up} does: starts the database and the nodes of a data folder, and stops them. */
public final class Supervisor implements AutoCloseable {
  private static final int LAST_PORT = 65_535;

  private final DataFolder folder;
  private final Consumer<String> out;
  private final FileChannel lock;
  private final EmbeddedDatabase database;
  private final List<NodeProcess> nodes = new ArrayList<>();
  private final List<Path> configs = new ArrayList<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final long startNanos = System.nanoTime();
  private volatile boolean closing;
  private @Nullable NodeConfig config;

  /** Takes hold of the folder, and starts nothing yet. */
  public Supervisor(DataFolder folder, Consumer<String> out) throws IOException {
    this.folder = folder;
    this.out = out;
    FileChannel held = folder.tryLock();
    if (held == null) {
      throw CommandException.badInput(
          "another up holds the data folder %s; stop it, or choose another with --data"
              .formatted(folder.path()));
    }
    this.lock = held;
    this.database = new EmbeddedDatabase(folder, Processes.freePort());
    Files.deleteIfExists(folder.venueFile());
  }

  /** Lays the user's files over the folder's own secrets. */
  public NodeConfig configure(List<Path> files) throws IOException {
    folder.createSecrets();
    configs.add(folder.secrets());
    configs.addAll(files);
    config = NodeConfig.read(configs, Map.of());
    return config;
  }

  /** Returns when all nodes take orders. */
  public void start(Opening opening, int count, int fixPort, int httpPort)
      throws IOException, InterruptedException {
    GatewayConfig gateways = requireNonNull(config).gateways();
    checkPorts(gateways.fix(), fixPort, count, "FIX", "--fix-port");
    checkPorts(gateways.http(), httpPort, count, "HTTP", "--http-port");
    if (Math.abs(fixPort - httpPort) < count) {
      throw CommandException.badInput(
          "the FIX ports from %d and the HTTP ports from %d overlap; move one of them"
              .formatted(fixPort, httpPort));
    }
    if (!Files.exists(folder.postgres())) {
      opening.checkFirstDay();
    }
    List<String> openingFlags = writeOpening(opening);

    writeSharedConfig(database.login());

    // The nodes' JVMs start while PostgreSQL does.
    out.accept(
        "starting PostgreSQL and %s in %s"
            .formatted(count == 1 ? "1 node" : count + " nodes", folder.path()));
    List<VenueFile.Node> described = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      NodeProcess.configure(folder, i, fixPort + i, httpPort + i);
      List<String> flags = new ArrayList<>(i == 0 ? openingFlags : List.of(NodeProcess.GUEST));
      flags.add(NodeProcess.SUPERVISED + "=" + count);
      described.add(
          new VenueFile.Node(launch(count, i, flags).process.pid(), fixPort + i, httpPort + i));
    }
    VenueFile.Database login = database.start();
    try (Database connected = Database.connect(login.config())) {
      Schema.prepare(connected);
      new Roster(connected).clear();
    }
    nodes.forEach(NodeProcess::proceed);
    NodeProcess.awaitReady(nodes);
    announce(gateways, described, login);
  }

  public void awaitClose() throws InterruptedException {
    closed.await();
  }

  /** Stops whatever has been started. Any thread may call it, at any time. */
  @Override
  public synchronized void close() throws InterruptedException {
    if (closing) {
      return;
    }
    closing = true;
    NodeProcess.stopAll(nodes, out);
    database.close();
    try (lock) {
      Files.deleteIfExists(folder.venueFile());
    } catch (IOException e) {
      out.accept("cannot remove " + folder.venueFile() + ": " + CommandException.causeOf(e));
    }
    closed.countDown();
  }

  private static void checkPorts(Endpoint like, int first, int count, String purpose, String flag) {
    if (first < 1 || first > LAST_PORT - count + 1) {
      throw CommandException.badInput(
          "%s %d is outside 1 to %d".formatted(flag, first, LAST_PORT - count + 1));
    }
    for (int port = first; port < first + count; port++) {
      new Endpoint(like.bind(), port, like.tls()).requireFree(purpose, flag);
    }
  }

  /** Saves the listing as it was read, and gives the flags of the node that opens the market. */
  private List<String> writeOpening(Opening opening) throws IOException {
    List<Listing> series = opening.series();
    if (series.isEmpty() && !Files.exists(folder.opened())) {
      series = GeneratedChain.on(opening.firstDay());
    }
    List<String> flags = new ArrayList<>();
    if (!series.isEmpty()) {
      DataFolder.writePrivately(folder.run("listing.csv"), ListingFile.format(series));
      flags.add("--listing=" + folder.run("listing.csv"));
    }
    if (opening.tradeDate() != null) {
      flags.add("--trade-date=" + opening.tradeDate());
    }
    return flags;
  }

  private void writeSharedConfig(DatabaseConfig login) throws IOException {
    Path shared = folder.run("shared.conf");
    DataFolder.writePrivately(
        shared,
        """
        database { url = "%s", user = "%s", password = "%s" }
        cluster { port = 0, seeds = [], kubernetes = null }
        """
            .formatted(login.url(), login.user(), login.password().reveal().orElseThrow()));
    DataFolder.writePrivately(
        folder.run("configs"),
        Stream.concat(configs.stream(), Stream.of(shared))
            .map(file -> file.toAbsolutePath() + "\n")
            .collect(Collectors.joining()));
  }

  private synchronized NodeProcess launch(int count, int index, List<String> flags)
      throws IOException, InterruptedException {
    if (closing) {
      throw CommandException.failed("the venue was stopped");
    }
    nodes.add(NodeProcess.start(folder, count, index, flags));
    return nodes.get(index);
  }

  private synchronized void announce(
      GatewayConfig gateways, List<VenueFile.Node> described, VenueFile.Database login)
      throws IOException {
    if (closing) {
      return;
    }
    List<VenueFile.Member> members =
        gateways.members().values().stream()
            .map(member -> new VenueFile.Member(member.id(), plain(member.secret())))
            .toList();
    VenueFile file =
        new VenueFile(
            described,
            members,
            plain(gateways.operatorToken()),
            plain(gateways.feedToken()),
            login);
    DataFolder.writePrivately(folder.opened(), "");
    DataFolder.writePrivately(folder.venueFile(), file.toJson());
    out.accept(
        String.format(
            Locale.ROOT,
            "ready in %.1f s: FIX on %s, HTTP on %s; logins are in %s; Ctrl-C stops",
            (System.nanoTime() - startNanos) / 1e9,
            span(gateways.fix(), described.get(0).fixPort()),
            span(gateways.http(), described.get(0).httpPort()),
            folder.venueFile()));
    for (NodeProcess node : nodes) {
      var unused = node.process.onExit().thenRun(() -> report(node));
    }
  }

  private void report(NodeProcess node) {
    if (!closing) {
      out.accept(node.failure().getMessage());
    }
  }

  private String span(Endpoint like, int first) {
    return like.bind() + ":" + first + (nodes.size() == 1 ? "" : "-" + (first + nodes.size() - 1));
  }

  private static @Nullable String plain(@Nullable Secret secret) {
    return secret == null ? null : secret.reveal().orElse(null);
  }
}
