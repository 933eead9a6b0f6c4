package io.strikebook.http.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.book.BookView;
import io.strikebook.host.NodeHost;
import io.strikebook.http.json.InstrumentParser;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.MarketJson;
import io.strikebook.machine.Address;
import io.strikebook.marketdata.AuctionBoard;
import io.strikebook.marketdata.TradeTape;
import io.strikebook.stockleg.StockView;
import java.util.List;

/** Public market data, for any token. */
final class MarketRoutes {
  private static final int DEFAULT_DEPTH = 20;
  private static final int DEFAULT_TRADES = 100;

  private final BlockingVenue venue;
  private final InstrumentParser instruments;
  private final TradeTape tape;
  private final AuctionBoard auctions;

  MarketRoutes(NodeHost host, AuctionBoard auctions) {
    this.venue = new BlockingVenue(host);
    this.instruments = new InstrumentParser(host.catalog());
    this.tape = new TradeTape(host.journal());
    this.auctions = auctions;
  }

  List<Route> routes() {
    return List.of(
        Route.get("/books/{instrument}", this::book),
        Route.get("/books/{instrument}/trades", this::trades),
        Route.get("/stocks/{root}", this::stock),
        Route.get("/auctions", call -> auctions()));
  }

  private JsonNode book(ApiCall call) {
    Address book = call.path("instrument", instruments::book);
    int depth = (int) call.number("depth", DEFAULT_DEPTH, 1, BookView.MAX_DEPTH);
    return MarketJson.book(book.id(), venue.ask(book, new BookView.Get(depth), BookView.class));
  }

  private JsonNode trades(ApiCall call) {
    Address book = call.path("instrument", instruments::book);
    long after = call.after();
    int limit = (int) call.number("limit", DEFAULT_TRADES, 1, TradeTape.MAX_TRADES);
    long last = venue.ask(book, new BookView.Get(1), BookView.class).trades();
    List<TradeTape.Print> prints =
        BlockingVenue.read(() -> tape.read(book, Math.max(after, last - limit), last));
    return Json.object().set("trades", Json.array(prints, MarketJson::trade));
  }

  private JsonNode stock(ApiCall call) {
    String root = call.path("root", instruments::stock);
    return MarketJson.stock(
        root, venue.ask(Address.stock(root), new StockView.Get(), StockView.class));
  }

  private JsonNode auctions() {
    return Json.object().set("auctions", Json.array(auctions.recent(), MarketJson::auction));
  }
}
