package io.strikebook.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BackoffTest {
  @Test
  void theWaitDoublesToItsLimitAndStartsOverAfterASteadyRun() {
    Backoff backoff = new Backoff();

    assertThat(
            LongStream.of(1, 1, 1, 1, 1, 1, 19, 20, 1)
                .map(life -> backoff.after(Duration.ofSeconds(life)).toSeconds()))
        .containsExactly(2L, 4L, 8L, 16L, 32L, 64L, 64L, 2L, 4L);
  }
}
