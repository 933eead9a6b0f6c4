package io.strikebook.fix;

import static io.strikebook.protocol.Price.CENT;
import static io.strikebook.protocol.Price.DOLLAR;
import static io.strikebook.protocol.Side.BUY;
import static io.strikebook.protocol.Side.SELL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.http.client.FeedRow;
import io.strikebook.local.Processes;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.protocol.fix.Cross;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Order;
import io.strikebook.protocol.fix.Quote;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The Java client, and through it the crosses and auctions, against a real node. */
@ExtendWith(SharedVenue.Resolver.class)
class FixClientIT {
  private final SharedVenue venue;
  private final SharedVenue.Chain chain;
  private final List<Leg> buyWrite;
  private final News news = new News();

  FixClientIT(SharedVenue venue) {
    this.venue = venue;
    chain = venue.list(Map.of("auction-period", "1s"));
    buyWrite = List.of(new Leg(chain.root(), 100), new Leg(chain.call(), -1));
    venue
        .feed()
        .feed(
            FeedRow.away(chain.call(), DOLLAR, 120 * CENT),
            FeedRow.stock(chain.root(), 10 * DOLLAR, 1_010 * CENT));
  }

  @Test
  void aWrongSecretIsNamedWhenTheClientGoesOnFromStoredNumbers(@TempDir Path store)
      throws Exception {
    String id = venue.newMember();
    FixClient.member(id, SharedVenue.secretOf(id))
        .node("127.0.0.1", venue.port())
        .storeIn(store)
        .connect(news)
        .close();
    assertThatThrownBy(
            () ->
                FixClient.member(id, "wrong")
                    .node("127.0.0.1", venue.port())
                    .storeIn(store)
                    .connect(news))
        .hasMessage(
            "the venue refused the logon: no member has this SenderCompID(49) and Password(554)");
  }

  @Test
  void ordersAndQuotes() throws Exception {
    try (FixClient client = venue.client().connect(news)) {
      client.enter(
          Order.simple("A", BUY, 5, chain.call())
              .limit(DOLLAR)
              .goodTill(LocalDate.of(2027, 2, 1))
              .allSessions());
      client.replace("B", "A", 6, 101 * CENT);
      news.expect("A ACCEPTED, 5 open", "B REPLACED, 6 open");
      client.quote(
          "Q",
          List.of(
              Quote.in(chain.call(), "q").offer(101 * CENT, 2),
              Quote.in(chain.put(), "bad").bid(1, 1)));
      news.expect("quotes Q [bad]", "B FILLED 2 at 1.01, 4 open", "q FILLED 2 at 1.01, 0 open");
      client.status("B");
      client.cancel("C", "NOPE");
      client.cancelQuotes("Z", chain.root());
      client.cancelOrders("X", chain.call());
      news.expect(
          "B STATUS, 4 open",
          "refused C unknown-order",
          "quotes Z []",
          "mass cancel X 1",
          "B CANCELLED, 0 open user");
    }
  }

  @Test
  void aCAimIsAnnouncedOnlyToThoseWhoAskAndAResponseImprovesIt() throws Exception {
    News responses = new News();
    RawMember deaf = venue.logOn();
    RawMember watcher = venue.open(venue.newMember());
    watcher.logOn("|384=1|372=6|385=R");
    try (FixClient initiator = venue.client().connect(news);
        FixClient responder = venue.client().auctionNotices().connect(responses)) {
      responses.onAuction =
          auction -> responder.enter(auction.response("R", 4, auction.price() + CENT));
      initiator.enter(
          Cross.aim(
              order("AGENCY", BUY, 10).capacity(Capacity.PRIORITY_CUSTOMER),
              order("CONTRA", SELL, 10),
              9 * DOLLAR));
      watcher.expect("35=6|28=N|54=2|27=10|44=-9.00|58=C-AIM|555=2|55=" + chain.root());
      responses.expect("R ACCEPTED, 4 open", "R FILLED 4 at -8.99, 0 open");
      news.expect(
          "AGENCY ACCEPTED, 10 open",
          "CONTRA ACCEPTED, 10 open",
          "AGENCY FILLED 4 at 8.99, 6 open",
          "AGENCY FILLED 6 at 9.00, 0 open",
          "CONTRA FILLED 6 at 9.00, 4 open",
          "CONTRA CANCELLED, 0 open auction-end");
      responder.enter(order("LATE", SELL, 1).limit(9 * DOLLAR).respondingTo("over"));
      responses.expect("LATE REFUSED, 0 open unknown-auction");
      initiator.enter(
          Cross.aim(order("A", BUY, 1), order("B", SELL, 1), 9 * DOLLAR)
              .autoMatch()
              .lastPriority());
      news.expect("A REFUSED, 0 open invalid", "B REFUSED, 0 open invalid");
    }
    deaf.expectNothing();
    deaf.logOut();
    watcher.logOut();
  }

  @Test
  void aQccTradesAtItsLegPricesUnlessItsShortSaleFailsThePriceTest() throws Exception {
    venue.feed().feed(FeedRow.priceTest(chain.root(), true));
    Map<String, Long> prices = Map.of(chain.root(), 10 * DOLLAR, chain.call(), 110 * CENT);
    try (FixClient client = venue.client().connect(news)) {
      client.enter(
          Cross.qcc(
              order("A", BUY, 1_000), order("B", SELL, 1_000).stockMark(StockMark.SHORT), prices));
      news.expect("A REFUSED, 0 open stock-limits", "B REFUSED, 0 open stock-limits");
      client.enter(
          Cross.qcc(
              order("C", BUY, 1_000),
              order("D", SELL, 1_000).stockMark(StockMark.SHORT_EXEMPT),
              prices));
      news.expect(
          "C ACCEPTED, 1000 open",
          "D ACCEPTED, 1000 open",
          "C FILLED 1000 at 8.90, 0 open",
          "D FILLED 1000 at 8.90, 0 open");
    }
  }

  @Test
  void aWrongSecretIsNamed() {
    assertThatThrownBy(
            () -> FixClient.member("M60", "wrong").node("127.0.0.1", venue.port()).connect(news))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("no member has this SenderCompID(49) and Password(554)");
  }

  @Test
  @Timeout(180)
  void theExampleTrades() throws Exception {
    String member = venue.newMember();
    String output =
        Processes.run(
            List.of(
                Processes.jdkTool("java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "../protocol/examples/FirstTrade.java",
                "" + venue.port(),
                member,
                SharedVenue.secretOf(member),
                chain.call(),
                "1.10"));
    assertThat(output)
        .containsPattern("buy-\\d+ FILLED 10 at 1.10, 0 open")
        .containsPattern("sell-\\d+ FILLED 10 at 1.10, 0 open");
  }

  private Order order(String id, Side side, long units) {
    return Order.complex(id, side, units, chain.root(), buyWrite);
  }
}
