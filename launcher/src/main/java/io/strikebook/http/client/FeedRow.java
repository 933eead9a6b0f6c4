package io.strikebook.http.client;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.http.json.Json;

/** One row of a feed batch. Prices are as in {@link Price}, with {@code NONE} for no side. */
public record FeedRow(@JsonValue ObjectNode json) {
  public static FeedRow away(String symbol, long bid, long ask) {
    return new FeedRow(row("away", symbol).put("bid", Json.price(bid)).put("ask", Json.price(ask)));
  }

  public static FeedRow sale(String symbol, long price) {
    return new FeedRow(row("sale", symbol).put("price", Json.price(price)));
  }

  public static FeedRow stock(String root, long bid, long ask) {
    return new FeedRow(row("stock", root).put("bid", Json.price(bid)).put("ask", Json.price(ask)));
  }

  public static FeedRow bands(String root, long low, long high) {
    return new FeedRow(
        row("bands", root).put("low", Json.price(low)).put("high", Json.price(high)));
  }

  public static FeedRow priceTest(String root, boolean on) {
    return new FeedRow(row("price-test", root).put("on", on));
  }

  /** A halt of the stock, and so of its class, or the end of one. */
  public static FeedRow halt(String root, boolean halted) {
    return new FeedRow(row(halted ? "halt" : "resume", root));
  }

  private static ObjectNode row(String type, String symbol) {
    return Json.object().put("type", type).put("symbol", symbol);
  }
}
