package io.strikebook.local;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.http.client.ApiClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;

/** Trades one series over HTTP on one node, and tries again while the venue recovers. */
record HttpTrader(LocalVenue venue, int node, String symbol) {
  static void eventually(Callable<Boolean> condition) {
    await().atMost(Duration.ofMinutes(2)).ignoreExceptions().until(condition);
  }

  /** An id is entered once, however often it is posted. */
  void enter(String member, String id, String side, int quantity, String price) {
    Map<String, Object> order =
        Map.of(
            "clientOrderId",
            id,
            "symbol",
            symbol,
            "side",
            side,
            "quantity",
            quantity,
            "price",
            price);
    eventually(() -> as(member).post("/orders", order) != null);
  }

  JsonNode book() {
    return await()
        .atMost(Duration.ofMinutes(2))
        .ignoreExceptions()
        .until(() -> as("FIRM1").book(symbol), Objects::nonNull);
  }

  /** One side of the book, as {@code 10@1.05}. */
  List<String> levels(String side) {
    return book()
        .get(side)
        .valueStream()
        .map(level -> level.get("quantity").asText() + "@" + level.get("price").asText())
        .toList();
  }

  private ApiClient as(String member) {
    return ApiClient.local(venue.httpPort(node), venue.secret(member));
  }
}
