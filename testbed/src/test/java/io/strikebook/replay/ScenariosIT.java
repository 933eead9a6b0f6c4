package io.strikebook.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.checking.Invocation;
import io.strikebook.local.LocalVenue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has {@code check} run scenarios on two real nodes. */
class ScenariosIT {
  private static final Path SCENARIOS = Path.of("../scenarios");

  /** Below the top folder, it takes one scenario in so many. */
  private static final int STRIDE = 7;

  @TempDir Path data;

  @Test
  void realNodesGiveTheRunnersTradesCancelsRefusalsAndBooks(@TempDir Path folder) throws Exception {
    Path config = Files.writeString(folder.resolve("venue.conf"), "cluster.failure-timeout = 20s");
    List<Path> files = scenarios();
    List<Object> command =
        new ArrayList<>(List.of("check", "--json", "--exclusive", "--data", data));
    command.addAll(files);
    try (LocalVenue unused =
        LocalVenue.start(data, 2, "--config=" + config, "--trade-date=2026-12-21")) {
      List<String> lines = output(command).lines().toList();

      assertThat(lines).hasSize(2);
      JsonNode live = new ObjectMapper().readTree(lines.get(0));
      assertThat(live.path("trades").asInt()).isGreaterThan(files.size());
      assertThat(live.path("agreed").asInt()).isGreaterThan(4 * live.path("leftOut").asInt());
      assertThat(Invocation.of("audit", "--data", data).succeeded())
          .contains("legging", "opening", "stock-leg", "c-aim", "qcc", "elected", "drill-periods");
    }
  }

  /** The scenario commands write to the process's own standard output. */
  private static String output(List<Object> command) {
    PrintStream standard = System.out;
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    System.setOut(new PrintStream(written, true, UTF_8));
    try {
      Invocation run = Invocation.of(command.toArray());
      assertThat(run.status()).as(written.toString(UTF_8) + run.err()).isZero();
      return written.toString(UTF_8);
    } finally {
      System.setOut(standard);
    }
  }

  /** The operator's scenario has commands that the runner ignores and the venue refuses. */
  private static boolean isAlwaysRun(Path file) {
    return SCENARIOS.equals(file.getParent()) || file.endsWith("o6-operator.scn");
  }

  private static List<Path> scenarios() throws IOException {
    try (Stream<Path> all = Files.walk(SCENARIOS)) {
      List<Path> files = all.filter(file -> file.toString().endsWith(".scn")).sorted().toList();
      return IntStream.range(0, files.size())
          .filter(i -> i % STRIDE == 0 || isAlwaysRun(files.get(i)))
          .mapToObj(files::get)
          .toList();
    }
  }
}
