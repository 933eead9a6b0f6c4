package io.strikebook.live;

import static org.awaitility.Awaitility.await;

import java.time.Duration;

/** Waits for a venue, however slow its machine is. */
final class Patience {
  private Patience() {}

  static void until(Runnable assertion) {
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .untilAsserted(assertion::run);
  }
}
