package io.strikebook.multinode;

import static io.strikebook.protocol.Price.parse;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fixture.Eventually;
import io.strikebook.multinode.ThreeNodes.Product;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Rule C6, while others want the same contracts. */
abstract class LeggingRace extends ThreeMemberCases {
  private static final int ROUNDS = 60;
  private static final int UNITS_A_ROUND = 4;
  private static final long BOUGHT_AT = parse("2.40");
  private static final long SOLD_AT = parse("1.00");
  private static final long NET = BOUGHT_AT - 2 * SOLD_AT;

  LeggingRace(ThreeNodes venue) {
    super(venue);
  }

  @Test
  void aSpreadTradesWholeAndNothingIsOverfilledWhileSimpleOrdersRaceIt()
      throws InterruptedException {
    Product spread = venue.ratioSpread();
    String bought = spread.legs().get(0).instrument();
    String sold = spread.legs().get(1).instrument();
    Random random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      String offer = venue.id("S");
      String bid = venue.id("B");
      maker.rest(Order.simple(offer, Side.SELL, UNITS_A_ROUND, bought).limit(BOUGHT_AT));
      maker.rest(Order.simple(bid, Side.BUY, 2 * UNITS_A_ROUND, sold).limit(SOLD_AT));
      Order whole = ioc(spread.order(venue.id("V"), Side.BUY, UNITS_A_ROUND), NET);
      Order buy =
          ioc(Order.simple(venue.id("R"), Side.BUY, 1 + random.nextInt(3), bought), BOUGHT_AT);
      Order sell =
          ioc(Order.simple(venue.id("R"), Side.SELL, 1 + random.nextInt(5), sold), SOLD_AT);

      // The simple orders start at different points of the spread's way through its holds.
      broker.client.enter(whole);
      Thread.sleep(round % 20);
      rival.client.enter(buy);
      rival.client.enter(sell);
      broker.awaitEnd(whole.id());
      rival.awaitEnd(buy.id());
      rival.awaitEnd(sell.id());
      broker.catchUp(whole.id());
      assertWhole(whole.id());
    }
    Eventually.passes(
        () -> {
          for (String series : List.of(bought, sold)) {
            assertThat(traded(maker, series))
                .isEqualTo(traded(broker, series) + traded(rival, series));
          }
        });

    assertThat(maker.reports).allMatch(each -> each.filled() + each.open() == each.quantity());
    assertThat(traded(broker, bought)).isPositive();
    assertThat(traded(rival, bought)).isPositive();
    assertThat(traded(broker, sold)).isEqualTo(2 * traded(broker, bought));
    assertThat(resting(bought, "offers")).isEqualTo(ROUNDS * UNITS_A_ROUND - traded(maker, bought));
    assertThat(resting(sold, "bids")).isEqualTo(2 * ROUNDS * UNITS_A_ROUND - traded(maker, sold));
  }

  private void assertWhole(String id) {
    List<List<Long>> expected = new ArrayList<>();
    for (Execution fill : broker.of(id, Execution.Type.FILLED)) {
      assertThat(fill.lastPrice()).isEqualTo(NET);
      expected.add(List.of(fill.lastQuantity(), BOUGHT_AT));
      expected.add(List.of(2 * fill.lastQuantity(), SOLD_AT));
    }
    assertThat(broker.of(id, Execution.Type.LEG_FILLED))
        .map(leg -> List.of(leg.lastQuantity(), leg.lastPrice()))
        .isEqualTo(expected);
  }

  private static Order ioc(Order order, long limit) {
    return order.limit(limit).timeInForce(TimeInForce.IOC);
  }

  private static long traded(FixMember firm, String series) {
    return firm.reports.stream()
        .filter(each -> each.symbol().equals(series))
        .mapToLong(Execution::lastQuantity)
        .sum();
  }

  private long resting(String series, String side) {
    return venue.operator().book(series).path(side).path(0).path("quantity").asLong();
  }
}
