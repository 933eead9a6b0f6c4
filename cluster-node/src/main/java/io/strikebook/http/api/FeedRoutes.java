package io.strikebook.http.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.feed.FeedEvent;
import io.strikebook.feed.FeedUpdate;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.InstrumentParser;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.JsonFields;
import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import io.strikebook.session.VenueCommand;
import java.util.List;

/** Takes what other markets do. A batch is checked whole before any of it is sent on. */
final class FeedRoutes {
  static final int MAX_ROWS = 10_000;

  private enum Type {
    AWAY,
    SALE,
    STOCK,
    BANDS,
    PRICE_TEST,
    HALT,
    RESUME
  }

  private record FeedRow(Address machine, Message message) {}

  private final NodeHost host;
  private final BlockingVenue venue;
  private final InstrumentParser instruments;

  FeedRoutes(NodeHost host) {
    this.host = host;
    this.venue = new BlockingVenue(host);
    this.instruments = new InstrumentParser(host.catalog());
  }

  List<Route> routes() {
    return List.of(Route.of("POST", "/feed", Role.FEED, this::post));
  }

  private JsonNode post(ApiCall call) {
    List<FeedRow> rows = call.body(body -> body.rows("rows", MAX_ROWS, this::read));
    try (FeedBatchSender window = new FeedBatchSender(host, BlockingVenue.TIMEOUT)) {
      for (FeedRow row : rows) {
        if (row.message() instanceof VenueCommand halt) {
          // A halt concerns the whole class, so every earlier row is stored before it.
          window.drain();
          venue.run(halt);
        } else {
          window.submit(row.machine(), row.message());
        }
      }
      window.drain();
    }
    return Json.object().put("stored", rows.size());
  }

  private FeedRow read(JsonFields row) {
    Type type = row.choice("type", Type.class);
    Address machine =
        type == Type.AWAY || type == Type.SALE
            ? Address.series(row.text("symbol", instruments::series))
            : Address.stock(row.text("symbol", instruments::stock));
    return new FeedRow(machine, row.checked("", () -> message(type, machine.id(), row)));
  }

  private static Message message(Type type, String symbol, JsonFields row) {
    return switch (type) {
      case AWAY ->
          new FeedUpdate(new FeedEvent.AwayQuote(row.feedPrice("bid"), row.feedPrice("ask")));
      case SALE -> new FeedUpdate(new FeedEvent.Sale(row.price("price")));
      case STOCK ->
          new FeedUpdate(new FeedEvent.StockQuote(row.feedPrice("bid"), row.feedPrice("ask")));
      case BANDS ->
          new FeedUpdate(new FeedEvent.Bands(row.feedPrice("low"), row.feedPrice("high")));
      case PRICE_TEST -> new FeedUpdate(new FeedEvent.PriceTest(row.flag("on")));
      case HALT, RESUME -> new VenueCommand.Halt(symbol, symbol, type == Type.HALT);
    };
  }
}
