package io.strikebook.concurrent;

/**
 * A token bucket: a burst of permits may be taken at once, and they come back at a steady rate. It
 * never waits or reads a clock, so each caller decides whether to delay or to refuse.
 */
public final class RateLimiter {
  private static final long SECOND_NANOS = 1_000_000_000;

  private final long nanosPerPermit;
  private final long burstNanos;

  /** When all the permits taken so far will have come back. */
  private long fullAtNanos;

  /** Starts with its whole burst. */
  public RateLimiter(long nanosPerPermit, int burst, long nowNanos) {
    this.nanosPerPermit = nanosPerPermit;
    this.burstNanos = nanosPerPermit * burst;
    this.fullAtNanos = nowNanos;
  }

  /** So many permits a second, with a burst of one second's worth. 0 means no limit. */
  public static RateLimiter perSecond(int permits, long nowNanos) {
    return new RateLimiter(permits == 0 ? 0 : SECOND_NANOS / permits, permits, nowNanos);
  }

  /** How long it is until the next permit may be used; 0 if it may be now. */
  public synchronized long delayNanos(long nowNanos) {
    return Math.max(0, Math.max(0, fullAtNanos - nowNanos) + nanosPerPermit - burstNanos);
  }

  /** Takes the next permit, even if it is not yet due, and returns its {@link #delayNanos}. */
  public synchronized long reserve(long nowNanos) {
    long delayNanos = delayNanos(nowNanos);
    fullAtNanos = nowNanos + Math.max(0, fullAtNanos - nowNanos) + nanosPerPermit;
    return delayNanos;
  }
}
