package io.strikebook.cli;

import java.io.IOException;

/** Ties a process to the one that started it, through its standard input. */
final class Leash {
  private Leash() {}

  /**
   * Watches standard input in the background.
   *
   * @param onLine runs on a thread of its own, so that it cannot delay the end
   * @param onEnd runs when the input closes, as it does however its writer ends
   */
  static void hold(Runnable onLine, Runnable onEnd) {
    background(
        () -> {
          try {
            for (int next = System.in.read(); next >= 0; next = System.in.read()) {
              if (next == '\n') {
                background(onLine);
              }
            }
          } catch (IOException e) {
            System.err.println("lost the supervisor: " + e.getMessage());
          }
          onEnd.run();
        });
  }

  private static void background(Runnable work) {
    Thread thread = new Thread(work, "leash");
    thread.setDaemon(true);
    thread.start();
  }
}
