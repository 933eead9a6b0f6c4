package io.strikebook.multinode;

import static io.strikebook.protocol.Capacity.PRIORITY_CUSTOMER;
import static io.strikebook.protocol.Price.parse;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fixture.Eventually;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.FeedRow;
import io.strikebook.multinode.ThreeNodes.Product;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Order;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * Rule A3. At the stop price, the stock's NBBO allows the call 2.20 to 2.30. The book keeps a
 * buy-write in reverse, so a buy shows there as an offer at a credit.
 */
abstract class AuctionEndings extends ThreeMemberCases {
  AuctionEndings(ThreeNodes venue) {
    super(venue);
  }

  @Test
  void aThePeriodIsOver() {
    BuyWriteAim aim = end(Reason.PERIOD, product -> {});

    assertThat(aim.assertTraded(broker)).isBetween(parse("2.20"), parse("2.30"));
  }

  @Test
  void bAComplexBuyWouldShowAboveTheStopPrice() {
    BuyWriteAim aim =
        end(Reason.COMPLEX_ORDER, product -> rival.rest(complexBuy(product, "497.81")));

    aim.assertTraded(broker);
    assertShows(aim.product().key(), "offers", "-497.81");
  }

  @Test
  void cACustomersComplexBuyWouldShowAtTheStopPrice() {
    BuyWriteAim aim =
        end(
            Reason.CUSTOMER_COMPLEX_ORDER,
            product -> rival.rest(complexBuy(product, "497.80").capacity(PRIORITY_CUSTOMER)));

    aim.assertTraded(broker);
    assertShows(aim.product().key(), "offers", "-497.80");
  }

  @Test
  void dALegOrderWouldLiftTheSbbAboveTheStopPrice() {
    BuyWriteAim aim =
        end(Reason.SAME_SIDE_LEG, product -> rival.rest(call(product, Side.SELL, "2.19")));

    assertThat(aim.assertTraded(broker))
        .as("a price that is valid only before the offer shows")
        .isGreaterThan(parse("2.19"));
    assertShows(aim.product().option(), "offers", "2.19");
  }

  @Test
  void eACustomersLegOrderWouldSetTheSbbAtTheStopPrice() {
    BuyWriteAim aim =
        end(
            Reason.SAME_SIDE_CUSTOMER_LEG,
            product -> rival.rest(call(product, Side.SELL, "2.20").capacity(PRIORITY_CUSTOMER)));

    assertThat(aim.assertTraded(broker))
        .as("a price that is valid only before the customer's offer shows")
        .isGreaterThanOrEqualTo(parse("2.20"));
    assertShows(aim.product().option(), "offers", "2.20");
  }

  @Test
  void fALegOrderWouldBringTheSboBelowTheStopPrice() {
    BuyWriteAim aim =
        end(Reason.OPPOSITE_SIDE_LEG, product -> rival.rest(call(product, Side.BUY, "2.31")));

    assertThat(aim.assertTraded(broker))
        .as("a price that is valid only before the bid shows")
        .isLessThan(parse("2.31"));
    assertShows(aim.product().option(), "bids", "2.31");
  }

  @Test
  void gTheBandsLeaveNoWayToPriceIt() {
    ApiClient feed = venue.feed();
    BuyWriteAim aim =
        end(
            Reason.STOCK_LIMITS,
            product -> feed.feed(FeedRow.bands(ThreeNodes.ROOT, parse("450"), parse("499.99"))),
            () -> feed.feed(FeedRow.bands(ThreeNodes.ROOT, parse("450"), parse("550"))));

    aim.assertCancelled(broker, Reason.STOCK_LIMITS);
  }

  @Test
  void hTheSessionCloses() {
    ApiClient operator = venue.operator();
    BuyWriteAim aim =
        end(Reason.CLOSE, product -> operator.closeSession(), () -> operator.open(false));

    aim.assertTraded(broker);
  }

  @Test
  void iTheStockHalts() {
    ApiClient feed = venue.feed();
    BuyWriteAim aim =
        end(
            Reason.HALT,
            product -> feed.feed(FeedRow.halt(ThreeNodes.ROOT, true)),
            () -> feed.feed(FeedRow.halt(ThreeNodes.ROOT, false)));

    aim.assertCancelled(broker, Reason.HALT);
  }

  private BuyWriteAim end(Reason reason, Consumer<Product> cause) {
    return end(reason, cause, () -> {});
  }

  /** Starts auctions, and gives each the cause, until that comes before the period's end. */
  private BuyWriteAim end(Reason reason, Consumer<Product> cause, Runnable undo) {
    for (int attempt = 1; ; attempt++) {
      BuyWriteAim aim = BuyWriteAim.prepare(venue, maker);
      aim.start(broker);
      try {
        cause.accept(aim.product());
        broker.awaitEnd(aim.agency());
      } finally {
        undo.run();
      }
      List<Reason> endings = venue.endings(aim.product());
      if (reason == Reason.PERIOD
          || !endings.equals(List.of(Reason.PERIOD))
          || attempt == BuyWriteAim.ATTEMPTS) {
        assertThat(endings).containsExactly(reason);
        return aim;
      }
    }
  }

  private Order complexBuy(Product product, String limit) {
    return product.order(venue.id("C"), Side.BUY, 1).limit(parse(limit));
  }

  private Order call(Product product, Side side, String limit) {
    return Order.simple(venue.id("L"), side, 5, product.option()).limit(parse(limit));
  }

  private void assertShows(String instrument, String side, String price) {
    ApiClient api = venue.operator();
    Eventually.passes(
        () ->
            assertThat(api.book(instrument).path(side).path(0).path("price").asText())
                .isEqualTo(price));
  }
}
