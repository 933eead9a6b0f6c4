package io.strikebook.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.book.BookFact;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.machine.Address;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailoverIT {
  private static final String DRILLED = "XYZ351221C00100000";
  private static final String QUIET = "XYZ351221P00100000";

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
      new Desk(venue, 0, QUIET).enter("FIRM1", "rest", "buy", 10, "1.00");

      int killed = aDrillThroughGoesOnWithNoInputAfterItsNodeIsKilled(venue);
      venue.startNode(killed);
      sellOne(venue, killed, "9@1.00");

      int stopped = venue.nodeOf(Address.series(QUIET));
      venue.stopNode(stopped);
      int survivor = (stopped + 1) % 3;
      sellOne(venue, survivor, "8@1.00");

      venue.killDatabase();
      venue.startDatabase();
      sellOne(venue, survivor, "7@1.00");

      venue.killNode((stopped + 2) % 3);
      sellOne(venue, survivor, "6@1.00");
    }
  }

  private static int aDrillThroughGoesOnWithNoInputAfterItsNodeIsKilled(LocalVenue venue)
      throws InterruptedException {
    Address series = Address.series(DRILLED);
    Desk desk = new Desk(venue, 1, DRILLED);
    desk.enter("FIRM2", "offer", "sell", 1, "1.00");
    desk.enter("FIRM3", "drill", "buy", 5, "50.00");
    try (PostgresJournal journal = venue.openJournal()) {
      // Once the members have acknowledged their reports, no resend can wake the series.
      long entered = journal.lastNumber(series);
      Desk.eventually(() -> journal.lastNumber(series) >= entered + 3);
      int node = venue.nodeOf(series);
      venue.killNode(node);

      long last = journal.lastNumber(series);
      Desk.eventually(() -> journal.lastNumber(series) >= last + 3);
      assertThat(journal.read(series, last + 2, 2))
          .allSatisfy(
              stored -> {
                assertThat(stored.row().consumed()).isEmpty();
                assertThat(stored.row().facts())
                    .hasAtLeastOneElementOfType(BookFact.Displayed.class);
              });
      return node;
    }
  }

  private static void sellOne(LocalVenue venue, int node, String bidAfter) {
    Desk desk = new Desk(venue, node, QUIET);
    desk.enter("FIRM2", bidAfter, "sell", 1, "1.00");
    assertThat(desk.levels("bids")).containsExactly(bidAfter);
  }
}
