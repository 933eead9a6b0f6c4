package io.strikebook.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateLimiterTest {
  private static final long MILLI = 1_000_000;

  @ParameterizedTest
  @ValueSource(longs = {0, -5_000 * MILLI, Long.MAX_VALUE - MILLI})
  void aBurstGoesAtOnceTheRestAreSpacedAndIdlenessSavesUpOneBurstAtMost(long start) {
    RateLimiter limiter = RateLimiter.perSecond(2, start);
    assertThat(delaysMillis(limiter, start)).containsExactly(0L, 0L, 500L, 1_000L);
    assertThat(limiter.delayNanos(start + 1_400 * MILLI)).isEqualTo(100 * MILLI);
    assertThat(delaysMillis(limiter, start + 60_000 * MILLI)).containsExactly(0L, 0L, 500L, 1_000L);
  }

  @Test
  void aRateOfZeroIsNoLimit() {
    assertThat(delaysMillis(RateLimiter.perSecond(0, 0), 0)).containsOnly(0L);
  }

  private static List<Long> delaysMillis(RateLimiter limiter, long nowNanos) {
    return Stream.generate(() -> limiter.reserve(nowNanos) / MILLI).limit(4).toList();
  }
}
