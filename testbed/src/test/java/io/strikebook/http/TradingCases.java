package io.strikebook.http;

import static io.strikebook.http.HttpUser.line;
import static io.strikebook.http.HttpUser.lines;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.fixture.Eventually;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Orders of every kind, with the buyer on one node and the seller on the other. */
abstract class TradingCases extends HttpCases {
  @Test
  void anOrderTradesIsReplacedAndIsCancelled() {
    list("");
    JsonNode accepted = seller.order(id("S"), "sell", 10, call10, "5.50").ok();
    buyer.order(id("B"), "buy", 4, call10, "market").ok();
    awaitOrder(seller, id("S"), "live 4");

    String replace = "{'clientOrderId':'%s','quantity':9,'price':'5.60'}".formatted(id("S2"));
    JsonNode replaced = seller.send("PUT", "/orders/" + id("S"), replace).ok();
    assertThat(seller.send("PUT", "/orders/" + id("S"), replace).ok()).isEqualTo(replaced);
    assertThat(lines(buyer.get("/books/" + call10).path("offers"), "quantity", "price"))
        .containsExactly("5 5.60");
    assertThat(lines(seller.get("/orders").path("orders"), "clientOrderId")).contains(id("S2"));
    seller.send("DELETE", "/orders/" + id("S2"), "").ok();

    assertThat(seller.send("DELETE", "/orders/" + id("S2"), "").problem(404))
        .startsWith("unknown-order");
    JsonNode reports = seller.get("/reports?after=" + (accepted.path("number").asLong() - 1));
    assertThat(lines(reports.path("reports"), "event", "order/open", "fill/price", "reason"))
        .containsExactly(
            "accepted 10 - -",
            "filled 6 5.50 -",
            "replaced 5 - -",
            "cancelled 0 - user",
            "cancel-refused - - unknown-order");
    assertThat(
            lines(
                buyer.get("/books/" + call10 + "/trades").path("trades"),
                "number",
                "quantity",
                "price",
                "kind"))
        .containsExactly("1 4 5.50 incoming-buy");
  }

  @Test
  void aRepeatedComplexOrderIsComparedInEveryInstructionWhicheverWayItsLegsAreWritten() {
    list("");
    for (int ratio : List.of(1, -1)) {
      String order =
          "{'clientOrderId':'%s','side':'buy','quantity':1,'price':'-4.00','legs':[{'symbol':'%s','ratio':%d},{'symbol':'%s','ratio':%d}],'coa':"
              .formatted(id("C" + ratio), call10, ratio, call15, -ratio);
      JsonNode first = buyer.post("/orders", order + "false}").ok();

      assertThat(buyer.post("/orders", order + "false}").ok()).isEqualTo(first);
      assertThat(buyer.post("/orders", order + "true}").problem(409)).startsWith("duplicate");
    }
  }

  @Test
  void anOrderShowsItsInstructionsAndBookingAndKeepsThemThroughAReplace() {
    list("");
    String order =
        "{'clientOrderId':'%s','symbol':'%s','side':'buy','quantity':5,'price':'5.10','postOnly':true,'priceAdjust':'once','selfTradePrevention':'decrement','selfTradeGroup':'G','expiresAt':'2035-01-02T10:00:00-05:00','timeInForce':'gtd','account':'%s','positionEffect':'close','parties':[{'id':'P','role':4,'subIds':[{'id':'S','type':1}]}],'text':'note'}"
            .formatted(id("A"), call10, root);
    String path = "/orders/" + id("A");
    buyer.post("/orders", order).ok();
    buyer.order(id("OTHER"), "buy", 1, call10, "5.10").ok();

    String replace = "{'clientOrderId':'%s','quantity':4,'price':'5.10','postOnly':%s}";
    assertThat(buyer.send("PUT", path, replace.formatted(id("R1"), false)).problem(422))
        .contains("post-only instruction");
    assertThat(buyer.send("DELETE", path + "?side=sell", "").problem(422)).contains("side");
    assertThat(buyer.send("DELETE", "/orders", "{'scope':'" + root + "'}").problem(400))
        .contains("no body");
    assertThat(buyer.post("/orders?sweep=true", order).problem(400)).contains("sweep");
    assertThat(buyer.post("/orders", order.replace("note", "\u20ac")).problem(400))
        .startsWith("text");
    JsonNode replaced =
        buyer.send("PUT", path, replace.formatted(id("R2"), true)).ok().path("order");
    assertThat(
            HttpUser.line(
                replaced,
                "postOnly",
                "priceAdjust",
                "selfTradePrevention",
                "selfTradeGroup",
                "goodTill",
                "account",
                "positionEffect",
                "parties/0/subIds/0/id",
                "text"))
        .isEqualTo("true once decrement G 2035-01-02 " + root + " close S note");
    assertThat(replaced.path("expiresAt").asText()).startsWith("2035-01-02T15:00:00");
    assertThat(buyer.send("DELETE", "/orders?account=" + root, "").ok().path("count").asInt())
        .isOne();
    awaitOrder(buyer, id("R2"), "cancelled 0");
    awaitOrder(buyer, id("OTHER"), "live 0");
  }

  @Test
  void aRepeatedPostOnAnyNodeEntersNothingTwice() {
    list("");

    List<HttpUser.Reply> replies =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(i -> member("BUYER", i % 2).order(id("A"), "buy", 3, call10, "5.10"))
            .toList();

    assertThat(replies.stream().map(HttpUser.Reply::ok).distinct()).hasSize(1);
    assertThat(replies).filteredOn(reply -> reply.status() == 201).hasSize(1);
    assertThat(buyer.order(id("A"), "buy", 4, call10, "5.10").problem(409)).startsWith("duplicate");
    String same =
        "{'clientOrderId':'%s','side':'buy','quantity':3,'symbol':'%s','price':'5.10'"
            .formatted(id("A"), call10);
    assertThat(buyer.post("/orders", same + ",'allSessions':true}").problem(409))
        .startsWith("duplicate");
    assertThat(lines(buyer.get("/books/" + call10).path("bids"), "quantity", "price"))
        .containsExactly("3 5.10");
  }

  @Test
  void aRefusalGivesTheRulebooksReasonAndItsFigures() {
    list("");

    HttpUser.Reply reply = buyer.order(id("A"), "buy", 1, call10, "7.05");

    assertThat(reply.problem(422)).startsWith("fat-finger: ").contains("7.05", "6.00");
    assertThat(line(reply.json(), "reason")).isEqualTo("fat-finger");
    assertThat(buyer.order(id("B"), "buy", 1_000_000_000_000L, call10, "5").problem(422))
        .startsWith("invalid: ");
    assertThat(buyer.order(id("C"), "buy", 1, root + "351221P00010000", "5").problem(422))
        .contains("not listed");
  }

  @Test
  void aSpreadWrittenInReverseLegsAgainstQuotes() {
    list("'coa':'off'");
    JsonNode quoted =
        seller
            .post(
                "/quotes",
                """
                {'id':'Q','quotes':[
                  {'symbol':'%s','bid':'5.20','bidSize':10,'ask':'5.60','askSize':10},
                  {'symbol':'%s','bid':'2.40','bidSize':10},
                  {'symbol':'%s351221P00010000','ask':'1','askSize':1}]}
                """
                    .formatted(call10, call15, root))
            .ok();
    assertThat(line(quoted, "count", "refused/0/reason")).isEqualTo("2 invalid");

    JsonNode accepted =
        buyer
            .post(
                "/orders",
                """
                {'clientOrderId':'%s','side':'sell','quantity':2,'price':'-3.20','timeInForce':'ioc',
                 'legs':[{'symbol':'%s','ratio':1},{'symbol':'%s','ratio':-1}]}
                """
                    .formatted(id("A"), call15, call10))
            .ok();

    awaitOrder(buyer, id("A"), "filled 2");
    assertThat(
            lines(
                buyer.get("/reports?after=" + accepted.path("number")).path("reports"),
                "fill/symbol",
                "fill/side",
                "fill/price"))
        .containsExactly("- - -3.20", call15 + " sell 2.40", call10 + " buy 5.60");
    assertThat(lines(buyer.get("/books/" + spread + "/trades").path("trades"), "price", "kind"))
        .containsExactly("3.20 legged");
    assertThat(line(seller.send("DELETE", "/quotes?scope=" + root, "").ok(), "count"))
        .isEqualTo("2");
    assertThat(buyer.get("/books/" + call10).path("offers")).isEmpty();
  }

  @Test
  void aQccCrossesAtItsLegsPrices() {
    list("");
    feed("{'type':'stock','symbol':'%s','bid':'14.00','ask':'14.10'}".formatted(root)).ok();

    buyer
        .post(
            "/crosses",
            """
            {'kind':'qcc','clientOrderId':'%s','contraClientOrderId':'%s','side':'buy','quantity':1000,
             'legs':[{'symbol':'%s','ratio':100,'price':'14.05'},{'symbol':'%s','ratio':-1,'price':'5.50'}]}
            """
                .formatted(id("A"), id("B"), root, call10))
        .ok();

    awaitOrder(buyer, id("B"), "filled 1000");
    assertThat(line(buyer.get("/orders/" + id("A")), "averagePrice")).isEqualTo("8.55");
    Eventually.passes(
        () -> assertThat(line(buyer.get("/stocks/" + root), "trades")).isEqualTo("1"));
  }

  @Test
  void aMassCancelKeepsToItsScopeAndAMisspeltOneCancelsNothing() {
    list("");
    buyer.order(id("A"), "buy", 1, call10, "5.10").ok();
    buyer.order(id("B"), "buy", 1, call15, "2.10").ok();

    assertThat(buyer.send("DELETE", "/orders?scop=" + call10, "").problem(400))
        .contains("the nearest is scope");
    assertThat(buyer.send("POST", "/risk/kill?underlying=OTHER", "{}").problem(400))
        .contains("underlying", "go in the body");
    buyer.send("DELETE", "/orders?side=buy&scope=" + call10, "").ok();

    awaitOrder(buyer, id("A"), "cancelled 0");
    awaitOrder(buyer, id("B"), "live 0");
  }

  @Test
  void metricsCountWhatHappenedAndNameNoSeriesOrMember() {
    list("'drill-period':'50ms'");
    double trades = metric("strikebook_trades_total");
    double refusals = metric("strikebook_refusals_total{reason=\"tick\"}");
    double timers = metric("strikebook_timer_lateness_seconds_count");

    seller.order(id("S"), "sell", 1, call10, "5.10").ok();
    buyer.order(id("B"), "buy", 2, call10, "5.50").ok();
    buyer.order(id("T"), "buy", 1, call10, "5.11").problem(422);
    buyer
        .post(
            "/orders",
            "{'clientOrderId':'%s','side':'buy','quantity':1,'price':'2.50',%s}"
                .formatted(id("C"), spreadLegs))
        .ok();

    Eventually.passes(
        () -> {
          assertThat(metric("strikebook_trades_total")).isEqualTo(trades + 1);
          assertThat(metric("strikebook_refusals_total{reason=\"tick\"}")).isEqualTo(refusals + 1);
          assertThat(metric("strikebook_timer_lateness_seconds_count")).isGreaterThan(timers);
          for (String histogram :
              List.of(
                  "order_latency_seconds",
                  "commit_seconds",
                  "hold_seconds",
                  "recovery_seconds",
                  "batch_inputs")) {
            assertThat(metric("strikebook_" + histogram + "_bucket{le=\"+Inf\"}"))
                .as(histogram)
                .isPositive();
          }
        });
    assertThat(HttpUser.page(buyer.port(), "/metrics").body()).doesNotContain("351221", "BUYER");
  }

  /** The sum over both nodes. */
  private double metric(String name) {
    return IntStream.range(0, 2)
        .mapToObj(node -> HttpUser.page(venue.httpPort(node), "/metrics").body())
        .flatMap(String::lines)
        .filter(sample -> sample.startsWith(name + " "))
        .mapToDouble(sample -> Double.parseDouble(sample.substring(name.length())))
        .sum();
  }
}
