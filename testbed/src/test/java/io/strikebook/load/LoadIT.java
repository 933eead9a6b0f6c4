package io.strikebook.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.checking.Invocation;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.FeedRow;
import io.strikebook.listing.GeneratedChain;
import io.strikebook.local.LocalVenue;
import io.strikebook.members.Access;
import io.strikebook.members.Chain;
import io.strikebook.session.Listing;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoadIT {
  @TempDir static Path folder;
  private static LocalVenue venue;

  @BeforeAll
  static void start() throws Exception {
    venue = LocalVenue.start(folder.resolve("data"), 1);
    List<String> series =
        GeneratedChain.on(LocalDate.of(2034, 1, 1), "YAK").stream()
            .limit(12)
            .map(Listing::symbol)
            .toList();
    ApiClient.local(venue.httpPort(0), venue.file().operatorToken()).list("YAK", Map.of(), series);
  }

  @AfterAll
  static void stop() throws Exception {
    venue.close();
  }

  @ParameterizedTest
  @CsvSource({
    "orders, true, --resting=40",
    "spreads, true, --strategies=6",
    "cancels, false, --drills=2",
    "quotes, false, --seed=2"
  })
  void everyRequestOfAFlowIsAnswered(String flow, boolean trades, String flag) throws Exception {
    Path page = folder.resolve(flow + ".html");
    String json =
        Invocation.of(
                "load",
                "--data=" + folder.resolve("data"),
                "--flow=" + flow,
                flag,
                "--members=2",
                "--series=5",
                "--rate=200",
                "--warm-up=1s",
                "--duration=1s",
                "--json",
                "--html=" + page)
            .succeeded();

    JsonNode step = new ObjectMapper().readTree(json).at("/steps/0");
    assertThat(step.get("sent").asLong()).isBetween(1L, 200L);
    assertThat(step.get("unanswered").asLong()).isZero();
    assertThat(step.get("refused").asLong()).isZero();
    assertThat(step.get("fills").asLong() > 0).isEqualTo(trades);
    assertThat(step.at("/latencyMillis/p99.99").asDouble()).isPositive();
    assertThat(step.at("/venue/inputsPerRow").asDouble()).isPositive();
    assertThat(page).content().contains("<polyline", "p99.99");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spreads", "members"})
  void everyClassTrades(String flow) {
    List<Long> before = List.of(trades("XYZ"), trades("YAK"));

    Invocation.of(
            "load",
            "--data=" + folder.resolve("data"),
            "--flow=" + flow,
            "--classes=2",
            "--members=4",
            "--series=10",
            "--strategies=4",
            "--rate=400",
            "--warm-up=1s",
            "--duration=1s")
        .succeeded();

    assertThat(trades("XYZ")).isGreaterThan(before.get(0));
    assertThat(trades("YAK")).isGreaterThan(before.get(1));
  }

  @Test
  void moreClassesThanAreListedAreRefused() {
    Invocation.of("load", "--data=" + folder.resolve("data"), "--classes=3")
        .assertEnded(2, "--classes 3 needs as many, but the venue lists 2");
  }

  @Test
  void brokenConnectionsLoseNothingAndRepeatNothing() throws Exception {
    int orders = 3_000;
    int breaks = 6;
    Access direct = Access.of(venue.file());
    List<String> series = List.of(Chain.read(direct.feedClients()).series().get(7).toString());
    direct
        .feedClients()
        .get(0)
        .feed(FeedRow.away(series.get(0), Prices.AWAY_BID, Prices.AWAY_OFFER));
    Answers answers = new Answers();
    Gauges before = Gauges.read(direct);
    try (BreakingRelay relay = new BreakingRelay(venue.fixPort(0), breaks)) {
      Access.Node node = new Access.Node("127.0.0.1", relay.port(), venue.httpPort(0));
      Access relayed =
          new Access(Collections.nCopies(2, node), direct.members(), direct.feedToken());
      Flow flow = new OrderFlow(series, 1);
      try (Traders traders = Traders.logOn(relayed, 5, 6, flow, answers)) {
        for (int round = 0; round < breaks; round++) {
          traders.enter(orders / breaks, (request, i) -> flow.write(request));
        }
        traders.clear();
      }
      assertThat(relay.connections()).isGreaterThan(breaks);
    }

    Gauges after = Gauges.read(direct);
    assertThat(answers.firstRefusal()).isEmpty();
    assertThat(after.growth(before, "strikebook_orders_total")).isEqualTo(orders);
    assertThat(answers.take().fills())
        .isPositive()
        .isEqualTo(2 * (long) after.growth(before, "strikebook_trades_total"));
  }

  @Test
  void aWrongSecretEndsTheRunWithTheVenuesWords() {
    Access right = Access.of(venue.file());
    Access wrong =
        new Access(right.nodes(), List.of(new Access.Login("FIRM7", "wrong")), right.feedToken());

    assertThatThrownBy(() -> Traders.logOn(wrong, 0, 1, request -> {}, new Answers()))
        .hasMessageStartingWith("the venue refused the logon: ");
  }

  /** How many trades there have been in a class's series. */
  private static long trades(String root) {
    ApiClient client = Access.of(venue.file()).feedClients().get(0);
    return Chain.read(client, root).series().stream()
        .map(symbol -> client.get("/books/" + symbol + "/trades?limit=1"))
        .mapToLong(latest -> latest.at("/trades/0/number").asLong())
        .sum();
  }
}
