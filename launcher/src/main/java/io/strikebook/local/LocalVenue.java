package io.strikebook.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.strikebook.actor.Shards;
import io.strikebook.concurrent.Poll;
import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.journal.ConnectionPool;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.journal.Roster;
import io.strikebook.machine.Address;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the real {@code up} as a child process on free ports, for tools and tests that need a venue
 * of their own, and lets them kill and restart its parts. One thread drives it, and any may close
 * it.
 */
public final class LocalVenue implements AutoCloseable {
  private static final long TIMEOUT_SECONDS = 300;
  private static final int PORTS_EACH = 10;

  /** Sockets that are bound and never listen. They are kept, or the collector would close them. */
  private static final List<Socket> CLAIMS = new CopyOnWriteArrayList<>();

  private final DataFolder folder;
  private final Process up;
  private final VenueFile file;
  private final Map<Integer, ProcessHandle> processes = new TreeMap<>();
  private final List<NodeProcess> restarted = new CopyOnWriteArrayList<>();
  private final LocalDatabase database;

  private LocalVenue(DataFolder folder, Process up) {
    this.folder = folder;
    this.up = up;
    this.file = VenueFile.read(folder.path());
    this.database = new LocalDatabase(folder, file.database());
    for (int i = 0; i < file.nodes().size(); i++) {
      processes.put(i, ProcessHandle.of(file.nodes().get(i).pid()).orElseThrow());
    }
  }

  /**
   * Returns when all nodes take orders. The venue ends with this process at the latest.
   *
   * @param flags more flags of {@code up}, such as {@code --listing} and its file. With {@code
   *     DatabasePorts.free(true).flag()}, PostgreSQL has a synchronous standby.
   * @throws CommandException with what {@code up} said, if it fails
   */
  public static LocalVenue start(Path data, int nodes, String... flags)
      throws IOException, InterruptedException {
    return start(data, nodes, Map.of(), flags);
  }

  /** The same with more environment variables, such as {@code STRIKEBOOK_JAVA_OPTS}. */
  public static LocalVenue start(
      Path data, int nodes, Map<String, String> environment, String... flags)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("up", "--data=" + data, "--nodes=" + nodes));
    arguments.add(NodeProcess.SUPERVISED);
    arguments.addAll(List.of(flags));
    int base = freePorts();
    Map.of("--fix-port", base, "--http-port", base + PORTS_EACH)
        .forEach(
            (flag, port) -> {
              if (Stream.of(flags).noneMatch(given -> given.startsWith(flag))) {
                arguments.add(flag + "=" + port);
              }
            });
    ProcessBuilder builder = command(arguments).redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process up = builder.start();
    CompletableFuture<Boolean> ready = new CompletableFuture<>();
    var unused =
        ready
            .orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS)
            .whenComplete(
                (yes, late) -> {
                  if (late != null) {
                    up.toHandle().destroy();
                  }
                });
    BufferedReader output = up.inputReader(UTF_8);
    String last = "";
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.startsWith(NodeProcess.READY)) {
        ready.complete(true);
        return new LocalVenue(new DataFolder(data), up).withAnyStandby();
      }
      last = line.replaceFirst("^strikebook: ", "");
    }
    throw up.waitFor() == ExitStatus.BAD_INPUT
        ? CommandException.badInput(last)
        : CommandException.failed("the venue in " + data + " did not get ready: " + last);
  }

  private LocalVenue withAnyStandby() throws IOException, InterruptedException {
    try {
      if (database.wantsStandby()) {
        database.addStandby();
      }
      return this;
    } catch (IOException | InterruptedException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Any {@code strikebook} command, in a JVM of its own. */
  public static ProcessBuilder command(List<String> arguments) {
    List<String> options = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    ClassArchive.ofThisInstallation().map(ClassArchive::optionsToUse).ifPresent(options::addAll);
    return new ProcessBuilder(Processes.strikebook(options, arguments));
  }

  /**
   * The first of nineteen free ports on loopback, below those that connections are given. This
   * process keeps the twentieth, so that no other takes the same ones before they are in use.
   */
  public static int freePorts() {
    while (true) {
      int base = 2 * PORTS_EACH * ThreadLocalRandom.current().nextInt(500, 1_250);
      int last = base + 2 * PORTS_EACH - 1;
      if (claim(last) && IntStream.range(base, last).allMatch(LocalVenue::isFree)) {
        return base;
      }
    }
  }

  private static boolean claim(int port) {
    Socket socket = new Socket();
    CLAIMS.add(socket);
    try {
      socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }

  /** The ports and logins, as of the start. */
  public VenueFile file() {
    return file;
  }

  public DataFolder folder() {
    return folder;
  }

  public int fixPort(int node) {
    return file.nodes().get(0).fixPort() + node;
  }

  public int httpPort(int node) {
    return file.nodes().get(0).httpPort() + node;
  }

  public String secret(String member) {
    return file.members().stream()
        .filter(each -> each.id().equals(member))
        .map(each -> requireNonNull(each.secret()))
        .findFirst()
        .orElseThrow();
  }

  /** A reader of the journal, which the caller closes. */
  public PostgresJournal openJournal() {
    return PostgresJournal.open(file.database().config());
  }

  /** A node's present process, for other signals than those below. */
  public ProcessHandle process(int node) {
    return requireNonNull(processes.get(node));
  }

  /** The running node that has a machine's shard, as soon as just one says so. */
  public int nodeOf(Address machine) throws InterruptedException {
    List<Integer> nodes = new ArrayList<>();
    try (ConnectionPool database = ConnectionPool.connect(file.database().config())) {
      Poll.Condition<RuntimeException> justOne =
          () -> {
            List<Long> pids = new Roster(database).processesWith(Shards.USUAL.of(machine));
            nodes.clear();
            processes.keySet().stream()
                .filter(i -> isRunning(i) && pids.contains(process(i).pid()))
                .forEach(nodes::add);
            return nodes.size() == 1;
          };
      if (!Poll.until(Duration.ofSeconds(TIMEOUT_SECONDS), 100, justOne)) {
        throw CommandException.failed("no node runs " + machine);
      }
    }
    return nodes.get(0);
  }

  /** Kills a node, as {@code kill -9} does. */
  public void killNode(int node) throws InterruptedException {
    process(node).destroyForcibly();
    Processes.awaitEnd(process(node));
  }

  /** Sends a node SIGTERM, and waits until it has handed its shards over and ended. */
  public void stopNode(int node) throws InterruptedException {
    process(node).destroy();
    Processes.awaitEnd(process(node));
  }

  /** Starts a node that has ended, or one more, and waits until it takes orders. */
  public void startNode(int node) throws IOException, InterruptedException {
    startNodes(node);
  }

  /** Starts several nodes together, which wait for each other before any takes a shard. */
  public void startNodes(int... nodes) throws IOException, InterruptedException {
    List<String> flags =
        List.of(NodeProcess.SKIP_SETUP, NodeProcess.SUPERVISED + "=" + nodes.length);
    for (int node : nodes) {
      NodeProcess.configure(folder, node, fixPort(node), httpPort(node));
      NodeProcess started =
          NodeProcess.start(
              folder, JavaOptions.ofNode(file.nodes().size()), node, flags, pid -> {});
      started.proceed();
      restarted.add(started);
      processes.put(node, started.process.toHandle());
    }
    NodeProcess.awaitReady(restarted.subList(restarted.size() - nodes.length, restarted.size()));
  }

  /** Whether a node's process is there, even if it is frozen. */
  public boolean isRunning(int node) {
    return Processes.isRunning(process(node));
  }

  /** PostgreSQL, with any standby. */
  public LocalDatabase database() {
    return database;
  }

  /** Kills {@code up} itself, as {@code kill -9} does, and waits for nothing else. */
  public void killUp() throws InterruptedException {
    up.destroyForcibly().waitFor();
  }

  /** Stops the venue, as Ctrl-C does. Its data stays. */
  @Override
  public void close() throws InterruptedException {
    database.killFrozen();
    up.toHandle().destroy();
    NodeProcess.stopAll(restarted, line -> {});
    Processes.awaitEnd(up.toHandle());
    database.close();
  }
}
