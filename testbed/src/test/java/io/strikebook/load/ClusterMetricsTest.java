package io.strikebook.load;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ClusterMetricsTest {
  private final ClusterMetrics before = gauges(node(1, 100, 0, 0), node(2, 500, 0, 0));

  @Test
  void eachNodeHasItsShareOfWhatWasDoneMeanwhile() {
    RateResult.Venue venue =
        requireNonNull(gauges(node(1, 400, 9, 0), node(2, 600, 1, 0)).since(before, 50));

    assertThat(venue.rowsPerRequest()).isEqualTo(4);
    assertThat(venue.nodes())
        .containsExactly(
            new RateResult.NodeShare("a", 0.75, 0.75), new RateResult.NodeShare("<b>", 0.25, 0.25));
    assertThat(LoadText.of(report(venue)))
        .containsPattern("max +a +75.0% +75.0%")
        .contains("99% of 10 timers within 20.0 ms");
    assertThat(LoadPage.of(report(venue))).contains("<td>&lt;b&gt;</td><td>25.0%</td>");
  }

  @Test
  void anotherProcessAtTheSameAddressGivesNoFigures() {
    assertThat(gauges(node(1, 400, 0, 0), node(3, 600, 0, 0)).since(before, 50)).isNull();
  }

  @Test
  void timersBeyondTheLastBucketAreToldInWords() {
    LoadReport report = report(gauges(node(1, 400, 5, 5), node(2, 600, 0, 0)).since(before, 50));

    assertThat(LoadText.of(report))
        .contains("over 1% of 10 timers were later than the nodes measure");
    JsonNode json = new ObjectMapper().valueToTree(report);
    assertThat(json.at("/steps/0/venue/timerLatenessP99Millis").isNull()).isTrue();
  }

  private static ClusterMetrics gauges(NodeMetrics first, NodeMetrics second) {
    Map<String, NodeMetrics> nodes = new LinkedHashMap<>(Map.of("a", first));
    nodes.put("<b>", second);
    return new ClusterMetrics(nodes);
  }

  private static NodeMetrics node(int start, int inputs, int promptTimers, int lateTimers) {
    return NodeMetrics.parse(
        """
        # HELP process_start_time_seconds Since 1970
        process_start_time_seconds %1$d.0E9
        process_cpu_usage NaN
        process_cpu_time_ns_total %2$d000
        strikebook_batch_inputs_sum %2$d.0
        strikebook_batch_inputs_count %3$d
        strikebook_timer_lateness_seconds_bucket{le="0.01"} 0
        strikebook_timer_lateness_seconds_bucket{le="0.02"} %4$d
        strikebook_timer_lateness_seconds_bucket{le="10.0"} %4$d
        strikebook_timer_lateness_seconds_bucket{le="+Inf"} %5$d
        strikebook_timer_lateness_seconds_count %5$d
        """
            .formatted(start, inputs, inputs / 2, promptTimers, promptTimers + lateTimers));
  }

  private static LoadReport report(RateResult.@Nullable Venue venue) {
    Map<String, Double> times = RateResult.percentiles(ResponseTimes.histogram());
    RateResult step =
        new RateResult(null, 50, 50, 0, 0, 0, 0, times, false, 0.1, times, false, 0.5, venue);
    return new LoadReport("orders", 2, 2, 1, List.of(step), null, List.of());
  }
}
