package io.strikebook.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.local.LocalVenue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChaosIT {
  @Test
  void theOldestNodeIsKilledUnderLoadAndNothingIsLost(@TempDir Path folder) throws Exception {
    // A busy build machine must not be taken for a dead node.
    Path config = Files.writeString(folder.resolve("venue.conf"), "cluster.failure-timeout = 8s");
    Path json = folder.resolve("chaos.json");
    Path page = folder.resolve("chaos.html");
    Path log = folder.resolve("chaos.log");
    Process chaos =
        LocalVenue.command(
                List.of(
                    "chaos",
                    "--kinds=kill-oldest",
                    "--calm=2",
                    "--rate=20",
                    "--json",
                    "--config=" + config,
                    "--data=" + folder.resolve("data"),
                    "--html=" + page))
            .redirectOutput(json.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(chaos.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      chaos.destroy();
    }

    assertThat(chaos.exitValue()).as(Files.readString(log) + Files.readString(json)).isZero();
    JsonNode report = new ObjectMapper().readTree(json.toFile());
    assertThat(report.path("passed").asBoolean()).isTrue();
    assertThat(report.path("faults")).hasSize(1);
    assertThat(report.at("/faults/0/what").asText()).contains("kill -9", "the oldest");
    assertThat(report.at("/faults/0/outageSeconds").asDouble()).isPositive();
    assertThat(report.at("/reached/B3 fills of simple orders").asLong()).isPositive();
    assertThat(report.at("/audit/ledgerEntries").asLong()).isPositive();
    assertThat(page).content().contains("Passed", "<svg", "1 kill-oldest");
  }
}
