package io.strikebook.load;

import io.strikebook.members.Access;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The nodes' metrics at one moment, summed over the nodes that answer. */
record Gauges(Map<String, Double> samples) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().connectTimeout(Duration.ofSeconds(2)).build();

  private static final Pattern SAMPLE = Pattern.compile("[a-z].* [-+.0-9E]+");
  private static final String LATENESS = "strikebook_timer_lateness_seconds";

  static Gauges read(List<Access.Node> nodes) throws InterruptedException {
    Map<String, Double> samples = new HashMap<>();
    for (Access.Node node : nodes) {
      HttpRequest request =
          HttpRequest.newBuilder(node.http().resolve("/metrics"))
              .timeout(Duration.ofSeconds(10))
              .build();
      try {
        HTTP.send(request, BodyHandlers.ofString())
            .body()
            .lines()
            .filter(SAMPLE.asMatchPredicate())
            .forEach(
                line -> {
                  int space = line.lastIndexOf(' ');
                  samples.merge(
                      line.substring(0, space),
                      Double.valueOf(line.substring(space + 1)),
                      Double::sum);
                });
      } catch (IOException e) {
        // Users kill nodes under load. The figures then cover the others.
        samples.put("absent", 1.0);
      }
    }
    return new Gauges(samples);
  }

  /** What the venue did since an earlier moment; none if a node was absent or has restarted. */
  Step.@Nullable Venue since(Gauges before, long requests) {
    double rows = growth(before, "strikebook_batch_inputs_count");
    if (samples.containsKey("absent")
        || before.samples.containsKey("absent")
        || rows <= 0
        || requests == 0) {
      return null;
    }
    return new Step.Venue(
        rows / requests,
        growth(before, "strikebook_batch_inputs_sum") / rows,
        growth(before, "strikebook_row_bytes_total") / rows,
        growth(before, "process_cpu_time_ns_total") / 1e3 / requests,
        (allocatedBytes() - before.allocatedBytes()) / requests,
        (heapBytes("Old") + heapBytes("Survivor")) / (1 << 20),
        (long) growth(before, LATENESS + "_count"),
        latenessP99Millis(before));
  }

  /** The counter grows only at a collection, by what the eden then held. */
  private double allocatedBytes() {
    return samples.getOrDefault("jvm_gc_memory_allocated_bytes_total", 0.0) + heapBytes("Eden");
  }

  private double heapBytes(String space) {
    return samples.entrySet().stream()
        .filter(each -> each.getKey().matches("jvm_memory_used_bytes.*" + space + ".*"))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }

  /** The least bucket that holds 99% of the timers, if one does. */
  private @Nullable Double latenessP99Millis(Gauges before) {
    String bucket = LATENESS + "_bucket{le=\"";
    double needed = 0.99 * growth(before, LATENESS + "_count");
    if (needed <= 0) {
      return 0.0;
    }
    return samples.keySet().stream()
        .filter(
            name ->
                name.startsWith(bucket) && !name.contains("Inf") && growth(before, name) >= needed)
        .map(name -> 1e3 * Double.parseDouble(name.substring(bucket.length(), name.length() - 2)))
        .min(Double::compare)
        .orElse(null);
  }

  double growth(Gauges before, String name) {
    return samples.getOrDefault(name, 0.0) - before.samples.getOrDefault(name, 0.0);
  }
}
