package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.strikebook.fixture.TestHost;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The alerts and the dashboard, as Prometheus's own tool reads them. */
class PrometheusIT {
  private static final Path FOLDER = Checkout.ROOT.resolve("deploy/prometheus");

  @Test
  void theConfigurationAndItsRulesAreValid() throws IOException {
    assertThat(promtool("check", "config", "prometheus.yml"))
        .contains(Queries.ofAlerts().size() + " rules found");
  }

  @Test
  void everyAlertIsSilentUntilItsCauseSetsInAndThenFires() throws IOException {
    assertThat(promtool("test", "rules", "alerts-test.yaml")).contains("SUCCESS");
    assertThat(read("alerts-test.yaml").findValuesAsText("alertname"))
        .hasSameElementsAs(read("alerts.yaml").findValuesAsText("alert"));
  }

  @Test
  void everyPanelHasAValidQuery(@TempDir Path folder) throws IOException {
    List<Map<String, String>> rules =
        Queries.ofPanels().stream()
            .map(
                query ->
                    Map.of(
                        "record", "panel_" + Integer.toHexString(query.hashCode()), "expr", query))
            .toList();
    Path file = folder.resolve("panels.yaml");
    new YAMLMapper()
        .writeValue(
            file.toFile(), Map.of("groups", List.of(Map.of("name", "panels", "rules", rules))));

    assertThat(rules).isNotEmpty();
    assertThat(promtool("check", "rules", file.toString())).contains(rules.size() + " rules found");
  }

  private static JsonNode read(String file) throws IOException {
    return new YAMLMapper().readTree(FOLDER.resolve(file).toFile());
  }

  private static String promtool(String verb, String what, String file) throws IOException {
    return Program.run(FOLDER, TestHost.tool("promtool"), verb, what, file);
  }
}
