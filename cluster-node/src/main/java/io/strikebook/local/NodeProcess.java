package io.strikebook.local;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A node in a process of its own, on a leash: a line on its standard input closes its gateways, and
 * the end of that input ends it. So it never outlives the process that started it.
 */
public final class NodeProcess {
  public static final String SUPERVISED = "--supervised";
  public static final String GUEST = "--guest";

  /** What a node prints when it takes orders. */
  public static final String READY = "ready";

  /** What a supervised node prints when its gateways have closed. */
  public static final String CLOSED = "closed";

  private static final String ERROR_PREFIX = "strikebook: ";
  private static final long CLOSE_SECONDS = 5;

  /** Ctrl-C reaches the terminal's every process, and must leave the stopping to the supervisor. */
  private static final String DEAF_TO_CTRL_C = "trap '' INT HUP; exec \"$@\"";

  final Process process;

  /** True when the node takes orders; false if it ends before that. */
  final CompletableFuture<Boolean> ready = new CompletableFuture<>();

  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final int index;
  private final Path log;

  private NodeProcess(int index, Process process, Path log) {
    this.index = index;
    this.process = process;
    this.log = log;
  }

  /** Writes the settings that are node {@code index}'s own. */
  static void configure(DataFolder folder, int index, int fixPort, int httpPort)
      throws IOException {
    DataFolder.writePrivately(
        ownConfig(folder, index), "fix.port = " + fixPort + "\nhttp.port = " + httpPort + "\n");
  }

  /** Starts a node of the venue that runs in a folder, on so many nodes. */
  static NodeProcess start(DataFolder folder, int nodes, int index, List<String> flags)
      throws IOException {
    List<String> arguments = new ArrayList<>(List.of("node"));
    Files.readAllLines(folder.run("configs")).forEach(file -> arguments.add("--config=" + file));
    if (Files.exists(folder.settingsOf(index))) {
      arguments.add("--config=" + folder.settingsOf(index));
    }
    arguments.add("--config=" + ownConfig(folder, index));
    arguments.addAll(flags);
    List<String> command = new ArrayList<>(List.of("sh", "-c", DEAF_TO_CTRL_C, "node"));
    command.addAll(Processes.strikebook(javaOptions(nodes), arguments));
    Path log = folder.log("node-" + index);
    Process process =
        new ProcessBuilder(command).redirectError(Redirect.appendTo(log.toFile())).start();
    NodeProcess node = new NodeProcess(index, process, log);
    Thread listener = new Thread(node::listen, "node-" + index);
    listener.setDaemon(true);
    listener.start();
    return node;
  }

  private static Path ownConfig(DataFolder folder, int index) {
    return folder.run("node-" + index + ".conf");
  }

  private static List<String> javaOptions(int nodes) {
    List<String> options =
        new ArrayList<>(
            List.of(
                "-XX:+UseParallelGC",
                "-Xms512m",
                "-XX:MetaspaceSize=256m",
                "-XX:+ExitOnOutOfMemoryError"));
    if (nodes > Runtime.getRuntime().availableProcessors()) {
      // Each node's optimizing compiler wants a core for a minute, which the others would miss.
      options.add("-XX:TieredStopAtLevel=1");
    }
    String own = System.getenv().getOrDefault("STRIKEBOOK_JAVA_OPTS", "");
    if (own.matches(".*-XX:\\+Use\\w+GC.*")) {
      options.remove(0);
    }
    if (own.contains("-Xmx")) {
      options.remove("-Xms512m");
    }
    Stream.of(own.split("\\s+", -1)).filter(option -> !option.isEmpty()).forEach(options::add);
    return options;
  }

  private void listen() {
    try (Stream<String> lines = process.inputReader(UTF_8).lines()) {
      lines.forEach(
          line -> {
            if (line.startsWith(READY)) {
              ready.complete(true);
            } else if (line.startsWith(CLOSED)) {
              closed.complete(true);
            }
          });
    } catch (UncheckedIOException e) {
      process.destroy();
    }
    ready.complete(false);
    closed.complete(true);
  }

  /** Waits until all the nodes take orders, or throws what the first to fail has said. */
  static void awaitReady(List<NodeProcess> nodes) throws InterruptedException {
    while (!nodes.stream().allMatch(node -> node.ready.getNow(false))) {
      for (NodeProcess node : nodes) {
        if (node.process.waitFor(10, TimeUnit.MILLISECONDS)) {
          throw node.failure();
        }
      }
    }
  }

  /** Closes every node's gateways, while all machines still run, and then ends them all. */
  static void stopAll(List<NodeProcess> nodes) throws InterruptedException {
    nodes.forEach(NodeProcess::closeGateways);
    try {
      CompletableFuture.allOf(
              nodes.stream().map(node -> node.closed).toArray(CompletableFuture<?>[]::new))
          .completeOnTimeout(null, CLOSE_SECONDS, TimeUnit.SECONDS)
          .get();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
    for (NodeProcess node : nodes) {
      Processes.hangUp(node.process, CLOSE_SECONDS);
    }
  }

  private void closeGateways() {
    try {
      process.getOutputStream().write('\n');
      process.getOutputStream().flush();
    } catch (IOException e) {
      closed.complete(true);
    }
  }

  /** Why the node has ended. */
  CommandException failure() {
    String ending =
        "node %d ended with status %d; see %s".formatted(index, process.exitValue(), log);
    if (process.exitValue() != ExitStatus.BAD_INPUT) {
      return CommandException.failed(ending);
    }
    try (Stream<String> lines = Files.lines(log, ISO_8859_1)) {
      return CommandException.badInput(
          lines
              .filter(line -> line.startsWith(ERROR_PREFIX))
              .reduce((earlier, later) -> later)
              .map(line -> line.substring(ERROR_PREFIX.length()))
              .orElse(ending));
    } catch (IOException e) {
      return CommandException.failed(ending, e);
    }
  }
}
