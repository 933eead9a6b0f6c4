package io.strikebook.http.access;

import io.strikebook.concurrent.RateLimiter;
import io.strikebook.http.json.Problem;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * Slows guessing. An address that has used up its burst of failures gets ten tries a second. A
 * right token waits its turn too, or a quick answer would give it away; but a caller that has
 * already got in from that address never waits, so that a neighbour's guesses cost it nothing.
 *
 * @param <C> a caller
 */
final class LoginThrottle<C> {
  static final int BURST = 20;
  static final long NANOS_PER_TRY = 100_000_000;
  static final int MAX_WAITING = 16;

  private static final int MAX_ADDRESSES = 10_000;

  private final LongSupplier clockNanos;
  private final LongConsumer sleeper;
  private final Semaphore waiting = new Semaphore(MAX_WAITING);
  private final LinkedHashMap<String, History<C>> addresses = new LinkedHashMap<>(16, 0.75f, true);

  /** The callers that have got in from one address, and the rate of its failures. */
  private record History<C>(Set<C> admitted, RateLimiter failures) {}

  LoginThrottle(LongSupplier clockNanos, LongConsumer sleeper) {
    this.clockNanos = clockNanos;
    this.sleeper = sleeper;
  }

  /**
   * Returns when the outcome of a try may be told.
   *
   * @param caller none if the token was wrong
   * @throws Problem if too many tries are waiting
   */
  void awaitTurn(String address, @Nullable C caller) {
    long waitNanos = reserveTurn(address, caller);
    if (waitNanos > 0) {
      try {
        sleeper.accept(waitNanos);
      } finally {
        waiting.release();
      }
    }
  }

  private synchronized long reserveTurn(String address, @Nullable C caller) {
    long now = clockNanos.getAsLong();
    History<C> history = historyOf(address, now);
    if (history.admitted().contains(caller)) {
      return 0;
    }
    long waitNanos = history.failures().delayNanos(now);
    if (waitNanos > 0 && !waiting.tryAcquire()) {
      throw new Problem(
          HttpStatus.TOO_MANY_REQUESTS_429,
          "too many wrong tokens have come from this address; try again in a second");
    }
    if (caller == null) {
      history.failures().reserve(now);
    } else {
      history.admitted().add(caller);
    }
    return waitNanos;
  }

  private History<C> historyOf(String address, long now) {
    History<C> history = addresses.get(address);
    if (history == null) {
      if (addresses.size() == MAX_ADDRESSES) {
        addresses.remove(addresses.keySet().iterator().next());
      }
      history = new History<>(new HashSet<>(), new RateLimiter(NANOS_PER_TRY, BURST, now));
      addresses.put(address, history);
    }
    return history;
  }
}
