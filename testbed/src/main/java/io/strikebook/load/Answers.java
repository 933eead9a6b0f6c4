package io.strikebook.load;

import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/** Counts and times the venue's answers. Any thread may add to it. */
final class Answers {
  /** What came since the last {@link #take}. */
  record Interval(Histogram latencyMicros, long fills, long refused) {}

  private final Recorder latencyMicros = new Recorder(3);
  private final LongAdder answered = new LongAdder();
  private final LongAdder fills = new LongAdder();
  private final LongAdder refused = new LongAdder();
  private volatile String firstRefusal = "";

  void answered(long latencyNanos) {
    latencyMicros.recordValue(Math.max(0, latencyNanos / 1_000));
    answered.increment();
  }

  void filled() {
    fills.increment();
  }

  void refused(String text) {
    refused.increment();
    if (firstRefusal.isEmpty()) {
      firstRefusal = text;
    }
  }

  long count() {
    return answered.sum();
  }

  String firstRefusal() {
    return firstRefusal;
  }

  Interval take() {
    return new Interval(
        latencyMicros.getIntervalHistogram(), fills.sumThenReset(), refused.sumThenReset());
  }
}
