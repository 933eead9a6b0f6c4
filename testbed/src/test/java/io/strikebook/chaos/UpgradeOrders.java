package io.strikebook.chaos;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.access.VenueAccess;
import io.strikebook.fixture.Eventually;
import io.strikebook.http.client.ApiClient;
import io.strikebook.participants.Ledger;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Cross;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Listener;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The orders of {@link UpgradeRehearsal} in a class that nobody else trades. */
final class UpgradeOrders implements Listener, AutoCloseable {
  private static final String ROOT = "OLD";
  private static final int SERIES = 20;
  private static final int FIRST_DRILL = 3;
  private static final int FIRST_LEG = 8;

  private final List<String> symbols;
  private final Deque<List<Leg>> spreads = new ArrayDeque<>();
  private final Map<String, Execution> latest = new ConcurrentHashMap<>();

  /** The orders that only a timer can fill. Each id starts with the kind of timed work. */
  private final Set<String> timed = new HashSet<>();

  private final ApiClient reports;
  private final Ledger ledger;
  private final FixClient client;
  private int ids;
  private boolean loggedOut;

  /** Trades as the seventh member. */
  UpgradeOrders(VenueAccess access, ApiClient operator, Path ledgers)
      throws IOException, InterruptedException {
    LocalDate expiry = LocalDate.parse(operator.status().path("tradeDate").asText()).plusYears(1);
    symbols =
        IntStream.rangeClosed(1, SERIES)
            .mapToObj(inject -> new OccSymbol(ROOT, expiry, Right.CALL, inject * Price.DOLLAR))
            .map(OccSymbol::toString)
            .toList();
    operator.list(ROOT, Map.of("drill-period", "3s", "auction-period", "1s"), symbols);
    VenueAccess.Login member = access.members().get(6);
    reports = new ApiClient(access.nodes().get(0).http(), member.secret(), null);
    ledger = new Ledger(ledgers, member.id());
    client = access.connect(6, false, this);
    for (int i = FIRST_LEG; i < SERIES; i++) {
      client.enter(order("bid", Side.BUY, 1, symbols.get(i), "1.00"));
      client.enter(order("offer", Side.SELL, 1, symbols.get(i), "3.00"));
      for (int lower = FIRST_LEG; lower < i; lower++) {
        spreads.add(List.of(new Leg(symbols.get(lower), 1), new Leg(symbols.get(i), -1)));
      }
    }
  }

  String emptyBook() {
    return symbols.get(0);
  }

  List<String> restingBooks() {
    return symbols.subList(1, FIRST_DRILL);
  }

  /** Rests another member's limit, stop and complex orders, and gives its list of open orders. */
  JsonNode rest(ApiClient member) {
    List<Map<String, Object>> legs = new ArrayList<>();
    for (String symbol : restingBooks()) {
      member.post(
          "/orders",
          Map.of(
              "clientOrderId",
              "B" + ++ids,
              "symbol",
              symbol,
              "side",
              "buy",
              "quantity",
              7,
              "price",
              "1.00"));
      member.post(
          "/orders",
          Map.of(
              "clientOrderId",
              "S" + ++ids,
              "symbol",
              symbol,
              "side",
              "sell",
              "quantity",
              9,
              "price",
              "2.00"));
      member.post(
          "/orders",
          Map.of(
              "clientOrderId",
              "T" + ++ids,
              "symbol",
              symbol,
              "side",
              "buy",
              "quantity",
              3,
              "price",
              "market",
              "stopPrice",
              "2.50"));
      legs.add(Map.of("symbol", symbol, "ratio", legs.isEmpty() ? 1 : -1));
    }
    member.post(
        "/orders",
        Map.of("clientOrderId", "C", "legs", legs, "side", "buy", "quantity", 2, "price", "0.05"));
    JsonNode open = member.get("/orders");
    assertThat(open.path("orders")).hasSize(7);
    return open;
  }

  /** Starts drill-throughs that need three periods, each with a stop that its last fill elects. */
  void startTimers() throws Exception {
    for (String book : symbols.subList(FIRST_DRILL, FIRST_LEG)) {
      for (String offer : List.of("1.00", "1.40", "1.45")) {
        client.enter(order("offer", Side.SELL, 1, book, offer));
      }
      for (Order order :
          List.of(
              order("stop", Side.BUY, 1, book, "1.45").stop(Price.parse("1.40")),
              order("drill", Side.BUY, 2, book, "1.40"))) {
        timed.add(order.id());
        client.enter(order);
      }
    }
    startAuction();
    Eventually.isTrue(() -> latest.keySet().containsAll(timed));
  }

  /** An auction lasts a second at most, so they are started until the venue shuts its gateways. */
  void startAuction() {
    if (client.isLoggedOn() && !spreads.isEmpty()) {
      List<Leg> legs = spreads.remove();
      Order agency = Order.complex("auction-" + ++ids, Side.BUY, 1, ROOT, legs);
      Order initiator = Order.complex("initiator-" + ids, Side.SELL, 1, ROOT, legs);
      timed.add(agency.id());
      client.enter(Cross.aim(agency, initiator, Price.parse("0.10")));
    }
  }

  /** Sees all timed orders fill, and counts by kind those that were under way at this moment. */
  Map<String, Long> awaitTimers(Instant stopped) throws Exception {
    Eventually.isTrue(
        () -> timed.stream().allMatch(id -> latest.containsKey(id) && latest.get(id).open() == 0));
    assertThat(timed).map(latest::get).allMatch(last -> last.filled() == last.quantity());
    Set<String> before = new HashSet<>();
    Set<String> filledAfter = new HashSet<>();
    for (JsonNode report : allReports()) {
      String id = report.at("/order/clientOrderId").asText();
      if (Instant.parse(report.path("time").asText()).isBefore(stopped)) {
        before.add(id);
      } else if (report.path("event").asText().equals("filled")) {
        filledAfter.add(id);
      }
    }
    return timed.stream()
        .filter(id -> before.contains(id) && filledAfter.contains(id))
        .collect(groupingBy(id -> id.substring(0, id.indexOf('-')), TreeMap::new, counting()));
  }

  private List<JsonNode> allReports() {
    List<JsonNode> all = new ArrayList<>();
    JsonNode page;
    do {
      page = reports.get("/reports?after=" + all.size()).path("reports");
      page.forEach(all::add);
    } while (!page.isEmpty());
    return all;
  }

  @Override
  public void onExecution(Execution report) {
    ledger.told(report);
    if (report.type() != Execution.Type.LEG_FILLED) {
      latest.put(report.id(), report);
    }
  }

  /** Writes the ledger out too. */
  void logOut() {
    if (!loggedOut) {
      loggedOut = true;
      client.close();
      ledger.close();
    }
  }

  @Override
  public void close() {
    logOut();
  }

  private Order order(String kind, Side side, long quantity, String symbol, String limit) {
    return Order.simple(kind + "-" + ++ids, side, quantity, symbol).limit(Price.parse(limit));
  }
}
