package io.strikebook.multinode;

import static io.strikebook.protocol.Price.parse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.fixture.Eventually;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.FeedRow;
import io.strikebook.machine.Address;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.Order;
import io.strikebook.protocol.fix.Quote;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Risk controls, forced openings, shared underlyings and limit states, before and after a kill. */
abstract class ControlsAcrossNodes extends ThreeMemberCases {
  private static final String WEEKLY = "QRSW351221C00001000";
  private static final String ADJUSTED = "QRS1351221C00001000";
  private static final String OTHER = "QRS1351221P00001000";
  private static final int SWEPT_SERIES = 100;

  ControlsAcrossNodes(ThreeNodes venue) {
    super(venue);
  }

  /** It prints the counts that the manual gives. */
  @Test
  void aSweepOfManySeriesTripsTheLimitAndLeavesNoQuote() {
    venue.operator().list("ONE", Map.of(), series("ONE"));
    setLimits(Map.of("contracts", 100));
    makersApi().post("/risk/reset", Map.of());
    for (String root : List.of("ONE", ThreeNodes.ROOT)) {
      for (int together : List.of(1, 10, SWEPT_SERIES)) {
        long filled = sweep(series(root), together);
        System.out.printf(
            "overshoot: %s, %d orders at a time: %d contracts%n", root, together, filled);
        JsonNode risk = makersApi().get("/risk");
        assertThat(risk.at("/limits/0/used").asLong())
            .isEqualTo(filled)
            .isGreaterThanOrEqualTo(100);
        assertThat(risk.path("lockouts")).hasSize(1);
        assertThat(venue.operator().book(series(root).get(SWEPT_SERIES - 1)).path("offers"))
            .isEmpty();
        makersApi().post("/risk/reset", Map.of());
      }
    }
  }

  @Test
  void countersLockoutsLimitStatesAndShutSeriesOutliveTheirNode() throws Exception {
    ApiClient operator = venue.operator();
    Map<String, String> onQrs =
        Map.of("underlying", "QRS", "edition", "cboe-2025", "force-open-after", "off");
    operator.list("QRSW", onQrs, List.of(WEEKLY));
    operator.list("QRS1", onQrs, List.of(ADJUSTED, OTHER));
    setLimits(Map.of("contracts", 10, "underlying", "QRS"));
    operator.halt("QRS");
    for (String symbol : List.of(WEEKLY, ADJUSTED)) {
      assertThat(operator.book(symbol).path("state").asText()).isEqualTo("halted");
    }
    venue.feed().feed(FeedRow.away(OTHER, parse("1.00"), parse("3.00")));
    rival.rest(Order.simple("Q1", Side.SELL, 1, OTHER).limit(parse("2.00")));
    broker.rest(Order.simple("Q2", Side.BUY, 1, OTHER).limit(parse("2.00")));
    operator.resume("QRS");
    maker.rest(Order.simple("M1", Side.SELL, 6, WEEKLY).limit(parse("1.00")));
    maker.rest(Order.simple("M2", Side.SELL, 9, ADJUSTED).limit(parse("1.00")));
    broker.rest(
        Order.simple("B1", Side.BUY, 6, WEEKLY).limit(parse("1.00")).timeInForce(TimeInForce.IOC));
    maker.awaitEnd("M1");
    venue
        .feed()
        .feed(
            FeedRow.bands("QRS", parse("27"), parse("33")),
            FeedRow.stock("QRS", parse("33"), parse("33.01")));
    assertThat(refusal(broker, Order.simple("B2", Side.BUY, 1, ADJUSTED)))
        .startsWith("limit-state");
    rival.rest(
        Order.complex("Q5", Side.BUY, 1, "QRSW", List.of(new Leg("QRS", 100), new Leg(WEEKLY, -1)))
            .limit(parse("1.00")));
    rival.client.killSwitch("K", "QRSW");
    Eventually.passes(() -> assertThat(rival.riskEvents).containsExactly("locked-out QRSW"));

    killAndRestart(
        Set.copyOf(
            List.of(
                venue.local.nodeOf(Address.member("FIRM2")),
                venue.local.nodeOf(Address.optionClass("QRS1")))));

    assertThat(refusal(broker, Order.simple("B3", Side.BUY, 1, ADJUSTED)))
        .startsWith("limit-state");
    assertThat(refusal(rival, Order.simple("Q3", Side.BUY, 1, WEEKLY).limit(parse("0.50"))))
        .startsWith("risk");
    rival.rest(Order.simple("Q4", Side.BUY, 1, WEEKLY).limit(parse("0.50")).resetRisk(false));
    assertThat(operator.status().findValues("shut"))
        .map(JsonNode::toString)
        .contains("[{\"symbol\":\"" + OTHER + "\",\"reason\":\"too-wide\"}]");
    operator.post("/force-open", Map.of("instrument", OTHER));
    assertThat(broker.awaitEnd("Q2").filled()).isEqualTo(1);
    venue.feed().feed(FeedRow.stock("QRSW", parse("32"), parse("32.01")));
    broker.rest(Order.simple("B4", Side.BUY, 4, ADJUSTED).timeInForce(TimeInForce.IOC));
    assertThat(maker.awaitEnd("M2"))
        .returns(4L, Execution::filled)
        .returns("risk", Execution::text);
    assertThat(maker.riskEvents).endsWith("tripped QRS");
  }

  private void killAndRestart(Set<Integer> nodes) throws IOException, InterruptedException {
    for (int node : nodes) {
      venue.local.killNode(node);
      venue.local.startNode(node);
    }
  }

  /**
   * Quotes 10 in each series, and buys them all, so many orders at a time. Gives the total bought.
   */
  private long sweep(List<String> series, int together) {
    String id = venue.id("Q");
    maker.client.quote(
        id, series.stream().map(each -> Quote.in(each, id).offer(parse("1.00"), 10)).toList());
    maker.awaitAnswer(id);
    long filled = 0;
    for (int from = 0; from < series.size(); from += together) {
      List<Order> orders =
          series.subList(from, from + together).stream()
              .map(
                  each ->
                      Order.simple(venue.id("S"), Side.BUY, 10, each)
                          .limit(parse("1.00"))
                          .timeInForce(TimeInForce.IOC))
              .toList();
      orders.forEach(broker.client::enter);
      long now = orders.stream().mapToLong(order -> broker.awaitEnd(order.id()).filled()).sum();
      filled += now;
      if (now == 0) {
        break;
      }
    }
    maker.awaitAnswer("risk");
    return filled;
  }

  private static List<String> series(String root) {
    return IntStream.range(0, SWEPT_SERIES)
        .mapToObj(i -> "%s351221C%05d000".formatted(root, 201 + i))
        .toList();
  }

  private static String refusal(FixMember member, Order order) {
    member.client.enter(order);
    return member.awaitFirst(order.id(), Execution.Type.REFUSED).text();
  }

  private void setLimits(Map<String, Object> limit) {
    makersApi().send("PUT", "/risk/limits", Map.of("limits", List.of(limit)));
  }

  private ApiClient makersApi() {
    return ApiClient.local(venue.local.httpPort(1), venue.local.secret("FIRM2"));
  }
}
