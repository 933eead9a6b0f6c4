package io.strikebook.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LoadDriverTest {
  /** Has no room for its first offers, as a venue that stalls; then it ends the sending. */
  private static final class Stalling implements LoadSource {
    final List<Long> dueNanos = new ArrayList<>();
    private int refusals = 20;

    @Override
    public boolean offer(long due) {
      if (refusals-- > 0) {
        return false;
      }
      dueNanos.add(due);
      if (dueNanos.size() == 100) {
        Thread.currentThread().interrupt();
        refusals = Integer.MAX_VALUE;
      }
      return true;
    }

    @Override
    public int unanswered() {
      return 0;
    }

    @Override
    public List<String> finish() {
      return List.of();
    }

    @Override
    public void close() {}
  }

  @Test
  void requestsThatAStallHeldUpKeepTheTimesAtWhichTheyWereDue() {
    Stalling source = new Stalling();
    LoadDriver driver = new LoadDriver(source, new ResponseTimes());

    assertThatThrownBy(() -> driver.send(1_000, Duration.ofHours(1)))
        .isInstanceOf(InterruptedException.class);

    long first = source.dueNanos.get(0);
    assertThat(source.dueNanos)
        .isEqualTo(LongStream.range(0, 100).mapToObj(i -> first + i * 1_000_000).toList());
  }
}
