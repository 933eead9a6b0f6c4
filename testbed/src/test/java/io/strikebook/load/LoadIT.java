package io.strikebook.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.access.VenueAccess;
import io.strikebook.checking.Invocation;
import io.strikebook.fixture.KeyStores;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.FeedRow;
import io.strikebook.listing.GeneratedChain;
import io.strikebook.local.LocalVenue;
import io.strikebook.participants.ListedClass;
import io.strikebook.session.SeriesListing;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javax.net.ServerSocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocketFactory;
import javax.net.ssl.TrustManagerFactory;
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
  private static SSLContext usualTls;

  @BeforeAll
  static void start() throws Exception {
    usualTls = SSLContext.getDefault();
    SSLContext.setDefault(selfSigned());
    venue = LocalVenue.start(folder.resolve("data"), 1);
    List<String> series =
        GeneratedChain.on(LocalDate.of(2034, 1, 1), "YAK").stream()
            .limit(12)
            .map(SeriesListing::symbol)
            .toList();
    ApiClient.local(venue.httpPort(0), venue.file().operatorToken()).list("YAK", Map.of(), series);
  }

  @AfterAll
  static void stop() throws Exception {
    SSLContext.setDefault(usualTls);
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

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void brokenConnectionsLoseNothingAndRepeatNothing(boolean tls) throws Exception {
    int orders = 3_000;
    int breaks = 6;
    VenueAccess direct = VenueAccess.of(venue.file());
    List<String> series =
        List.of(ListedClass.read(direct.feedClients()).series().get(7).toString());
    direct
        .feedClients()
        .get(0)
        .feed(FeedRow.away(series.get(0), FlowPrices.AWAY_BID, FlowPrices.AWAY_OFFER));
    ResponseTimes answers = new ResponseTimes();
    ClusterMetrics before = new Scraper(direct).read();
    ServerSocketFactory sockets =
        tls ? SSLServerSocketFactory.getDefault() : ServerSocketFactory.getDefault();
    try (BreakingRelay relay = new BreakingRelay(sockets, venue.fixPort(0), breaks)) {
      VenueAccess.Node node =
          new VenueAccess.Node("127.0.0.1", relay.port(), tls, direct.nodes().get(0).http());
      VenueAccess relayed =
          new VenueAccess(Collections.nCopies(2, node), direct.members(), direct.feedToken());
      RequestFlow flow = new OrderFlow(series, 1);
      try (LoadMembers traders = LoadMembers.logOn(relayed, 5, 6, flow, answers)) {
        for (int round = 0; round < breaks; round++) {
          traders.enter(orders / breaks, (request, i) -> flow.write(request));
        }
        traders.clear();
      }
      assertThat(relay.connections()).isGreaterThan(breaks);
    }

    ClusterMetrics after = new Scraper(direct).read();
    assertThat(answers.firstRefusal()).isEmpty();
    assertThat(after.growth(before, "strikebook_orders_total")).isEqualTo(orders);
    assertThat(answers.take().fills())
        .isPositive()
        .isEqualTo(2 * (long) after.growth(before, "strikebook_trades_total"));
  }

  @Test
  void aWrongSecretEndsTheRunWithTheVenuesWords() {
    VenueAccess right = VenueAccess.of(venue.file());
    VenueAccess wrong =
        new VenueAccess(
            right.nodes(), List.of(new VenueAccess.Login("FIRM7", "wrong")), right.feedToken());

    assertThatThrownBy(() -> LoadMembers.logOn(wrong, 0, 1, request -> {}, new ResponseTimes()))
        .hasMessageStartingWith("the venue refused the logon: ");
  }

  @Test
  void aCertificateForAnotherHostIsRefused() throws Exception {
    VenueAccess direct = VenueAccess.of(venue.file());
    try (BreakingRelay relay =
        new BreakingRelay(SSLServerSocketFactory.getDefault(), venue.fixPort(0), 0)) {
      VenueAccess.Node node =
          new VenueAccess.Node("localhost", relay.port(), true, direct.nodes().get(0).http());
      VenueAccess named = new VenueAccess(List.of(node), direct.members(), direct.feedToken());

      assertThatThrownBy(() -> LoadMembers.logOn(named, 0, 1, request -> {}, new ResponseTimes()))
          .hasMessageContainingAll("TLS has failed", "matching localhost");
    }
  }

  /** Shows, and trusts, a certificate for 127.0.0.1. */
  private static SSLContext selfSigned() throws Exception {
    Path file = KeyStores.create(folder.resolve("relay.p12"));
    char[] password = KeyStores.PASSWORD.toCharArray();
    KeyStore store = KeyStore.getInstance(file.toFile(), password);
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, password);
    TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
    trusted.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trusted.getTrustManagers(), null);
    return context;
  }

  /** How many trades there have been in a class's series. */
  private static long trades(String root) {
    ApiClient client = VenueAccess.of(venue.file()).feedClients().get(0);
    return ListedClass.read(client, root).series().stream()
        .map(symbol -> client.get("/books/" + symbol + "/trades?limit=1"))
        .mapToLong(latest -> latest.at("/trades/0/number").asLong())
        .sum();
  }
}
