package io.strikebook.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.strikebook.concurrent.Poll;
import io.strikebook.exit.CommandException;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs, signals and ends other processes. */
public final class Processes {
  private static final String MAIN = "io.strikebook.cli.Main";

  /** A program was started, and has ended with a status other than 0. */
  public static final class FailedException extends IOException {
    private static final long serialVersionUID = 1;

    FailedException(String output) {
      super(output);
    }
  }

  private Processes() {}

  /** The command line of {@code strikebook} in a JVM like this one. */
  public static List<String> strikebook(List<String> javaOptions, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(jdkTool("java"));
    command.addAll(javaOptions);
    String classPath =
        classPath().stream().map(File::toString).collect(Collectors.joining(File.pathSeparator));
    command.addAll(List.of("-cp", classPath, MAIN));
    command.addAll(arguments);
    return command;
  }

  /** The path of a program of the JDK that runs this one, such as {@code keytool}. */
  public static String jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** The same as {@link #run(ProcessBuilder)}, in this process's folder and environment. */
  public static String run(List<String> command) throws IOException, InterruptedException {
    return run(new ProcessBuilder(command));
  }

  /**
   * Runs a program to its end, with no input, and returns all that it has printed.
   *
   * @throws FailedException with that output, unless it ends with status 0
   */
  public static String run(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new FailedException(
          output.isBlank() ? builder.command().get(0) + " failed" : output.strip());
    }
    return output;
  }

  /** This JVM's class path with the jars first, as a {@link ClassArchive} needs it. */
  static List<File> classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> !entry.isEmpty())
        .map(File::new)
        .sorted(Comparator.comparing(File::isDirectory))
        .toList();
  }

  /** Whether a process ends with 0. One that takes over a minute is killed. */
  static boolean succeeds(Process process) throws InterruptedException {
    if (!process.waitFor(1, TimeUnit.MINUTES)) {
      process.destroyForcibly();
    }
    return process.waitFor() == 0;
  }

  /** Closes a process's input, which tells it to end, and kills it if it does not. */
  static void closeInputAndWait(Process process, long timeoutSeconds) throws InterruptedException {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      process.destroy();
    }
    if (!process.waitFor(timeoutSeconds, TimeUnit.SECONDS)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
  }

  /** Sends a signal, such as {@code STOP}, to those of the processes that are still there. */
  public static void signal(String name, List<ProcessHandle> processes)
      throws IOException, InterruptedException {
    String script = "for pid; do kill -" + name + " $pid || ! kill -0 $pid || exit; done";
    List<String> command = new ArrayList<>(List.of("sh", "-c", script, "sh"));
    processes.forEach(process -> command.add(Long.toString(process.pid())));
    run(command);
  }

  static void awaitEnd(ProcessHandle process) throws InterruptedException {
    if (!Poll.until(Duration.ofMinutes(5), 10, () -> !isRunning(process))) {
      throw CommandException.failed("the process " + process.pid() + " does not end");
    }
  }

  /** A process that has ended counts as alive until its parent reaps it, but has no command. */
  static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw CommandException.failed("no port is free on loopback: " + e.getMessage(), e);
    }
  }
}
