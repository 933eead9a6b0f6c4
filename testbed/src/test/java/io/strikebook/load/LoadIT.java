package io.strikebook.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.checking.Invocation;
import io.strikebook.local.LocalVenue;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadIT {
  @TempDir static Path folder;
  private static LocalVenue venue;

  @BeforeAll
  static void start() throws Exception {
    venue = LocalVenue.start(folder.resolve("data"), 1);
  }

  @AfterAll
  static void stop() throws Exception {
    venue.close();
  }

  @ParameterizedTest
  @CsvSource({
    "orders, true, --resting=40",
    "spreads, true, --strategies=6",
    "cancels, false, --drills=2",
    "quotes, false, --seed=2"
  })
  void everyRequestOfAFlowIsAnswered(String flow, boolean trades, String flag) throws Exception {
    Path page = folder.resolve(flow + ".html");
    String json =
        Invocation.of(
                "load",
                "--data=" + folder.resolve("data"),
                "--flow=" + flow,
                flag,
                "--members=2",
                "--series=5",
                "--rate=200",
                "--warm-up=1s",
                "--duration=1s",
                "--json",
                "--html=" + page)
            .succeeded();

    JsonNode step = new ObjectMapper().readTree(json).at("/steps/0");
    assertThat(step.get("sent").asLong()).isBetween(1L, 200L);
    assertThat(step.get("unanswered").asLong()).isZero();
    assertThat(step.get("refused").asLong()).isZero();
    assertThat(step.get("fills").asLong() > 0).isEqualTo(trades);
    assertThat(step.at("/latencyMillis/p99.99").asDouble()).isPositive();
    assertThat(step.at("/venue/inputsPerRow").asDouble()).isPositive();
    assertThat(page).content().contains("<polyline", "p99.99");
  }
}
