package io.strikebook.multinode;

import static io.strikebook.multinode.ThreeNodes.ROOT;
import static io.strikebook.multinode.ThreeNodes.UNQUOTED_ROOT;
import static io.strikebook.protocol.Price.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.fixture.Eventually;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.ApiException;
import io.strikebook.http.client.FeedRow;
import io.strikebook.multinode.ThreeNodes.Product;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Order;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the stock-leg coordinator makes of a bad, odd or missing feed. */
abstract class StockFeed extends ThreeMemberCases {
  StockFeed(ThreeNodes venue) {
    super(venue);
  }

  @Test
  void aBatchWithOneBadRowIsRefusedWholeWithTheRowAndTheCause() {
    ApiClient feed = venue.feed();
    JsonNode before = feed.stock(ROOT);
    FeedRow good = FeedRow.stock(ROOT, parse("400.00"), parse("400.10"));
    Map.of(
            FeedRow.bands(ROOT, parse("550"), parse("450")), "band",
            FeedRow.sale("XYZ351221C00001000", 0), "0.00",
            FeedRow.stock(ROOT, parse("500.00"), parse("-1")), "-1.00",
            FeedRow.stock("NOPE", parse("1"), parse("2")), "NOPE")
        .forEach(
            (bad, cause) ->
                assertThatThrownBy(() -> feed.feed(good, bad, good))
                    .isInstanceOfSatisfying(
                        ApiException.class, e -> assertThat(e.status()).isBetween(400, 422))
                    .hasMessageContainingAll("rows/1", cause));

    assertThat(feed.stock(ROOT)).isEqualTo(before);
  }

  @Test
  void aLockedOrCrossedStockQuoteIsTaken() {
    ApiClient feed = venue.feed();
    for (String bid : List.of("500.10", "500.20", "500.00")) {
      feed.feed(FeedRow.stock(ROOT, parse(bid), parse("500.10")));

      assertThat(feed.stock(ROOT).path("bid").asText()).isEqualTo(bid);
    }
  }

  @Test
  void stockOptionOrdersRestUntilTheStockIsFirstQuoted() {
    Product product = venue.buyWrite(UNQUOTED_ROOT);
    ApiClient feed = venue.feed();
    feed.feed(FeedRow.away(product.option(), parse("2.00"), parse("2.40")));
    Order buy = product.order(venue.id("B"), Side.BUY, 3).limit(parse("47.80"));
    Order sell = product.order(venue.id("S"), Side.SELL, 3).limit(parse("47.80"));
    broker.rest(buy);
    rival.rest(sell);
    Eventually.passes(
        () -> {
          JsonNode book = feed.book(product.key());
          assertThat(book.path("bids")).hasSize(1);
          assertThat(book.path("offers")).hasSize(1);
        });
    assertThat(feed.trades(product.key())).isEmpty();

    feed.feed(FeedRow.stock(UNQUOTED_ROOT, parse("50.00"), parse("50.10")));

    assertThat(broker.awaitEnd(buy.id()).filled()).isEqualTo(3);
    assertThat(rival.awaitEnd(sell.id()).filled()).isEqualTo(3);
  }
}
