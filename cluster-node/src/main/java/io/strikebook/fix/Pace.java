package io.strikebook.fix;

/** Slows a member to its messages a second, of which it may save up one second's worth. */
final class Pace {
  private static final long SECOND_NANOS = 1_000_000_000;

  private final long nanosPerMessage;
  private long dueNanos;

  /** No limit if {@code messagesPerSecond} is 0. */
  Pace(int messagesPerSecond) {
    nanosPerMessage = messagesPerSecond == 0 ? 0 : SECOND_NANOS / messagesPerSecond;
    dueNanos = System.nanoTime() - SECOND_NANOS;
  }

  /** Counts one message, and says how long it must wait; zero or less for not at all. */
  synchronized long takeNanos() {
    if (nanosPerMessage == 0) {
      return 0;
    }
    long now = System.nanoTime();
    dueNanos = now + Math.max(dueNanos - now, -SECOND_NANOS) + nanosPerMessage;
    return dueNanos - now;
  }
}
