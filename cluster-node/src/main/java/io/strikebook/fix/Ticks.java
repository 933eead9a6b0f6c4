package io.strikebook.fix;

/** The clock for time-outs, which is not the time of day and never jumps. */
final class Ticks {
  private static final long ORIGIN_NANOS = System.nanoTime();

  private Ticks() {}

  /** Above zero. */
  static long nowMillis() {
    return 1 + (System.nanoTime() - ORIGIN_NANOS) / 1_000_000;
  }
}
