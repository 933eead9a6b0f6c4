package io.strikebook.http.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.book.BookView;
import io.strikebook.host.Host;
import io.strikebook.http.json.Instruments;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.MarketJson;
import io.strikebook.machine.Address;
import io.strikebook.marketdata.AuctionBoard;
import io.strikebook.marketdata.Tape;
import io.strikebook.stockleg.StockView;
import java.util.List;

/** Public market data, for any token. */
final class MarketRoutes {
  private static final int DEFAULT_DEPTH = 20;
  private static final int DEFAULT_TRADES = 100;

  private final Venue venue;
  private final Instruments instruments;
  private final Tape tape;
  private final AuctionBoard auctions;

  MarketRoutes(Host host, AuctionBoard auctions) {
    this.venue = new Venue(host);
    this.instruments = new Instruments(host.catalog());
    this.tape = new Tape(host.journal());
    this.auctions = auctions;
  }

  List<Route> routes() {
    return List.of(
        Route.get("/books/{instrument}", this::book),
        Route.get("/books/{instrument}/trades", this::trades),
        Route.get("/stocks/{root}", this::stock),
        Route.get("/auctions", call -> auctions()));
  }

  private JsonNode book(Call call) {
    Address book = call.path("instrument", instruments::book);
    int depth = (int) call.number("depth", DEFAULT_DEPTH, 1, BookView.MAX_DEPTH);
    return MarketJson.book(book.id(), venue.ask(book, new BookView.Get(depth), BookView.class));
  }

  private JsonNode trades(Call call) {
    Address book = call.path("instrument", instruments::book);
    long after = call.after();
    int limit = (int) call.number("limit", DEFAULT_TRADES, 1, Tape.MAX_TRADES);
    long last = venue.ask(book, new BookView.Get(1), BookView.class).trades();
    List<Tape.Print> prints =
        Venue.read(() -> tape.read(book, Math.max(after, last - limit), last));
    return Json.object().set("trades", Json.array(prints, MarketJson::trade));
  }

  private JsonNode stock(Call call) {
    String root = call.path("root", instruments::root);
    return MarketJson.stock(
        root, venue.ask(Address.stock(root), new StockView.Get(), StockView.class));
  }

  private JsonNode auctions() {
    return Json.object().set("auctions", Json.array(auctions.recent(), MarketJson::auction));
  }
}
