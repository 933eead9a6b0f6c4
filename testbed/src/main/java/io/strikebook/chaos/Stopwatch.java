package io.strikebook.chaos;

import java.util.concurrent.TimeUnit;

/** The time since a moment. */
record Stopwatch(long startNanos) {
  static Stopwatch start() {
    return new Stopwatch(System.nanoTime());
  }

  /** To the millisecond. */
  double seconds() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos) / 1e3;
  }
}
