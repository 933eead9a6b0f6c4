package io.strikebook.http;

import static io.strikebook.http.HttpUser.line;
import static io.strikebook.http.HttpUser.lines;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.cli.Main;
import io.strikebook.fixture.Eventually;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.FeedRow;
import io.strikebook.local.LocalVenue;
import io.strikebook.protocol.Price;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Listing, the feed, halts, sessions, the commands, health and the rule lab. */
abstract class OperatingCases extends HttpCases {
  @Test
  void aClassListedOnOneNodeTradesOnTheOtherAtOnce() {
    JsonNode listed = list("'tick':'0.25','edition':'edgx-2020'");

    assertThat(line(listed, "settings/tick", "settings/drill-periods")).isEqualTo("0.25 3");
    assertThat(seller.get("/classes/" + root)).isEqualTo(listed);
    assertThat(seller.order(id("A"), "sell", 1, call10, "5.55").problem(422)).startsWith("tick: ");
    seller.order(id("B"), "sell", 1, call10, "5.75").ok();
  }

  @Test
  void aListingWithOneFaultListsNothing() {
    String path = "/classes/" + root;

    assertThat(operator.send("PUT", path, "{'settings':{'tik':'0.05'}}").problem(400))
        .contains("the nearest is tick");
    assertThat(
            operator
                .send(
                    "PUT",
                    path,
                    "{'series':[{'symbol':'%s'},{'symbol':'%s200117C00010000'}]}"
                        .formatted(call10, root))
                .problem(400))
        .startsWith("series/1/symbol: ")
        .contains("expired");
    assertThat(operator.send("GET", path, "").problem(404)).contains("not listed");
  }

  @Test
  void theListCommandAddsAFilesLiveSeriesAndKeepsTheClassesSettings(@TempDir Path folder)
      throws IOException {
    list("'tick':'0.25'");
    String fresh = root + "351221P00010000";
    String expired = root + "200117C00010000";
    Path file =
        Files.write(
            folder.resolve("tomorrow.csv"),
            List.of("symbol,bid,ask", call10 + ",,", expired + ",,", fresh + ",1.25,1.75"));
    Path old = Files.write(folder.resolve("old.csv"), List.of("symbol", expired));
    String data = "--data=" + venue.folder().path();

    assertThat(command("list", file.toString(), data))
        .startsWith("0 ")
        .containsPattern("class " + root + " .* 3 series");
    assertThat(line(operator.get("/classes/" + root), "settings/tick")).isEqualTo("0.25");
    Eventually.passes(
        () -> assertThat(operator.get("/books/" + fresh).toString()).contains("1.25", "1.75"));
    assertThat(command("list", old.toString(), data))
        .startsWith("2 ")
        .contains("expired before the trading day");
  }

  @Test
  void theLargestBatchKeepsEachInstrumentsOrder() {
    list("");
    List<FeedRow> rows = new ArrayList<>();
    for (long i = 1; i <= 5_000; i++) {
      rows.add(FeedRow.away(call10, i * Price.CENT, (i + 1) * Price.CENT));
      rows.add(FeedRow.stock(root, (i + 1) * Price.CENT, i * Price.CENT));
    }

    ApiClient.local(feed.port(), feed.token()).feed(rows);

    assertThat(line(buyer.get("/books/" + call10), "awayBid", "awayAsk")).isEqualTo("50.00 50.01");
    assertThat(line(buyer.get("/stocks/" + root), "bid", "ask")).isEqualTo("50.01 50.00");
  }

  @Test
  void aFeedsZeroIsAMissingSideAndItsNoiseIsDropped() {
    list("");

    feed(
            away(call10, "0.00", "0.05"),
            "{'type':'stock','symbol':'%s','bid':10.100000000000001,'ask':0}".formatted(root))
        .ok();

    JsonNode book = buyer.get("/books/" + call10);
    JsonNode stock = buyer.get("/stocks/" + root);
    assertThat(line(book, "awayAsk") + " " + line(stock, "bid")).isEqualTo("0.05 10.10");
    assertThat(List.of(book.path("awayBid"), stock.path("ask"))).allMatch(JsonNode::isNull);
  }

  @Test
  void aBatchWithOneBadRowIsRefusedWhole() {
    list("");
    Map<String, String> causes =
        Map.of(
            "{'type':'bands','symbol':'%s','low':'11','high':'9'}".formatted(root),
            "rows/1: the lower band 11.00 is above the upper band 9.00",
            "{'type':'sale','symbol':'%s','price':'0'}".formatted(call10),
            "rows/1: the price 0.00 is outside",
            "{'type':'away','symbol':'%s','bid':-1.5}".formatted(call10),
            "rows/1: the bid -1.50 is outside",
            "{'type':'away','symbol':'%s','offer':'1'}".formatted(call10),
            "rows/1/offer: is not a field here",
            away(root + "351221P00010000", "1", "2"),
            "rows/1/symbol: the series " + root + "351221P00010000 is not listed",
            "null",
            "rows/1: must be a JSON object");

    causes.forEach(
        (row, cause) -> {
          HttpUser.Reply reply = feed(away(call10, "1.00", "2.00"), row);
          assertThat(reply.problem(400)).startsWith(cause);
          assertThat(reply.json().path("row").asInt()).isEqualTo(2);
        });
    assertThat(line(buyer.get("/books/" + call10), "awayBid", "awayAsk")).isEqualTo("5.00 6.00");
  }

  @Test
  void aSaleBeforeAHaltElectsItsStopAndOneAfterItDoesNot() {
    list("");
    for (String stop : List.of("5.50", "5.80")) {
      buyer
          .post(
              "/orders",
              "{'clientOrderId':'%s','symbol':'%s','side':'buy','quantity':1,'price':'%s','stopPrice':'%s'}"
                  .formatted(id(stop), call10, stop, stop))
          .ok();
    }

    feed(
            "{'type':'sale','symbol':'%s','price':'5.50'}".formatted(call10),
            "{'type':'halt','symbol':'%s'}".formatted(root),
            "{'type':'sale','symbol':'%s','price':'5.80'}".formatted(call10),
            "{'type':'bands','symbol':'%s','low':'9','high':'11'}".formatted(root),
            "{'type':'price-test','symbol':'%s','on':true}".formatted(root))
        .ok();

    assertThat(line(buyer.get("/stocks/" + root), "low", "high", "priceTest", "halted"))
        .isEqualTo("9.00 11.00 true true");
    feed("{'type':'resume','symbol':'%s'}".formatted(root)).ok();
    assertThat(lines(buyer.get("/books/" + call10).path("bids"), "price")).containsExactly("5.50");
  }

  @Test
  void aHaltHoldsInItsOwnBookOnlyUntilItIsLifted() {
    list("");
    String halt = "{'instrument':'%s'}".formatted(call10.toLowerCase(Locale.ROOT));

    assertThat(operator.post("/halt", halt).ok().toString()).contains("\"halted\":[\"" + call10);
    assertThat(seller.get("/books/" + call10).path("state").asText()).isEqualTo("halted");
    assertThat(seller.get("/books/" + call15).path("state").asText()).isEqualTo("open");
    operator.post("/resume", halt).ok();
    assertThat(seller.get("/books/" + call10).path("state").asText()).isEqualTo("open");
  }

  @Test
  void aRepeatedCloseEndsNoLaterDay() {
    list("");
    buyer.order(id("day"), "buy", 1, call10, "5.10").ok();
    String today = operator.get("/status").path("tradeDate").asText();
    String close = "{'tradeDate':'" + today + "'}";

    assertThat(line(operator.post("/session/closing", "").ok(), "closing")).isEqualTo("true");
    JsonNode closed = operator.post("/session/close", close).ok();
    assertThat(line(closed, "session")).isEqualTo("closed");
    assertThat(line(closed, "tradeDate")).isGreaterThan(today);
    awaitOrder(buyer, id("day"), "expired 0");
    assertThat(line(operator.post("/session/open", "{'session':'global'}").ok(), "session"))
        .isEqualTo("global");
    operator.post("/session/open", "").ok();
    assertThat(line(operator.post("/session/close", close).ok(), "tradeDate", "session"))
        .isEqualTo(line(closed, "tradeDate") + " regular");
  }

  @Test
  void theCommandsFindTheVenueByItsFolderOrItsAddress() {
    list("");
    String data = "--data=" + venue.folder().path();
    String url = "--url=http://127.0.0.1:" + venue.httpPort(1);

    assertThat(command("halt", root, data)).startsWith("0 ").contains("halted: " + root);
    assertThat(command("resume", root, url, "--token=" + operator.token()))
        .startsWith("0 ")
        .doesNotContain("halted: " + root);
    assertThat(command("close", "--soon", data)).contains("the regular session is closing");
    assertThat(command("close", data)).contains(": closed");
    assertThat(command("open", data)).contains("the regular session is open");
    assertThat(
            lines(
                HttpUser.parse(command("status", "--json", data).substring(2)).path("nodes"),
                "status"))
        .containsExactly("up", "up");
    assertThat(command("halt", "NOSUCH", data))
        .isEqualTo("2 strikebook: instrument: the class 'NOSUCH' is not listed");
    assertThat(command("open", url, "--token=" + buyer.token())).startsWith("2 ").contains("role");
    assertThat(command("status", "--url=http://127.0.0.1:" + LocalVenue.freePorts(), "--token=x"))
        .startsWith("1 ")
        .contains("does not answer");
  }

  @Test
  void statusListsAShutSeriesUntilTheOperatorForcesItOpen() {
    list("");
    String data = "--data=" + venue.folder().path();
    String instrument = "{'instrument':'" + call10 + "'}";
    operator.post("/halt", instrument).ok();
    buyer.order(id("B"), "buy", 1, call10, "5.50").ok();
    seller.order(id("S"), "sell", 1, call10, "5.40").ok();
    assertThat(operator.post("/force-open", instrument).problem(422)).contains("halted");
    operator.post("/resume", instrument).ok();

    assertThat(command("status", data)).contains("shut: " + call10 + "  too-wide");
    assertThat(command("force-open", root, data)).startsWith("0 ").doesNotContain(call10);
    awaitOrder(buyer, id("B"), "filled 1");
    operator.post("/force-open", instrument).ok();
  }

  @Test
  void aMemberTripsItsOwnLimitAndOnlyTheOperatorEndsTheOperatorsLockout() {
    list("");
    String data = "--data=" + venue.folder().path();
    String scope = "{'underlying':'" + root + "'}";
    String limits = "{'limits':[{'value':1650,'window':'%s','underlying':'" + root + "'}]}";
    assertThat(seller.send("PUT", "/risk/limits", limits.formatted("5ms")).problem(400))
        .contains("100ms");
    seller.send("PUT", "/risk/limits", limits.formatted("1h")).ok();
    seller.order(id("S"), "sell", 9, call10, "5.50").ok();
    buyer.order(id("B"), "buy", 3, call10, "5.50").ok();

    awaitOrder(seller, id("S"), "cancelled 3");
    assertThat(seller.order(id("S2"), "sell", 1, call15, "2.50").problem(422)).startsWith("risk");
    assertThat(lines(seller.get("/risk").path("limits"), "used", "window"))
        .containsExactly("1650.00 3600s");
    assertThat(command("status", data)).contains("member SELLER  locked out of " + root);
    assertThat(seller.post("/risk/reset", scope).ok().path("lockouts")).isEmpty();
    assertThat(seller.post("/risk/kill", scope).ok().path("lockouts")).hasSize(1);
    assertThat(seller.post("/risk/reset?underlying=" + root, "").problem(400))
        .contains("underlying");
    assertThat(seller.post("/risk/kill", "{'underlying':'NOPE','lockOut':false}").problem(422))
        .contains("not a listed");
    operator.post("/members/SELLER/risk/reset", scope).ok();
    seller.order(id("S3"), "sell", 1, call15, "2.50").ok();

    assertThat(command("kill-switch", "seller", "--underlying=" + root, data))
        .contains("the operator used");
    awaitOrder(seller, id("S3"), "cancelled 0");
    operator.post("/members/SELLER/risk/kill", scope).ok();
    assertThat(seller.post("/risk/reset", "").problem(422)).contains("the operator's reset");
    buyer.post("/members/SELLER/risk/reset", scope).problem(403);
    operator.post("/members/NOBODY/risk/kill", "").problem(404);
    assertThat(command("risk-reset", "SELLER", data)).startsWith("0 ").doesNotContain("locked out");
    assertThat(operator.get("/members/SELLER/risk").path("lockouts")).isEmpty();
    assertThat(lines(operator.get("/members").path("members"), "member"))
        .contains("BUYER", "SELLER");
    seller.send("PUT", "/risk/limits", "{'limits':[]}").ok();
  }

  @Test
  void healthAndTheDocumentNeedNoToken() {
    assertThat(HttpUser.page(feed.port(), "/health/live").statusCode()).isEqualTo(200);
    assertThat(HttpUser.page(feed.port(), "/health/ready").statusCode()).isEqualTo(200);
    assertThat(HttpUser.parse(HttpUser.page(feed.port(), "/api/v1/openapi.json").body()))
        .isEqualTo(OpenApi.DOCUMENT);
    assertThat(buyer.send("GET", "/nothing", "").json().path("detail").asText())
        .contains("no route");
    buyer.send("PATCH", "/orders", "").problem(405);
    Eventually.passes(
        () ->
            assertThat(operator.get("/cluster").path("nodes"))
                .allMatch(n -> n.hasNonNull("pulse")));
  }

  @Test
  void anyNodeGivesTheMetricsOfAll() {
    List<String> names = operator.get("/cluster").findValuesAsText("name");

    for (HttpUser caller : List.of(operator, feed)) {
      JsonNode nodes = caller.get("/cluster/metrics");
      assertThat(nodes.findValuesAsText("name")).hasSize(2).hasSameElementsAs(names);
      assertThat(nodes.findValuesAsText("samples"))
          .allMatch(samples -> samples.contains("\nstrikebook_ready 1.0\n"))
          .noneMatch(samples -> samples.contains("strikebook_http_requests"))
          .doesNotHaveDuplicates();
    }
    buyer.send("GET", "/cluster/metrics", "").problem(403);
  }

  @Test
  void theLabShowsWhereTheEditionsDiffer() {
    assertThat(buyer.get("/lab/scenarios").path("scenarios").toString())
        .contains("drill-market-order");
    JsonNode text = buyer.get("/lab/scenarios/drill-market-order").path("text");

    JsonNode run =
        buyer
            .send(
                "POST", "/lab/runs", HttpRequest.BodyPublishers.ofString("{\"text\":" + text + "}"))
            .ok();

    JsonNode step =
        run.path("steps")
            .valueStream()
            .filter(s -> s.path("differs").asBoolean())
            .findFirst()
            .orElseThrow();
    assertThat(lines(step.at("/answers/edgx-2022"), "text")).contains("cancel M1 1 drill-through");
    assertThat(lines(step.at("/answers/edgx-2023"), "text", "explanation"))
        .anyMatch(answer -> answer.startsWith("rest M1 1@7.90 drill=7.90 D"));
    assertThat(buyer.post("/lab/runs", "{'text':'class XYZ\\nordr'}").problem(422))
        .startsWith("line 2: ");
  }

  /** Runs a command, and gives its exit status and all that it printed. */
  static String command(String... arguments) {
    StringWriter said = new StringWriter();
    PrintWriter writer = new PrintWriter(said, true);
    int status = Main.commandLine().setOut(writer).setErr(writer).execute(arguments);
    return status + " " + said.toString().strip();
  }
}
