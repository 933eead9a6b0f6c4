package io.strikebook.fix;

import static io.strikebook.fix.RawMember.assertHas;
import static io.strikebook.fix.SharedVenue.member;
import static io.strikebook.fix.SharedVenue.secretOf;
import static io.strikebook.rawfix.RawFixClient.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fixture.Eventually;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.local.LocalVenue;
import io.strikebook.machine.Address;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Order;
import io.strikebook.reports.StoredReports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three real nodes and real PostgreSQL. One test, because a venue takes a while to start. */
class FixClusterIT {
  private static final String CALL = "XYZ270618C00010000";
  private static final String PUT = "XYZ270618P00010000";

  @TempDir Path folder;

  @Test
  void booksAndSequenceNumbersOutliveAFullRestartAndAKilledNode() throws Exception {
    Files.writeString(folder.resolve("chain.csv"), "symbol\n" + CALL + "\n" + PUT + "\n");
    Files.writeString(
        folder.resolve("venue.conf"),
        "cluster.failure-timeout = 10s\n"
            + member("BUYER", "")
            + member("SELLER", "")
            + member("RAW", "")
            + member("JAVA", "")
            + member("COPY", "drop-copy-of = [RAW, JAVA]")
            + member("CAUTIOUS", "cancel-on-disconnect = on"));
    try (LocalVenue venue = start()) {
      tradeAcrossNodes(venue);
    }
    try (LocalVenue venue = start()) {
      goOnAfterTheRestart(venue);
      failOver(venue);
    }
  }

  private void tradeAcrossNodes(LocalVenue venue) throws Exception {
    try (StockMember seller = new StockMember("SELLER", venue.fixPort(0), folder);
        StockMember buyer = new StockMember("BUYER", venue.fixPort(1), folder)) {
      seller.send(
          "D",
          "11=S|54=2|38=10|40=2|44=1.00|59=1|50=DESK|1=ACCOUNT|77=O|453=1|448=P|447=D|452=4|55="
              + CALL);
      seller.expect("34=2|150=0");
      buyer.send("D", "11=B|54=1|38=4|40=2|44=1.00|55=" + CALL);
      buyer.expect("150=0");
      buyer.expect("150=F|39=2|32=4|31=1.00");
      seller.expect("150=F|39=1|151=6");
    }
  }

  private void goOnAfterTheRestart(LocalVenue venue) throws Exception {
    try (StockMember seller = new StockMember("SELLER", venue.fixPort(2), folder);
        StockMember buyer = new StockMember("BUYER", venue.fixPort(0), folder)) {
      buyer.send("D", "11=B|54=1|38=6|40=2|44=1.00|55=" + CALL);
      buyer.expect("150=8|58=duplicate*");
      buyer.send("D", "11=C|54=1|38=6|40=2|44=1.00|55=" + CALL);
      buyer.expect("150=0");
      buyer.expect("150=F|32=6");
      seller.expect("150=F|11=S|39=2|14=10|57=DESK|1=ACCOUNT|77=O|448=P|452=4");
      assertThat(seller.sessionTraffic).as("no reset, resend or reject").containsExactly("A", "A");
      assertThat(buyer.sessionTraffic).as("no reset, resend or reject").containsExactly("A", "A");
    }
  }

  private void failOver(LocalVenue venue) throws Exception {
    int doomed = venue.nodeOf(Address.series(CALL));
    int survivor = (doomed + 1) % 3;
    RawMember raw = rest("RAW", venue.fixPort(doomed), CALL);
    RawMember cautious = rest("CAUTIOUS", venue.fixPort(doomed), PUT);
    News news = new News();
    News copies = new News();
    try (FixClient backOffice =
            FixClient.member("COPY", secretOf("COPY"))
                .node("127.0.0.1", venue.fixPort(doomed))
                .node("127.0.0.1", venue.fixPort(survivor))
                .connect(copies);
        FixClient client =
            FixClient.member("JAVA", secretOf("JAVA"))
                .node("127.0.0.1", venue.fixPort(doomed))
                .node("127.0.0.1", venue.fixPort(survivor))
                .connect(news)) {
      client.enter(Order.simple("BEFORE", Side.SELL, 1, CALL).limit(Price.DOLLAR));
      news.expect("BEFORE ACCEPTED, 1 open", "BEFORE FILLED 1 at 1.00, 0 open");
      // RAW never reads that fill.
      client.enter(Order.simple("DURING", Side.SELL, 2, CALL).limit(Price.DOLLAR));
      venue.killNode(doomed);
      client.enter(Order.simple("AFTER", Side.SELL, 3, CALL).limit(Price.DOLLAR));
      news.expect(
          "DURING ACCEPTED, 2 open",
          "DURING FILLED 2 at 1.00, 0 open",
          "AFTER ACCEPTED, 3 open",
          "AFTER FILLED 3 at 1.00, 0 open");
      assertThat(missed(raw, venue.fixPort(survivor), 3))
          .map(report -> value(report, 14) + " " + value(report, 1))
          .containsExactly("1 ACCOUNT", "3 ACCOUNT", "6 ACCOUNT");
      backOffice.enter(Order.simple("NO", Side.SELL, 1, CALL).limit(Price.DOLLAR));
      copies.expect(
          "RAW REST ACCEPTED, 10 open",
          "RAW REST FILLED 1 at 1.00, 9 open",
          "RAW REST FILLED 2 at 1.00, 7 open",
          "RAW REST FILLED 3 at 1.00, 4 open",
          "JAVA BEFORE ACCEPTED, 1 open",
          "JAVA BEFORE FILLED 1 at 1.00, 0 open",
          "JAVA DURING ACCEPTED, 2 open",
          "JAVA DURING FILLED 2 at 1.00, 0 open",
          "JAVA AFTER ACCEPTED, 3 open",
          "JAVA AFTER FILLED 3 at 1.00, 0 open",
          "NO REFUSED, 0 open member-limit");
      raw.expectNothing();
      raw.logOut();
    }
    try (PostgresJournal journal = venue.openJournal()) {
      StoredReports stored = new StoredReports(journal, "CAUTIOUS");
      Eventually.isTrue(() -> !stored.from(2, 1).isEmpty());
    }
    assertHas(missed(cautious, venue.fixPort(survivor), 1).get(0), "150=4|58=disconnect");
    cautious.logOut();
  }

  private static RawMember rest(String id, int port, String symbol) throws Exception {
    RawMember member = new RawMember(id, secretOf(id)).open(port);
    member.logOn("");
    member.send("D", "11=REST|1=ACCOUNT|54=1|38=10|40=2|44=1|55=" + symbol);
    member.expect("150=0");
    return member;
  }

  /** Logs on with the old numbers, and reads so many reports, with no gap in the numbers. */
  private static List<String> missed(RawMember member, int port, int count) throws Exception {
    int expected = member.nextIn;
    member.close();
    int logon = Integer.parseInt(value(member.open(port).logOn("|789=" + expected), 34));
    expected += expected == logon ? 1 : 0;
    List<String> reports = new ArrayList<>();
    while (reports.size() < count || expected <= logon) {
      String message = member.read();
      assertHas(message, "34=" + expected);
      expected =
          value(message, 35).equals("4") ? Integer.parseInt(value(message, 36)) : expected + 1;
      if (value(message, 35).equals("8")) {
        reports.add(message);
      }
    }
    member.nextIn = expected;
    return reports;
  }

  private LocalVenue start() throws Exception {
    return LocalVenue.start(
        folder.resolve("data"),
        3,
        "--config=" + folder.resolve("venue.conf"),
        "--listing=" + folder.resolve("chain.csv"),
        "--trade-date=2027-01-04");
  }
}
