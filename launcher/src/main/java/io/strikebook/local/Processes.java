package io.strikebook.local;

import io.strikebook.exit.CommandException;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts and ends the processes of a local venue. */
final class Processes {
  private static final String MAIN = "io.strikebook.cli.Main";

  private Processes() {}

  /** The command line of {@code strikebook} in a JVM like this one. */
  static List<String> strikebook(List<String> javaOptions, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(java());
    command.addAll(javaOptions);
    String classPath =
        classPath().stream().map(File::toString).collect(Collectors.joining(File.pathSeparator));
    command.addAll(List.of("-cp", classPath, MAIN));
    command.addAll(arguments);
    return command;
  }

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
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
  static void hangUp(Process process, long patienceSeconds) throws InterruptedException {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      process.destroy();
    }
    if (!process.waitFor(patienceSeconds, TimeUnit.SECONDS)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
  }

  /** Sends SIGSTOP, to those that are still there. */
  static void suspend(List<ProcessHandle> processes) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", "kill -STOP \"$@\"", "sh"));
    processes.forEach(process -> command.add(Long.toString(process.pid())));
    new ProcessBuilder(command).redirectError(Redirect.DISCARD).start().waitFor();
  }

  static void awaitEnd(ProcessHandle process) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
    while (isRunning(process)) {
      if (System.nanoTime() > deadline) {
        throw CommandException.failed("the process " + process.pid() + " does not end");
      }
      Thread.sleep(10);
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
