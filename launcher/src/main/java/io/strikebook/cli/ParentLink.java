package io.strikebook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.strikebook.concurrent.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.function.Consumer;

/** Ties a process to the one that started it, through its standard input. */
final class ParentLink {
  private ParentLink() {}

  /**
   * Watches standard input in the background.
   *
   * @param onLine runs on a thread of its own, so that it cannot delay the end
   * @param onEnd runs when the input closes, as it does however its writer ends
   */
  static void watch(Consumer<String> onLine, Runnable onEnd) {
    background(
        () -> {
          BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
          try {
            for (String next = input.readLine(); next != null; next = input.readLine()) {
              String line = next;
              background(() -> onLine.accept(line));
            }
          } catch (IOException e) {
            System.err.println("lost the supervisor: " + e.getMessage());
          }
          onEnd.run();
        });
  }

  private static void background(Runnable work) {
    Threads.daemon("parent-link", work).start();
  }
}
