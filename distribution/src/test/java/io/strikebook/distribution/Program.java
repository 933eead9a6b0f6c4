package io.strikebook.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fixture.Eventually;
import io.strikebook.local.Processes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A child process, and all that it has printed, which stays in {@code target/logs}. */
final class Program implements AutoCloseable {
  static final Duration TIMEOUT = Duration.ofMinutes(10);
  private static final Path LOGS = Checkout.ROOT.resolve("distribution/target/logs");

  private final Process process;
  private final Path output;

  Program(ProcessBuilder builder) throws IOException {
    output = Files.createTempFile(Files.createDirectories(LOGS), "", ".log");
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    process.getOutputStream().close();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** Runs a command that must succeed, and gives its output. */
  static String run(Path folder, String... command) throws IOException {
    return run(new ProcessBuilder(command).directory(folder.toFile()));
  }

  static String run(ProcessBuilder builder) throws IOException {
    try (Program program = new Program(builder)) {
      return program.awaitExit(0);
    }
  }

  String output() {
    try {
      return new String(Files.readAllBytes(output), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  List<ProcessHandle> descendants() {
    return process.descendants().toList();
  }

  void awaitOutput(String text) {
    Eventually.isTrue(text, TIMEOUT, () -> !isAlive() || output().contains(text));
    assertThat(output()).contains(text);
  }

  int awaitExit() {
    Eventually.isTrue("the exit", TIMEOUT, () -> !isAlive());
    return process.exitValue();
  }

  String awaitExit(int status) {
    assertThat(awaitExit()).as(this::output).isEqualTo(status);
    return output();
  }

  void signal(String name) throws IOException, InterruptedException {
    assertThat(isAlive()).as(this::output).isTrue();
    Processes.signal(name, List.of(process.toHandle()));
  }

  /** Kills it. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
