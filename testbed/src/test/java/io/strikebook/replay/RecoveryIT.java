package io.strikebook.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.http.client.ApiClient;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.local.LocalVenue;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Measures a killed node's recovery after one trading day and after ten. It prints the times, and
 * asserts only on the rows replayed. A day must be long enough for every book to take a snapshot.
 */
@EnabledIfSystemProperty(
    named = "recovery.orders",
    matches = "\\d{6,}",
    disabledReason = "a long run; -Drecovery.orders gives a day's orders, at least 100000")
class RecoveryIT {
  private static final int DAYS = 10;
  private static final int ORDERS_AT_ONCE = 500;
  private static final List<String> SERIES =
      IntStream.rangeClosed(1, 10)
          .mapToObj(
              i ->
                  new OccSymbol("XYZ", LocalDate.of(2027, 6, 18), Right.CALL, i * Price.DOLLAR)
                      .toString())
          .toList();

  @TempDir Path data;

  @Test
  void aJournalTenTimesAsLongReplaysNoMoreThanADay() throws Exception {
    try (LocalVenue venue = LocalVenue.start(data, 1, "--trade-date=2027-01-04")) {
      ApiClient operator = ApiClient.local(venue.httpPort(0), venue.file().operatorToken());
      operator.list("XYZ", Map.of(), SERIES);
      System.out.println("days  journal rows  rows replayed  slowest, s  node ready, s");
      trade(venue, 1);
      recover(venue, operator, 1);
      for (int day = 2; day <= DAYS; day++) {
        operator.closeSession();
        operator.open(false);
        trade(venue, day);
      }
      assertThat(recover(venue, operator, DAYS)).as("the share replayed").isLessThan(1.0 / DAYS);
    }
  }

  /** Buys and sells that fill each other, so that every day ends with the same state. */
  private static void trade(LocalVenue venue, int day) throws IOException, InterruptedException {
    try (CountingMember trader = new CountingMember(venue, 0)) {
      for (int i = 0; i < Integer.getInteger("recovery.orders") / 2; i++) {
        for (Side side : Side.values()) {
          trader.enter(
              Order.simple(day + "-" + side + i, side, 1, SERIES.get(i % SERIES.size()))
                  .limit(Price.DOLLAR));
        }
        if (i % (ORDERS_AT_ONCE / 2) == 0) {
          trader.awaitAnswers();
        }
      }
      trader.awaitEnds();
      assertThat(trader.heard).containsOnlyKeys("ACCEPTED", "FILLED");
    }
  }

  /** Kills and restarts the node, and gives the share of the journal that it replayed. */
  private static double recover(LocalVenue venue, ApiClient operator, int days)
      throws IOException, InterruptedException {
    venue.killNode(0);
    long rows;
    try (PostgresJournal journal = venue.openJournal()) {
      rows = journal.machines().stream().mapToLong(journal::lastNumber).sum();
    }
    long startNanos = System.nanoTime();
    venue.startNode(0);
    SERIES.forEach(operator::book);
    ApiClient.local(venue.httpPort(0), venue.secret("FIRM1")).get("/orders");
    double readySeconds = (System.nanoTime() - startNanos) / 1e9;

    String metrics;
    try (InputStream in =
        URI.create("http://127.0.0.1:" + venue.httpPort(0) + "/metrics").toURL().openStream()) {
      metrics = new String(in.readAllBytes(), UTF_8);
    }
    double replayed = sample(metrics, "replayed_rows_total");
    System.out.printf(
        "%4d  %12d  %13.0f  %10.2f  %13.1f%n",
        days, rows, replayed, sample(metrics, "recovery_seconds_max"), readySeconds);
    return replayed / rows;
  }

  private static double sample(String metrics, String name) {
    String start = "strikebook_" + name + " ";
    return metrics
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(start.length())))
        .findFirst()
        .orElseThrow();
  }
}
