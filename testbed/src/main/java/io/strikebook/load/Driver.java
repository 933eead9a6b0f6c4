package io.strikebook.load;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Sends on a fixed schedule. A request that goes late keeps the time at which it was due, so that a
 * stall counts against every request that it held up.
 */
final class Driver {
  /**
   * How the sending went.
   *
   * @param answered within the sending's time
   * @param busyShare of that time, how much the sender waited neither for the clock nor the venue
   */
  record Sending(long sent, long answered, double seconds, double busyShare) {}

  private static final long FULL_PAUSE_NANOS = 1_000_000;

  private final Source source;
  private final Answers answers;

  Driver(Source source, Answers answers) {
    this.source = source;
    this.answers = answers;
  }

  /** At an infinite rate, each request is due when there is room for it. */
  Sending send(double perSecond, Duration length) throws InterruptedException {
    long answeredBefore = answers.count();
    long start = System.nanoTime();
    long end = start + length.toNanos();
    long sent = 0;
    long idleNanos = 0;
    long now = start;
    for (; now - end < 0; now = System.nanoTime()) {
      long due = Double.isInfinite(perSecond) ? now : start + (long) (sent * 1e9 / perSecond);
      if (due - now > 0) {
        idleNanos += pause(Math.min(due - now, end - now));
      } else if (source.offer(due)) {
        sent++;
      } else {
        idleNanos += pause(FULL_PAUSE_NANOS);
      }
    }
    double nanos = (double) (now - start);
    return new Sending(sent, answers.count() - answeredBefore, nanos / 1e9, 1 - idleNanos / nanos);
  }

  /** Waits for the answers that are due, and says how many never came. */
  int drain(Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    int unanswered;
    while ((unanswered = source.unanswered()) > 0 && System.nanoTime() - deadline < 0) {
      pause(FULL_PAUSE_NANOS);
    }
    return unanswered;
  }

  private static long pause(long nanos) throws InterruptedException {
    long before = System.nanoTime();
    LockSupport.parkNanos(nanos);
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return System.nanoTime() - before;
  }
}
