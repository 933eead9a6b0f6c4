package io.strikebook.load;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * What one rate gave.
 *
 * @param offeredPerSecond none for {@code max}
 * @param answeredPerSecond stored and answered while the step was sending
 * @param unsent actions that were due and never went, because the venue or the generator lagged
 * @param unanswered requests with no answer a minute after the step
 * @param latencyMillis from when a request was due to its answer, by percentile
 * @param generatorBound whether the generator, and not the venue, set the pace
 * @param generatorCores the processor time of this process, for each second
 */
record Step(
    @Nullable Double offeredPerSecond,
    double answeredPerSecond,
    long sent,
    long unsent,
    long unanswered,
    long fills,
    long refused,
    Map<String, Double> latencyMillis,
    boolean generatorBound,
    double generatorCores,
    @Nullable Venue venue) {

  static final List<String> PERCENTILES = List.of("p50", "p90", "p99", "p99.9", "p99.99", "max");

  /**
   * From the nodes' metrics.
   *
   * @param keptHeapMebibytes what has outlived a collection and not yet met a full one, on all
   *     nodes
   */
  record Venue(
      double rowsPerRequest,
      double inputsPerRow,
      double bytesPerRow,
      double cpuMicrosPerRequest,
      double allocatedBytesPerRequest,
      double keptHeapMebibytes,
      long timers,
      double timerLatenessP99Millis) {}

  static Map<String, Double> percentiles(Histogram micros) {
    Map<String, Double> millis = new LinkedHashMap<>();
    for (String name : PERCENTILES) {
      double percentile = name.equals("max") ? 100 : Double.parseDouble(name.substring(1));
      millis.put(name, micros.getValueAtPercentile(percentile) / 1e3);
    }
    return millis;
  }

  double latency(String percentile) {
    return requireNonNull(latencyMillis.get(percentile));
  }
}
