package io.strikebook.local;

import java.time.Duration;

/** How long one node waits for each restart: twice as long each time that it soon ends again. */
final class Backoff {
  private static final Duration FIRST = Duration.ofSeconds(2);
  private static final Duration LONGEST = Duration.ofSeconds(64);

  /** A node that has run for this long has its earlier ends forgiven. */
  private static final Duration STEADY = Duration.ofSeconds(20);

  private Duration last = Duration.ZERO;

  /** The wait after the end of a process that ran for so long. */
  Duration after(Duration life) {
    if (last.isZero() || life.compareTo(STEADY) >= 0) {
      last = FIRST;
    } else if (last.compareTo(LONGEST) < 0) {
      last = last.multipliedBy(2);
    }
    return last;
  }
}
