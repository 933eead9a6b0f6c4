package io.strikebook.concurrent;

import java.time.Duration;

/** Waits for something that sends no signal, by looking at it again and again. */
public final class Poll {
  private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

  /** What is waited for. */
  public interface Condition<E extends Exception> {
    boolean isMet() throws E, InterruptedException;
  }

  private Poll() {}

  /** Returns true as soon as the condition is met, or false when the time is up. */
  public static <E extends Exception> boolean until(
      Duration timeout, long intervalMillis, Condition<E> condition)
      throws E, InterruptedException {
    long startNanos = System.nanoTime();
    while (!condition.isMet()) {
      if (System.nanoTime() - startNanos > timeout.toNanos()) {
        return false;
      }
      Thread.sleep(intervalMillis);
    }
    return true;
  }

  /** The same with no time-out, for a caller that is interrupted when its own time is up. */
  public static <E extends Exception> void until(long intervalMillis, Condition<E> condition)
      throws E, InterruptedException {
    until(FOREVER, intervalMillis, condition);
  }
}
