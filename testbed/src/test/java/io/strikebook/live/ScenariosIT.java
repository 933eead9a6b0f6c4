package io.strikebook.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.checking.Invocation;
import io.strikebook.local.LocalVenue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs scenarios on two real nodes, through FIX, the feed and the operator's routes. */
class ScenariosIT {
  private static final Path SCENARIOS = Path.of("../scenarios");
  private static final int AT_ONCE = 12;

  /** Below the top folder, it takes one scenario in so many. */
  private static final int STRIDE = Integer.getInteger("scenarios.stride", 5);

  @TempDir Path data;

  @Test
  void realNodesGiveTheRunnersTradesCancelsRefusalsAndBooks(@TempDir Path folder) throws Exception {
    Path config = Files.writeString(folder.resolve("venue.conf"), "cluster.failure-timeout = 20s");
    List<LiveScript> scripts = scripts();
    List<String> matched = new ArrayList<>();
    ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
    try (LocalVenue venue =
            LocalVenue.start(
                data, 2, "--config=" + config, "--trade-date=" + LiveScript.FIRST_DAY);
        LiveVenue liveVenue = new LiveVenue(venue)) {
      LocalDate day = LiveScript.FIRST_DAY;
      for (LiveScript script : scripts.stream().filter(LiveScript::changesSessions).toList()) {
        matched.addAll(new ScriptRun(liveVenue, script).run(day));
        liveVenue.operator.closeSession();
        day = LocalDate.parse(liveVenue.operator.open(false).get("tradeDate").asText());
      }
      LocalDate today = day;
      List<Callable<List<String>>> others =
          scripts.stream()
              .filter(script -> !script.changesSessions())
              .<Callable<List<String>>>map(
                  script -> () -> new ScriptRun(liveVenue, script).run(today))
              .toList();
      for (Future<List<String>> each : threads.invokeAll(others)) {
        matched.addAll(each.get());
      }
      assertThat(Invocation.of("audit", "--data", data).succeeded())
          .contains("legging", "opening", "stock-leg", "c-aim", "qcc", "elected", "drill-periods");
    } finally {
      threads.shutdownNow();
    }
    long trades = matched.stream().filter(answer -> answer.startsWith("trade")).count();
    System.out.printf("%d scenarios gave the runner's %d trades%n", scripts.size(), trades);
    assertThat(trades).isGreaterThan(scripts.size());
  }

  private static List<LiveScript> scripts() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(SCENARIOS)) {
      files = all.filter(file -> file.toString().endsWith(".scn")).sorted().toList();
    }
    List<LiveScript> scripts = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      Path folder = files.get(i).getParent();
      boolean atTop = folder.equals(SCENARIOS);
      if (atTop || i % STRIDE == 0) {
        scripts.add(new LiveScript(files.get(i), "S" + i, atTop || folder.endsWith("sessions")));
      }
    }
    return scripts;
  }
}
