package io.strikebook.http;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Waits for assertions to hold. */
final class Eventually {
  private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 60));

  private Eventually() {}

  static void holds(Runnable assertions) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        assertions.run();
        return;
      } catch (AssertionError e) {
        if (System.nanoTime() - deadline > 0) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(40));
      }
    }
  }
}
