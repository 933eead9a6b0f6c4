package io.strikebook.load;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/** Counts and times the venue's answers. Any thread may add to it. */
final class ResponseTimes {
  /** What came since the last {@link #take}. */
  record Interval(Histogram latencyMicros, long fills, long refused) {}

  /** A histogram with a fixed range never grows while it is written. */
  private static final long MOST_MICROS = TimeUnit.DAYS.toMicros(2);

  private final Recorder latencyMicros = new Recorder(MOST_MICROS, 3);
  private final LongAdder answered = new LongAdder();
  private final LongAdder fills = new LongAdder();
  private final LongAdder refused = new LongAdder();
  private volatile String firstRefusal = "";

  static Histogram histogram() {
    return new Histogram(MOST_MICROS, 3);
  }

  /** A time that fits the histograms. */
  static long micros(long nanos) {
    return Math.min(MOST_MICROS, Math.max(0, nanos / 1_000));
  }

  void answered(long latencyNanos) {
    latencyMicros.recordValue(micros(latencyNanos));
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
