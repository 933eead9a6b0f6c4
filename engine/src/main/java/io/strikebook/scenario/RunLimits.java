package io.strikebook.scenario;

/** The most statements, virtual milliseconds and answers that one run may have. */
record RunLimits(long statements, long millis, long answers) {
  /** The clock ends after about 31 years. */
  static final long MAX_MILLIS = 1_000_000_000_000L;

  static final RunLimits WIDEST = new RunLimits(Long.MAX_VALUE, MAX_MILLIS, Long.MAX_VALUE);

  RunLimits {
    if (statements < 0 || answers < 0 || millis < 0 || millis > MAX_MILLIS) {
      throw new IllegalArgumentException(
          "no limit may be negative, and the clock ends at " + MAX_MILLIS + " ms");
    }
  }
}
