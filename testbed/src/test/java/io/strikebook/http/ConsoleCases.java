package io.strikebook.http;

import static io.strikebook.http.HttpUser.line;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.fixture.Eventually;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.FeedRow;
import io.strikebook.local.LocalVenue;
import io.strikebook.protocol.Price;
import io.strikebook.settings.Edition;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.openqa.selenium.Keys;

/** The console, in a real browser. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class ConsoleCases extends HttpCases {
  private static Browser browser;

  private final ApiClient feeder = ApiClient.local(feed.port(), feed.token());
  private final HttpUser trader = member("FIRM1", 0);
  private final String home = "http://127.0.0.1:" + venue.httpPort(1) + "/";

  @BeforeAll
  static void startBrowserAndMarket() {
    browser = new Browser();
    LocalVenue venue = HttpIT.venue;
    ApiClient.local(venue.httpPort(0), venue.file().operatorToken())
        .list(
            LargeChain.ROOT,
            Map.of("auction-period", "1s"),
            LargeChain.symbols().stream().map(Object::toString).toList());
    ApiClient feeder = ApiClient.local(venue.httpPort(0), venue.file().feedToken());
    feeder.feed(LargeChain.away(250));
    feeder.feed(
        FeedRow.stock(LargeChain.ROOT, 2_499_800, 2_500_100),
        FeedRow.bands(LargeChain.ROOT, 2_350_000, 2_597_500));
    new HttpUser(venue.httpPort(0), venue.secret("SELLER"))
        .post("/quotes", LargeChain.quotes())
        .ok();
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  @Order(1)
  void withoutATokenItAsksForOne() {
    browser.open(home);
    browser.type("[name=token]", "wrong", Keys.ENTER);
    browser.sees(".outcome", "not one that this venue knows");
    browser.picture("login");

    browser.type("[name=token]", trader.token(), Keys.ENTER);
    browser.sees("#who", "FIRM1");
    browser.press("Operate");
    browser.sees(".outcome", "needs the operator token");
  }

  @Test
  @Order(2)
  void anOrderIsEnteredChangedAndCancelledByKeyboard() {
    logIn();
    assertThat(browser.address()).doesNotContain(trader.token(), operator.token());
    browser.script("document.querySelector('.chain-grid').focus()");
    browser.keys(Keys.ARROW_DOWN, Keys.ARROW_RIGHT, "b", "3", Keys.TAB, "9.00", Keys.ENTER);
    browser.sees(".ticket .outcome", "The limit is too far through the market", "fat-finger: ");

    browser.type("[name=price]", "4.00", Keys.ENTER);
    browser.sees(".blotter tbody", "ACME Jan 15 ’27 251P", "buy 3 @ 4.00", "live");
    browser.press("Change");
    browser.keys(Keys.END, Keys.BACK_SPACE, "5", Keys.ENTER);
    browser.sees(".ladder", "34.05");
    browser.press("Cancel");
    browser.sees(".blotter tbody", "cancelledYou cancelled it");

    browser.click("[name=postOnly]");
    browser.click("[name=priceAdjust] [value=once]");
    browser.click("[name=selfTradePrevention] [value=oldest]");
    browser.type("[name=selfTradeGroup]", "desk", Keys.ENTER);
    browser.sees(".blotter tbody", "post only · adjust once · self-trade: cancel oldest in desk");
    browser.click("[name=postOnly]");
    browser.click("[name=sweep]");
    browser.click("[name=timeInForce] [value=ioc]");
    browser.type("[name=minQuantity]", "2", Keys.ENTER);
    browser.sees(".blotter tbody", "IOC · sweep · min 2", "minimum quantity could not be filled");
    trader.send("DELETE", "/orders", "").ok();
  }

  @Test
  @Order(3)
  void complexOrdersAndAuctionsRunFromTheTicket() {
    logIn();
    for (String cell :
        List.of("#" + LargeChain.call(245) + " .ask", "#" + LargeChain.call(255) + " .bid")) {
      browser.script(
          "document.querySelector(arguments[0]).dispatchEvent(new MouseEvent('click', {shiftKey: true, bubbles: true}))",
          cell);
    }
    browser.sees(".legs-market", "4.87 × 5.09");
    browser.type("[name=quantity]", "5");
    browser.type("[name=price]", "5.20", Keys.ENTER);
    browser.sees(".book h2", "ACME Jan 15 ’27 +245C −255C");
    browser.sees(".book-summary", "Legs4.87 × 5.09");
    browser.sees(".auctions tbody", "COA", "buy 5 @ 5.20", "Its period was over");
    browser.sees(".tape", "legged");
    browser.shoot("market-complex");

    browser.press("C-AIM");
    browser.type("[name=quantity]", "40");
    browser.type("[name=price]", "5.00", Keys.ENTER);
    browser.sees(".tape", "5.0040C-AIM");
    browser.press("Fills");
    browser.sees(".blotter", "sell 40 @ 5.00");
    browser.shoot("market-aim");

    // The venue keeps a buy-write as the reverse of what is entered here.
    browser.press("Complex");
    browser.click("[aria-label^='Remove Jan 15 ’27 245C']");
    browser.press("Add the stock");
    browser.type("[name=quantity]", "2");
    browser.type("[name=price]", "248.20", Keys.ENTER);
    browser.sees(".auctions tbody", "ACME +100 sh Jan 15 ’27 −255Cbuy 2 @ 248.20");
    browser.sees(".book h2", "ACME +100 sh Jan 15 ’27 −255C");
    browser.sees(".ladder .price.buy", "248.20");
  }

  @Test
  @Order(4)
  void aDrillThroughShowsAsAStaircaseWithItsCountdown() {
    String symbol = LargeChain.call(250);
    logIn();
    feeder.feed(FeedRow.away(symbol, 35_500, 52_000));
    for (int i = 0; i < 13; i++) {
      seller
          .order(id("S" + i), "sell", 8 + i * 7 % 23, symbol, Price.format(39_000 + i * 1_000))
          .ok();
      buyer
          .order(id("B" + i), "buy", 12 + i * 17 % 60, symbol, Price.format(36_000 - i * 500))
          .ok();
    }

    browser.click("[name=isMarket]");
    browser.type("[name=quantity]", "500", Keys.ENTER);

    browser.sees(".countdown", "Buy drill-through at", "period ends in");
    Eventually.passes(() -> assertThat(browser.count(".half.drilling")).isOne());
    String steps =
        "return Math.max(...[...document.querySelectorAll('.line.drill')]"
            + ".map(path => new Set(path.getAttribute('d').match(/V[\\d.]+/g)).size))";
    Eventually.passes(() -> assertThat((Long) browser.script(steps)).isGreaterThanOrEqualTo(8));
    browser.picture("market");
    // The ladder is drawn again at each step, which must not swallow a slow click.
    browser.clickSlowly(".ladder tr:last-child .price", Duration.ofMillis(1_500));
    browser.sees(".ticket button.primary", "Send sell");
    trader.send("DELETE", "/orders", "").ok();
    browser.sees(".countdown", "Away");
  }

  @Test
  @Order(5)
  void theWholeChainFollowsTheMarket() {
    // On a slow machine, the drill-through above has had the time to take all of this call's
    // offers.
    seller.order(id("far"), "sell", 1, LargeChain.call(250), "50.00").ok();
    logIn();
    browser.press("All");
    Eventually.passes(() -> assertThat(browser.count(".half.open")).isEqualTo(LargeChain.SERIES));

    feeder.feed(
        LargeChain.symbols().stream()
            .map(s -> FeedRow.away(s.toString(), Price.CENT, 999 * Price.DOLLAR))
            .toList());

    String moved =
        "return [...document.querySelectorAll('.half .ask.away')].filter(e => e.textContent == '999.00').length";
    Eventually.passes(
        () -> assertThat((Long) browser.script(moved)).isEqualTo(LargeChain.SERIES - 78));
    browser.shoot("market-all");

    browser.script("document.querySelector('.chain-grid').focus()");
    browser.keys(Keys.PAGE_DOWN, "]");
    browser.sees(".book h2", "ACME Jan 22 ’27 260C");
    browser.keys("m");
    browser.sees(".book h2", "ACME Jan 22 ’27 250C");
    browser.click(".chain-tools option:nth-child(2)");
    assertThat(browser.count(".chain-row:not([hidden]) [role=rowheader]")).isEqualTo(8 * 10);
  }

  @Test
  @Order(6)
  void aHostileIdStaysText() {
    String hostile = "<img src=x onerror=alert(1)>";
    trader.order(hostile, "buy", 1, LargeChain.call(240), "1.00").ok();

    logIn();

    browser.sees(".blotter tbody", hostile);
    assertThat(browser.count("main img")).isZero();
  }

  @Test
  @Order(7)
  void theOperatorHaltsAndResumes() {
    logIn();
    browser.press("Operate");
    browser.type("[name=instrument]", LargeChain.call(250), Keys.ENTER);
    browser.sees(".halts tbody", "ACME Jan 15 ’27 250C");
    assertThat(line(trader.get("/books/" + LargeChain.call(250)), "state")).isEqualTo("halted");
    browser.picture("operate");

    browser.click(".halts tbody button");
    browser.sees(".halts tbody", "Nothing is halted");

    list("");
    operator.post("/halt", "{'instrument':'" + call10 + "'}").ok();
    trader.order(id("M"), "buy", 1, call10, "market").ok();
    operator.post("/resume", "{'instrument':'" + call10 + "'}").ok();
    browser.sees(".shut tbody", root + " Dec 21 ’35 10C", "The market is too wide");
    browser.picture("shut");
    browser.press("Force open");
    browser.sees(".shut tbody", "No series is waiting to open");

    browser.press("Market");
    browser.press("Risk");
    browser.type("[name=limit]", "5000", Keys.ENTER);
    browser.sees(".risk tbody", "0 of 5,000 contracts today, all trading");
    trader.post("/risk/kill", "{}").ok();
    browser.sees(".lockout", "Locked out of all trading", "kill switch");
    browser.picture("risk");
    browser.press("Reset");
    Eventually.passes(() -> assertThat(trader.get("/risk").path("lockouts")).isEmpty());
  }

  @Test
  @Order(8)
  void theLabRunsAPickedOrAnEditedScenario() {
    logIn();
    browser.press("Rule lab");
    browser.sees(".differs", "cancel M1 1 drill-through", "rest M1 1@7.90 drill=7.90", "D2");
    assertThat(browser.count(".lab-results th")).isEqualTo(Edition.values().length);
    browser.picture("lab");

    browser.type("textarea", "class XYZ\n<b>x</b>", Keys.chord(Keys.CONTROL, Keys.ENTER));
    browser.sees(".outcome", "line 2", "<b>x</b>");
  }

  @Test
  @Order(9)
  void whenItsNodeIsKilledThePageShowsWhatMovesAndGoesOn() throws Exception {
    venue.startNode(2);
    logIn();
    browser.press("Cluster");
    Eventually.passes(() -> assertThat(browser.count(".node .chip.live")).isEqualTo(3));
    browser.picture("cluster");

    browser.sees(".placed", "ACME", "FIRM1");
    assertThat(operator.post("/cluster/kill", "{'node':'nobody'}").problem(422))
        .contains("no node");
    Eventually.passes(
        () -> {
          LargeChain.oneInEachShard().forEach(symbol -> trader.get("/books/" + symbol));
          assertThat(operator.get("/cluster").path("nodes"))
              .allSatisfy(
                  node ->
                      assertThat(node.path("shards").properties())
                          .filteredOn(shard -> shard.getKey().startsWith("ACME/"))
                          .hasSize(2));
        });
    browser.sees(".node.self", "ACME");
    browser.click(".node.self button");

    Eventually.passes(() -> assertThat(venue.isRunning(1)).isFalse());
    browser.sees(".events", "is gone");
    browser.sees("#link", "Live · :" + venue.httpPort(0));
    // A series that is idle starts on its new node only when it is asked for.
    HttpUser survivor = new HttpUser(venue.httpPort(0), trader.token());
    Eventually.passes(
        () -> {
          LargeChain.oneInEachShard().forEach(symbol -> survivor.get("/books/" + symbol));
          assertThat((String) browser.script("return document.querySelector('main').innerText"))
              .contains("s after the kill");
        });
    browser.shoot("cluster-moved");
    browser.press("Market");
    browser.sees("#" + LargeChain.call(249) + " .ask", "4.30");
    browser.click("#" + LargeChain.call(249) + " .ask");
    browser.keys(Keys.ENTER);
    browser.sees(".blotter tbody", "249Cbuy 1 @ 4.301 @ 4.30filled");

    venue.killNode(2);
    HttpUser last = new HttpUser(venue.httpPort(0), operator.token());
    for (JsonNode node : last.get("/cluster").path("nodes")) {
      if (node.path("self").asBoolean()) {
        last.post("/cluster/kill", "{'node':'" + node.path("name").asText() + "'}").ok();
      }
    }
    browser.sees("#stale", "Stale since", "No node answers");
    browser.shoot("market-stale");
  }

  private void logIn() {
    browser.open(
        "%s#member=%s&operator=%s&nodes=%d"
            .formatted(home, trader.token(), operator.token(), venue.httpPort(0)));
    browser.sees("#link", "Live");
    browser.sees(".book h2", "ACME Jan 15 ’27 ");
    browser.sees(".book-summary", "open");
  }
}
