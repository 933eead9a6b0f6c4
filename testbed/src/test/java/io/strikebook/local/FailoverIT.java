package io.strikebook.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.book.BookFact;
import io.strikebook.fixture.Eventually;
import io.strikebook.fixture.HttpTrader;
import io.strikebook.http.client.ApiClient;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.machine.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailoverIT {
  private static final String DRILLED = "XYZ351221C00100000";
  private static final String QUIET = "XYZ351221P00100000";
  private static final long GOSSIP_MILLIS = 700;

  @Test
  void tradingGoesOnThroughAKillAHandOverADatabaseCrashAndDownToOneNode(@TempDir Path folder)
      throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("venue.conf"),
            """
            classes.XYZ { tick = 0.01, drill-buffer = 0.01, drill-period = 500ms, fat-finger = off }
            cluster.failure-timeout = 8s
            """);
    try (LocalVenue venue = LocalVenue.start(folder.resolve("data"), 3, "--config=" + config)) {
      new HttpTrader(venue, 0, QUIET).enter("FIRM1", "rest", "buy", 10, "1.00");

      int killed = aDrillThroughGoesOnWithNoInputAfterItsNodeIsKilled(venue);
      venue.startNode(killed);
      sellOne(venue, killed, "9@1.00");

      int stopped = venue.nodeOf(Address.series(QUIET));
      venue.stopNode(stopped);
      int survivor = (stopped + 1) % 3;
      sellOne(venue, survivor, "8@1.00");

      venue.database().kill();
      venue.database().restart();
      sellOne(venue, survivor, "7@1.00");
      assertThat(venue.isRunning((stopped + 2) % 3)).as("the other node, after the crash").isTrue();

      venue.startNode(stopped);
      int last = aNodeDiesJustAfterItHasMissedAnother(venue);
      sellOne(venue, last, "6@1.00");

      int second = (last + 1) % 3;
      venue.startNode(second);
      venue.killNode(last);
      sellOne(venue, second, "5@1.00");
    }
  }

  /**
   * The second to die is the leader, and its last word is that the first is unreachable. Akka's own
   * resolver takes that for a half-broken link, and downs the survivor too.
   *
   * @return the survivor
   */
  private static int aNodeDiesJustAfterItHasMissedAnother(LocalVenue venue)
      throws IOException, InterruptedException {
    List<Integer> byAddress =
        ApiClient.local(venue.httpPort(0), venue.file().operatorToken())
            .get("/cluster")
            .path("nodes")
            .valueStream()
            .sorted(Comparator.comparing(node -> node.path("name").asText()))
            .map(node -> node.path("httpPort").asInt() - venue.httpPort(0))
            .toList();
    Path log = venue.folder().log("node-" + byAddress.get(1));
    int before = Files.readString(log).length();
    // A node that is killed is gone before it can be missed, so the first is frozen instead.
    Processes.signal("STOP", List.of(venue.process(byAddress.get(0))));
    Eventually.isTrue(() -> Files.readString(log).substring(before).contains("UNREACHABLE"));
    Thread.sleep(GOSSIP_MILLIS);
    venue.killNode(byAddress.get(1));
    venue.killNode(byAddress.get(0));
    return byAddress.get(2);
  }

  private static int aDrillThroughGoesOnWithNoInputAfterItsNodeIsKilled(LocalVenue venue)
      throws InterruptedException {
    Address series = Address.series(DRILLED);
    HttpTrader desk = new HttpTrader(venue, 1, DRILLED);
    desk.enter("FIRM2", "offer", "sell", 1, "1.00");
    desk.enter("FIRM3", "drill", "buy", 5, "50.00");
    try (PostgresJournal journal = venue.openJournal()) {
      // Once the members have acknowledged their reports, no resend can wake the series.
      long entered = journal.lastNumber(series);
      Eventually.isTrue(() -> journal.lastNumber(series) >= entered + 3);
      int node = venue.nodeOf(series);
      venue.killNode(node);

      long last = journal.lastNumber(series);
      Eventually.isTrue(() -> journal.lastNumber(series) >= last + 3);
      assertThat(journal.read(series, last + 2, 2))
          .allSatisfy(
              stored -> {
                assertThat(stored.steps())
                    .allSatisfy(step -> assertThat(step.consumed()).isEmpty());
                assertThat(stored.facts()).hasAtLeastOneElementOfType(BookFact.Displayed.class);
              });
      return node;
    }
  }

  private static void sellOne(LocalVenue venue, int node, String bidAfter) {
    HttpTrader desk = new HttpTrader(venue, node, QUIET);
    desk.enter("FIRM2", bidAfter, "sell", 1, "1.00");
    assertThat(desk.levels("bids")).containsExactly(bidAfter);
  }
}
