package io.strikebook.local;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.strikebook.concurrent.Threads;
import io.strikebook.config.ConfigurationException;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.http.api.DemoRoutes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * A node in a process of its own. It obeys the lines of its standard input, and the end of that
 * input ends it. So it never outlives the process that started it.
 */
public final class NodeProcess {
  public static final String SUPERVISED = "--supervised";
  public static final String SKIP_SETUP = "--guest";

  /** Tells a supervised node that its database is there. */
  public static final String PROCEED = "proceed";

  /** Tells a supervised node to close its gateways. */
  public static final String CLOSE = "close";

  /** Tells a supervised node to dump its classes into the file that follows, and to end. */
  public static final String DUMP = "dump ";

  /** What a node prints when it takes orders. */
  public static final String READY = "ready";

  /** What a supervised node prints when its gateways have closed. */
  public static final String CLOSED = "closed";

  private static final String ERROR_PREFIX = "strikebook: ";
  private static final long CLOSE_SECONDS = 5;

  /** Ctrl-C reaches the terminal's every process, and must leave the stopping to the supervisor. */
  private static final String IGNORE_CTRL_C = "trap '' INT HUP; exec \"$@\"";

  final Process process;

  /** True when the node takes orders; false if it ends before that. */
  final CompletableFuture<Boolean> ready = new CompletableFuture<>();

  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final int index;
  private final Path log;

  /** The archive that this node records its classes for. */
  private final Optional<ClassArchive> recording;

  private NodeProcess(int index, Process process, Path log, Optional<ClassArchive> recording) {
    this.recording = recording;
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

  /**
   * Starts a node of the venue that runs in a folder. It waits to {@link #proceed}.
   *
   * @param killer hears the process ids that a node of {@code demo} asks to have killed
   */
  static NodeProcess start(
      DataFolder folder,
      List<String> javaOptions,
      int index,
      List<String> flags,
      LongConsumer killer)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("node"));
    Files.readAllLines(folder.run("configs")).forEach(file -> arguments.add("--config=" + file));
    if (Files.exists(folder.settingsOf(index))) {
      arguments.add("--config=" + folder.settingsOf(index));
    }
    arguments.add("--config=" + ownConfig(folder, index));
    arguments.addAll(flags);
    List<String> command = new ArrayList<>(List.of("sh", "-c", IGNORE_CTRL_C, "node"));
    List<String> options = new ArrayList<>(javaOptions);
    Optional<ClassArchive> archive = ClassArchive.ofThisInstallation();
    List<String> toRecord =
        index == 0 && archive.isPresent() ? archive.get().optionsToRecord(options) : List.of();
    options.addAll(
        0,
        toRecord.isEmpty() ? archive.map(ClassArchive::optionsToUse).orElse(List.of()) : toRecord);
    command.addAll(Processes.strikebook(options, arguments));
    Path log = folder.log("node-" + index);
    Process process =
        new ProcessBuilder(command).redirectError(Redirect.appendTo(log.toFile())).start();
    NodeProcess node =
        new NodeProcess(index, process, log, toRecord.isEmpty() ? Optional.empty() : archive);
    Threads.daemon("node-" + index, () -> node.listen(killer)).start();
    return node;
  }

  private static Path ownConfig(DataFolder folder, int index) {
    return folder.run("node-" + index + ".conf");
  }

  void proceed() {
    tell(PROCEED);
  }

  private void listen(LongConsumer killer) {
    try (Stream<String> lines = process.inputReader(UTF_8).lines()) {
      lines.forEach(
          line -> {
            if (line.startsWith(READY)) {
              ready.complete(true);
            } else if (line.startsWith(CLOSED)) {
              closed.complete(true);
            } else if (line.matches(DemoRoutes.KILL + "[0-9]{1,18}")) {
              killer.accept(Long.parseLong(line.substring(DemoRoutes.KILL.length())));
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
  static void stopAll(List<NodeProcess> nodes, Consumer<String> out) throws InterruptedException {
    nodes.forEach(node -> node.tell(CLOSE));
    try {
      CompletableFuture.allOf(
              nodes.stream().map(node -> node.closed).toArray(CompletableFuture<?>[]::new))
          .completeOnTimeout(null, CLOSE_SECONDS, TimeUnit.SECONDS)
          .get();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
    Optional<NodeProcess> recorder = nodes.stream().filter(NodeProcess::hasRecorded).findFirst();
    for (NodeProcess node : nodes) {
      if (!recorder.equals(Optional.of(node))) {
        Processes.closeInputAndWait(node.process, CLOSE_SECONDS);
      }
    }
    if (recorder.isPresent()) {
      recorder.get().saveClasses(out);
    }
  }

  private boolean hasRecorded() {
    return process.isAlive()
        && ready.getNow(false)
        && recording.filter(archive -> !Files.exists(archive.file())).isPresent();
  }

  private void saveClasses(Consumer<String> out) throws InterruptedException {
    out.accept("saving the nodes' classes, once, so that they start faster from now on");
    ClassArchive archive = recording.orElseThrow();
    Path draft = archive.draft(process.pid());
    tell(DUMP + draft);
    try {
      if (Processes.succeeds(process)) {
        archive.adopt(draft);
      }
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      out.accept("cannot save " + archive.file() + ": " + ConfigurationException.causeOf(e));
    }
  }

  private void tell(String line) {
    try {
      process.getOutputStream().write((line + "\n").getBytes(UTF_8));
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
