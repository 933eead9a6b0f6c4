package io.strikebook.checking;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Says now and then how far long work has come. Short work says nothing. */
final class ProgressPrinter {
  private static final long PAUSE_NANOS = Duration.ofSeconds(3).toNanos();

  private final PrintWriter err;
  private final String unit;
  private long lastNanos = System.nanoTime();

  ProgressPrinter(PrintWriter err, String unit) {
    this.err = err;
    this.unit = unit;
  }

  void reached(long done, long total) {
    if (System.nanoTime() - lastNanos >= PAUSE_NANOS) {
      lastNanos = System.nanoTime();
      err.printf(Locale.ROOT, "%,d of %,d %s%n", done, Math.max(done, total), unit);
      err.flush();
    }
  }
}
