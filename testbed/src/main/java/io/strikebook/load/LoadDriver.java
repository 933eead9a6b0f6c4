package io.strikebook.load;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;

/**
 * Sends on a fixed schedule. A request that goes late keeps the time at which it was due, so that a
 * stall counts against every request that it held up. Requests that are due together are written
 * together.
 */
final class LoadDriver {
  /**
   * How the sending went.
   *
   * @param answered within the sending's time
   * @param busyShare of that time, how much the sender waited neither for the clock nor the venue
   * @param wakeMicros how long after it meant to the sender woke, each time that it waited for the
   *     clock
   */
  record Sending(
      long sent, long answered, double seconds, double busyShare, Histogram wakeMicros) {}

  private static final long FULL_PAUSE_NANOS = 1_000_000;

  /** Above this rate, a wake-up and a write for each request would cost more than all else. */
  private static final double MOST_WAKES_PER_SECOND = 5_000;

  /** So the sender then waits at least this long, and the wait counts as latency. */
  private static final long BATCH_NANOS = 500_000;

  /** Linux ends a wait about so much later than it was asked to. */
  private static final long TIMER_SLACK_NANOS = 50_000;

  /** A sender that never waits still writes after so many actions. */
  private static final int MOST_UNFLUSHED = 1_024;

  private final LoadSource source;
  private final ResponseTimes answers;

  LoadDriver(LoadSource source, ResponseTimes answers) {
    this.source = source;
    this.answers = answers;
  }

  /** At an infinite rate, each request is due when there is room for it. */
  Sending send(double perSecond, Duration length) throws InterruptedException {
    long answeredBefore = answers.count();
    long leastPause = perSecond > MOST_WAKES_PER_SECOND ? BATCH_NANOS : 0;
    Histogram wakeMicros = ResponseTimes.histogram();
    long start = System.nanoTime();
    long end = start + length.toNanos();
    long sent = 0;
    long idleNanos = 0;
    long now = start;
    for (; now - end < 0; now = System.nanoTime()) {
      long due = Double.isInfinite(perSecond) ? now : start + (long) (sent * 1e9 / perSecond);
      if (due - now > 0) {
        source.flush();
        long wake = now + Math.min(Math.max(due - now, leastPause), end - now);
        idleNanos += pause(Math.max(1, wake - System.nanoTime() - TIMER_SLACK_NANOS));
        wakeMicros.recordValue(ResponseTimes.micros(System.nanoTime() - wake));
      } else if (!source.offer(due)) {
        source.flush();
        idleNanos += pause(FULL_PAUSE_NANOS);
      } else if (++sent % MOST_UNFLUSHED == 0) {
        source.flush();
      }
    }
    source.flush();
    double nanos = (double) (now - start);
    return new Sending(
        sent, answers.count() - answeredBefore, nanos / 1e9, 1 - idleNanos / nanos, wakeMicros);
  }

  /** Waits for the answers that are due, and says how many never came. */
  int drain(Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    int unanswered;
    while ((unanswered = source.unanswered()) > 0 && System.nanoTime() - deadline < 0) {
      source.flush();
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
