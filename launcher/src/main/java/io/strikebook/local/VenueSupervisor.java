package io.strikebook.local;

import static java.util.Objects.requireNonNull;

import io.strikebook.concurrent.Threads;
import io.strikebook.config.ConfigurationException;
import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.Endpoint;
import io.strikebook.config.GatewayConfig;
import io.strikebook.config.NodeConfig;
import io.strikebook.config.Secret;
import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.http.api.DemoRoutes;
import io.strikebook.journal.ConnectionPool;
import io.strikebook.journal.Roster;
import io.strikebook.journal.Schema;
import io.strikebook.listing.GeneratedChain;
import io.strikebook.listing.ListingFile;
import io.strikebook.node.VenueSetup;
import io.strikebook.session.SeriesListing;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code up} does: starts the database and the nodes of a data folder, and stops them. */
public final class VenueSupervisor implements AutoCloseable {
  private static final int LAST_PORT = 65_535;

  private final DataFolder folder;
  private final Consumer<String> out;
  private final FileChannel lock;
  private final EmbeddedDatabase database;
  private final List<NodeProcess> nodes = new CopyOnWriteArrayList<>();
  private final DatabasePorts databasePorts;
  private final List<String> javaOptions = new ArrayList<>();
  private final List<Path> configs = new ArrayList<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final long startNanos = System.nanoTime();
  private volatile boolean closing;
  private boolean restarting;
  private @Nullable NodeConfig config;
  private @Nullable VenueFile described;

  /** Takes hold of the folder, and starts nothing yet. */
  public VenueSupervisor(DataFolder folder, Consumer<String> out) throws IOException {
    this(folder, List.of(), out);
  }

  /** The same with {@link DatabasePorts}, or none for any free one. A standby is the caller's. */
  public VenueSupervisor(DataFolder folder, List<Integer> ports, Consumer<String> out)
      throws IOException {
    this.databasePorts = new DatabasePorts(ports.isEmpty() ? List.of(Processes.freePort()) : ports);
    this.folder = folder;
    this.out = out;
    FileChannel held = folder.tryLock();
    if (held == null) {
      throw CommandException.badInput(
          "another up holds the data folder %s; stop it, or choose another with --data"
              .formatted(folder.path()));
    }
    this.lock = held;
    this.database = new EmbeddedDatabase(folder, databasePorts.ports().get(0));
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

  /** Has a node that ends started again, once the venue has been ready. */
  public void restartNodes() {
    restarting = true;
  }

  /** Lets the operator kill a node through any node's API, as in {@code demo}. */
  public void allowKills() {
    javaOptions.add("-D" + DemoRoutes.PROPERTY + "=true");
  }

  /** Returns when all nodes take orders. */
  public void start(VenueSetup opening, int count, int fixPort, int httpPort)
      throws IOException, InterruptedException {
    GatewayConfig gateways = requireNonNull(config).gateways();
    checkPorts(gateways.fix(), fixPort, count, "FIX", "--fix-port");
    checkPorts(gateways.http(), httpPort, count, "HTTP", "--http-port");
    if (Math.abs(fixPort - httpPort) < count) {
      throw CommandException.badInput(
          "the FIX ports from %d and the HTTP ports from %d overlap; move one of them"
              .formatted(fixPort, httpPort));
    }
    boolean isNew = !Files.exists(folder.postgres());
    // Only the journal knows the day of a venue that has run before.
    opening.listing().summary(isNew ? opening.firstDay() : opening.tradeDate()).forEach(out);
    if (isNew) {
      opening.checkFirstDay();
    }
    List<String> setupFlags = writeSetup(opening);

    writeSharedConfig(database.login());

    // The nodes' JVMs start while PostgreSQL does.
    out.accept(
        "starting PostgreSQL and %s in %s"
            .formatted(count == 1 ? "1 node" : count + " nodes", folder.path()));
    javaOptions.addAll(JavaOptions.ofNode(count));
    List<VenueFile.Node> started = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      NodeProcess.configure(folder, i, fixPort + i, httpPort + i);
      List<String> flags = new ArrayList<>(i == 0 ? setupFlags : List.of(NodeProcess.SKIP_SETUP));
      flags.add(NodeProcess.SUPERVISED + "=" + count);
      started.add(new VenueFile.Node(launch(i, flags).process.pid(), fixPort + i, httpPort + i));
    }
    VenueFile.Database login = database.start();
    try (ConnectionPool connected = ConnectionPool.connect(login.config())) {
      Schema.prepare(connected);
      new Roster(connected).clear();
    }
    nodes.forEach(NodeProcess::proceed);
    NodeProcess.awaitReady(nodes);
    announce(
        gateways,
        started,
        new VenueFile.Database(login.pid(), databasePorts.url(), login.user(), login.password()));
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
      out.accept("cannot remove " + folder.venueFile() + ": " + ConfigurationException.causeOf(e));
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
  private List<String> writeSetup(VenueSetup opening) throws IOException {
    List<SeriesListing> series = opening.listing().series();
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
            .formatted(databasePorts.url(), login.user(), login.password().reveal().orElseThrow()));
    DataFolder.writePrivately(
        folder.run("configs"),
        Stream.concat(configs.stream(), Stream.of(shared))
            .map(file -> file.toAbsolutePath() + "\n")
            .collect(Collectors.joining()));
  }

  private synchronized NodeProcess launch(int index, List<String> flags)
      throws IOException, InterruptedException {
    if (closing) {
      throw CommandException.failed("the venue was stopped");
    }
    NodeProcess node = NodeProcess.start(folder, javaOptions, index, flags, this::kill);
    if (index < nodes.size()) {
      nodes.set(index, node);
    } else {
      nodes.add(node);
    }
    return node;
  }

  private void kill(long pid) {
    nodes.stream()
        .map(node -> node.process.toHandle())
        .filter(process -> process.pid() == pid)
        .forEach(ProcessHandle::destroyForcibly);
  }

  private synchronized void announce(
      GatewayConfig gateways, List<VenueFile.Node> started, VenueFile.Database login)
      throws IOException {
    if (closing) {
      return;
    }
    List<VenueFile.Member> members =
        gateways.members().values().stream()
            .filter(member -> !member.isDropCopy())
            .map(member -> new VenueFile.Member(member.id(), plain(member.secret())))
            .toList();
    described =
        new VenueFile(
            started, members, plain(gateways.operatorToken()), plain(gateways.feedToken()), login);
    DataFolder.writePrivately(folder.opened(), "");
    DataFolder.writePrivately(folder.venueFile(), described.toJson());
    out.accept(
        String.format(
            Locale.ROOT,
            "ready in %.1f s: FIX on %s, HTTP on %s; logins are in %s; Ctrl-C stops",
            (System.nanoTime() - startNanos) / 1e9,
            span(gateways.fix(), started.get(0).fixPort()),
            span(gateways.http(), started.get(0).httpPort()),
            folder.venueFile()));
    for (int i = 0; i < nodes.size(); i++) {
      int index = i;
      Threads.daemon("watch-" + index, () -> watch(index)).start();
    }
  }

  /** Reports each end of a node, and starts it again if that is wanted. */
  private void watch(int index) {
    Backoff backoff = new Backoff();
    try {
      while (true) {
        long sinceNanos = System.nanoTime();
        nodes.get(index).process.waitFor();
        if (closing) {
          return;
        }
        out.accept(nodes.get(index).failure().getMessage());
        if (!restarting) {
          return;
        }
        Duration wait = backoff.after(Duration.ofNanos(System.nanoTime() - sinceNanos));
        out.accept("starting node %d again in %d s".formatted(index, wait.toSeconds()));
        Thread.sleep(wait.toMillis());
        restart(index);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void restart(int index) throws InterruptedException {
    if (closing) {
      return;
    }
    try {
      NodeProcess node =
          launch(index, List.of(NodeProcess.SKIP_SETUP, NodeProcess.SUPERVISED + "=1"));
      node.proceed();
      VenueFile old = requireNonNull(described);
      List<VenueFile.Node> all = new ArrayList<>(old.nodes());
      VenueFile.Node ended = all.get(index);
      all.set(index, new VenueFile.Node(node.process.pid(), ended.fixPort(), ended.httpPort()));
      described =
          new VenueFile(all, old.members(), old.operatorToken(), old.feedToken(), old.database());
      DataFolder.writePrivately(folder.venueFile(), described.toJson());
    } catch (IOException e) {
      out.accept("cannot start node " + index + " again: " + ConfigurationException.causeOf(e));
    }
  }

  private String span(Endpoint like, int first) {
    return like.bind() + ":" + first + (nodes.size() == 1 ? "" : "-" + (first + nodes.size() - 1));
  }

  private static @Nullable String plain(@Nullable Secret secret) {
    return secret == null ? null : secret.reveal().orElse(null);
  }
}
