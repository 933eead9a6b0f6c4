package io.strikebook.chaos;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;

/** Runs the system's programs, for what Java cannot do. */
final class Programs {
  private Programs() {}

  /** Sends a signal such as {@code STOP}. */
  static void signal(String name, ProcessHandle process) throws IOException, InterruptedException {
    run(List.of("sh", "-c", "kill -" + name + " " + process.pid()));
  }

  /** Throws what the program has said, if it fails. */
  static void run(List<String> command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new IOException(said.isEmpty() ? command.get(0) + " failed" : said);
    }
  }
}
