package io.strikebook.http.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.http.json.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class LoginThrottleTest {
  private final List<Long> waitsMillis = new ArrayList<>();
  private long nowNanos;
  private final LoginThrottle<String> throttle =
      new LoginThrottle<>(() -> nowNanos, nanos -> waitsMillis.add(nanos / 1_000_000));

  @Test
  void afterItsBurstAnAddressWaitsWhetherItsGuessIsRightOrWrong() {
    guess(throttle, LoginThrottle.BURST + 2);
    throttle.awaitTurn("guesser", "FIRM1");
    throttle.awaitTurn("elsewhere", null);

    assertThat(waitsMillis).containsExactly(100L, 200L, 300L);
  }

  @Test
  void aCallerThatHasGotInNeverWaits() {
    throttle.awaitTurn("guesser", "FIRM1");
    guess(throttle, LoginThrottle.BURST);
    throttle.awaitTurn("guesser", "FIRM1");

    assertThat(waitsMillis).isEmpty();
  }

  @Test
  void timeRestoresTheBurst() {
    guess(throttle, LoginThrottle.BURST);
    nowNanos += LoginThrottle.BURST * LoginThrottle.NANOS_PER_TRY;
    guess(throttle, LoginThrottle.BURST);

    assertThat(waitsMillis).isEmpty();
  }

  @Test
  void onlySoManyWaitAtOnce() {
    AtomicReference<LoginThrottle<String>> crowded = new AtomicReference<>();
    AtomicInteger waiting = new AtomicInteger();
    crowded.set(
        new LoginThrottle<>(
            () -> 0,
            nanos -> {
              waiting.incrementAndGet();
              guess(crowded.get(), 1);
            }));

    assertThatThrownBy(() -> guess(crowded.get(), LoginThrottle.BURST + 1))
        .isInstanceOfSatisfying(Problem.class, p -> assertThat(p.status()).isEqualTo(429));
    assertThat(waiting).hasValue(LoginThrottle.MAX_WAITING);
  }

  private static void guess(LoginThrottle<String> throttle, int times) {
    for (int i = 0; i < times; i++) {
      throttle.awaitTurn("guesser", null);
    }
  }
}
