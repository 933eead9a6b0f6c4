package io.strikebook.load;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One node's samples at one moment, by their names and labels as Prometheus writes them. */
record NodeMetrics(Map<String, Double> samples) {
  private static final Pattern SAMPLE = Pattern.compile("([a-z].*) ([-+]?[.0-9]+(E-?[0-9]+)?)");

  static NodeMetrics parse(String text) {
    return new NodeMetrics(
        text.lines()
            .map(SAMPLE::matcher)
            .filter(Matcher::matches)
            .collect(
                Collectors.toMap(
                    line -> line.group(1), line -> Double.valueOf(line.group(2)), Double::sum)));
  }

  double get(String name) {
    return samples.getOrDefault(name, 0.0);
  }

  /** What tells this process from another that answers at the same address. */
  double startSeconds() {
    return get("process_start_time_seconds");
  }

  /** The counter grows only at a collection, by what the eden then held. */
  double allocatedBytes() {
    return get("jvm_gc_memory_allocated_bytes_total") + heapBytes("Eden");
  }

  double keptBytes() {
    return heapBytes("Old") + heapBytes("Survivor");
  }

  private double heapBytes(String space) {
    return samples.entrySet().stream()
        .filter(
            each ->
                each.getKey().startsWith("jvm_memory_used_bytes") && each.getKey().contains(space))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }
}
