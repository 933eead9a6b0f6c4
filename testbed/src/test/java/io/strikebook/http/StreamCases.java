package io.strikebook.http;

import static io.strikebook.http.HttpUser.line;
import static io.strikebook.http.HttpUser.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fixture.Eventually;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The WebSocket. */
abstract class StreamCases extends HttpCases {
  @Test
  void aSnapshotIsFollowedByNumberedUpdatesOnEitherNode() {
    list("'drill-period':'3s'");
    try (StreamClient here = new StreamClient(buyer);
        StreamClient there = new StreamClient(new HttpUser(seller.port(), null))) {
      there.send("{'op':'login','token':'" + feed.token() + "'}");
      for (StreamClient each : List.of(here, there)) {
        assertThat(
                each.subscribe("book", "'channel':'book','instrument':'" + call10 + "'")
                    .path("bids"))
            .isEmpty();
        assertThat(
                lines(
                    each.subscribe("chain", "'channel':'chain','root':'" + root + "'"), "awayBid"))
            .containsExactly("5.00", "2.00");
        each.subscribe("stock", "'channel':'stock','root':'" + root + "'");
      }

      seller.order(id("S"), "sell", 1, call10, "5.10").ok();
      buyer.order(id("B"), "buy", 3, call10, "5.90").ok();
      feed("{'type':'price-test','symbol':'%s','on':true}".formatted(root)).ok();

      for (StreamClient each : List.of(here, there)) {
        Eventually.passes(
            () -> {
              assertThat(lines(each.data("book"), "bids/0/quantity", "drills/0/buffer"))
                  .contains("2 0.20");
              assertThat(lines(each.items("chain"), "instrument", "last", "drilling"))
                  .contains(call10 + " 5.10 true")
                  .containsOnlyOnce(call15 + " - false");
              assertThat(lines(each.data("stock"), "priceTest")).containsExactly("false", "true");
            });
        each.await(message -> line(message, "type", "current").equals("heartbeat true"));
      }
    }
  }

  @Test
  void tradesAndReportsResumeOnAnotherNodeWithNothingMissedOrRepeated() {
    list("");
    long start = seller.order(id("S"), "sell", 10, call10, "5.50").ok().path("number").asLong();
    String trades = "'channel':'trades','instrument':'" + call10 + "'";
    try (StreamClient first = new StreamClient(seller)) {
      first.subscribe("trades", trades);
      first.subscribe("reports", "'channel':'reports','after':" + start);
      buyer.order(id("B1"), "buy", 1, call10, "5.50").ok();
      Eventually.passes(
          () -> {
            assertThat(lines(first.items("trades"), "number", "quantity")).containsExactly("1 1");
            assertThat(lines(first.items("reports"), "number")).containsExactly("" + (start + 1));
          });
    }
    buyer.order(id("B2"), "buy", 2, call10, "5.50").ok();

    try (StreamClient second = new StreamClient(member("SELLER", 0))) {
      second.subscribe("trades", trades + ",'after':1");
      second.subscribe("reports", "'channel':'reports','after':" + (start + 1));
      buyer.order(id("B3"), "buy", 3, call10, "5.50").ok();
      Eventually.passes(
          () -> {
            assertThat(lines(second.items("trades"), "number", "quantity"))
                .containsExactly("2 2", "3 3");
            assertThat(lines(second.items("reports"), "number", "fill/quantity"))
                .containsExactly((start + 2) + " 2", (start + 3) + " 3");
          });
    }
  }

  @Test
  void publicDataShowsNoMemberStopOrResponse() {
    list("'auction-period':'1s'");
    try (StreamClient anyone = new StreamClient(member("RETAIL", 1))) {
      anyone.subscribe("auctions", "'channel':'auctions'");
      anyone.subscribe("reports", "'channel':'reports'");
      anyone.subscribe("chain", "'channel':'chain','root':'" + root + "'");
      anyone.subscribe("series", "'channel':'book','instrument':'" + call10 + "'");
      anyone.subscribe("strategy", "'channel':'book','instrument':'" + spread + "'");
      buyer
          .post(
              "/orders",
              "{'clientOrderId':'%s','symbol':'%s','side':'buy','quantity':777,'price':'5.85','stopPrice':'5.85'}"
                  .formatted(id("stop"), call10))
          .ok();

      // On a busy machine a response can miss its auction; then another auction is run.
      int round = 0;
      while (!auctionWithResponses(anyone, ++round)) {
        assertThat(round).isLessThan(10);
      }

      awaitOrder(seller, id("good" + round), "filled 5");
      awaitOrder(seller, id("poor" + round), "cancelled 0");
      Eventually.passes(() -> assertThat(lines(anyone.data("strategy"), "last")).contains("2.90"));
      String shown =
          anyone.heard + " " + feed.get("/auctions") + feed.get("/books/" + spread + "/trades");
      assertThat(shown)
          .doesNotContain("BUYER", "SELLER", root + "-", "\"5.85\"", ":777", "\"2.97\"", ":333");
    }
  }

  @Test
  void aSeriesListedLaterGivesTheChainANewSnapshot() {
    list("");
    try (StreamClient listener = new StreamClient(buyer)) {
      listener.subscribe("chain", "'channel':'chain','root':'" + root + "','expiry':'2035-12-21'");

      String more = "{'series':[{'symbol':'%s351221P00010000'},{'symbol':'%s351121P00010000'}]}";
      operator.send("PUT", "/classes/" + root, more.formatted(root, root)).ok();

      listener.await(m -> line(m, "type").equals("snapshot") && m.path("data").size() == 3);
    }
  }

  @Test
  void aBadSubscriptionIsRefusedAndTheConnectionGoesOn() {
    list("");
    try (StreamClient listener = new StreamClient(buyer)) {
      listener.send(
          "{'op':'subscribe','id':'bad','channel':'book','instrument':'NOSUCH351221C00010000'}");

      assertThat(line(listener.awaitProblem(), "status", "detail"))
          .startsWith("400")
          .contains("not listed");
      listener.subscribe("good", "'channel':'stock','root':'" + root + "'");
    }
  }

  private boolean auctionWithResponses(StreamClient anyone, int round) {
    buyer
        .post(
            "/crosses",
            "{'kind':'c-aim','clientOrderId':'%s','contraClientOrderId':'%s','side':'buy','quantity':5,'price':'3.00',%s}"
                .formatted(id("agency" + round), id("initiator" + round), spreadLegs))
        .ok();
    Supplier<List<String>> ids =
        () ->
            anyone.items("auctions").stream()
                .filter(auction -> line(auction, "strategy", "ended").equals(spread + " -"))
                .map(auction -> line(auction, "id"))
                .toList();
    Eventually.passes(() -> assertThat(ids.get()).hasSize(round));
    String auction = ids.get().get(round - 1);
    String response =
        "{'clientOrderId':'%s','side':'sell','quantity':%d,'price':'%s','auctionId':'%s',%s}";
    seller.post(
        "/orders", response.formatted(id("poor" + round), 333, "2.97", auction, spreadLegs));
    HttpUser.Reply good =
        seller.post(
            "/orders", response.formatted(id("good" + round), 5, "2.90", auction, spreadLegs));
    assertThat(feed.get("/books/" + spread).path("offers")).isEmpty();
    Eventually.passes(
        () ->
            assertThat(lines(anyone.items("auctions"), "id", "ended"))
                .contains(auction + " period"));
    return good.status() == 201;
  }
}
