package io.strikebook.checking;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.access.VenueAccess;
import io.strikebook.fixture.Eventually;
import io.strikebook.local.LocalVenue;
import io.strikebook.participants.ParticipantPlan;
import io.strikebook.participants.Participants;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Audits and exports a venue that the synthetic members trade, while it runs and once stopped. */
class AuditAndExportIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);
  private static final String HOSTILE_ID = "=HYPERLINK(\"x\",A1);@B2";

  @TempDir Path folder;

  @Test
  void bothWorkOnALiveAndAStoppedVenue() throws Exception {
    Path data = folder.resolve("data");
    Path ledgers = folder.resolve("ledgers");
    Path listing =
        Files.writeString(
            folder.resolve("chain.csv"),
            """
            symbol,bid,ask
            XYZ270618C00100000,5.00,5.40
            XYZ270618C00105000,3.00,3.40
            XYZ270618P00100000,5.00,5.40
            XYZ270618P00105000,8.00,8.40
            """);
    String liveOrders;
    try (LocalVenue venue =
        LocalVenue.start(data, 1, "--listing=" + listing, "--trade-date=2027-01-04")) {
      VenueAccess access = VenueAccess.of(venue.file());
      try (Participants participants =
          Participants.start(access.withMembers(7), new ParticipantPlan(1, 200, ledgers))) {
        Eventually.isTrue(() -> participants.answered() > 600);
        assertThat(Invocation.of("audit", "--data", data).succeeded())
            .contains("every check passed");
        assertThat(participants.settle(TIMEOUT)).isTrue();
      }
      enterHostileId(access);
      liveOrders = exportedByAProcess(data);
    }

    JsonNode audit =
        new ObjectMapper()
            .readTree(
                Invocation.of("audit", "--data", data, "--ledgers", ledgers, "--settled", "--json")
                    .succeeded());
    assertThat(audit.get("ledgerEntries").asLong()).isGreaterThan(100);

    Path orders = folder.resolve("orders.csv");
    Invocation.of("export", "orders", "--data", data, "--output", orders).assertEnded(0, "wrote");
    assertThat(orders).hasContent(liveOrders);
    assertThat(
            CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(liveOrders))
                .stream())
        .filteredOn(order -> order.get("member").equals("FIRM8"))
        .map(order -> order.get("clOrdId"))
        .containsExactly("'=HYPERLINK(\"x\",A1);'@B2");

    loseAFill(ledgers.resolve("FIRM1.jsonl"));
    Invocation failed = Invocation.of("audit", "--data", data, "--ledgers", ledgers, "--settled");
    assertThat(failed.out()).contains("was never delivered", "failed {ledgers=1}");
    assertThat(failed.status()).isEqualTo(1);
  }

  private static void enterHostileId(VenueAccess access) throws IOException, InterruptedException {
    CountDownLatch ended = new CountDownLatch(1);
    try (FixClient client =
        access.connect(
            7,
            false,
            report -> {
              if (report.open() == 0) {
                ended.countDown();
              }
            })) {
      client.enter(
          Order.simple(HOSTILE_ID, Side.BUY, 1, "XYZ270618C00100000")
              .limit(5 * Price.CENT)
              .timeInForce(TimeInForce.IOC));
      assertThat(ended.await(TIMEOUT.toSeconds(), TimeUnit.SECONDS)).isTrue();
    }
  }

  private static String exportedByAProcess(Path data) throws IOException, InterruptedException {
    Process export =
        LocalVenue.command(List.of("export", "orders", "--data=" + data))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String text = new String(export.getInputStream().readAllBytes(), UTF_8);
    assertThat(export.waitFor()).isZero();
    return text;
  }

  private static void loseAFill(Path ledger) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(ledger));
    lines.remove(lines.stream().filter(line -> line.contains("price")).findFirst().orElseThrow());
    Files.write(ledger, lines);
  }
}
