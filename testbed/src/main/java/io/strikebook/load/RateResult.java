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
 * @param generatorLatenessMillis how late the sender woke for the schedule, which latency includes
 * @param machineBound whether the generator's machine was short of CPU, and not through it alone
 * @param machineBusyShare of that machine's processor time, from 0 to 1
 */
record RateResult(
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
    Map<String, Double> generatorLatenessMillis,
    boolean machineBound,
    double machineBusyShare,
    @Nullable Venue venue) {

  static final List<String> PERCENTILES = List.of("p50", "p90", "p99", "p99.9", "p99.99", "max");

  /**
   * From the nodes' metrics.
   *
   * @param keptHeapMebibytes what has outlived a collection and not yet met a full one, on all
   *     nodes
   * @param timerLatenessP99Millis the bound of a bucket; 0 without timers, and none if it is beyond
   *     the last bucket
   */
  record Venue(
      double rowsPerRequest,
      double inputsPerRow,
      double bytesPerRow,
      double cpuMicrosPerRequest,
      double allocatedBytesPerRequest,
      double keptHeapMebibytes,
      long timers,
      @Nullable Double timerLatenessP99Millis,
      List<NodeShare> nodes) {}

  /**
   * One node's part of the work, from 0 to 1.
   *
   * @param inputShare of the inputs that all machines stored
   * @param cpuShare of all nodes' processor time
   */
  record NodeShare(String name, double inputShare, double cpuShare) {}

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
