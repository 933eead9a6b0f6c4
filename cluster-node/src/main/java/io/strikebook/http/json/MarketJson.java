package io.strikebook.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.auction.AuctionNotice;
import io.strikebook.book.BookView;
import io.strikebook.marketdata.AuctionBoard;
import io.strikebook.marketdata.TradeTape;
import io.strikebook.session.TradingDay;
import io.strikebook.stockleg.StockState;
import io.strikebook.stockleg.StockView;
import java.util.List;

/** The shapes of public market data. None names a member or an order. */
public final class MarketJson {
  private MarketJson() {}

  /** The displayed book of a series or a strategy. */
  public static ObjectNode book(String instrument, BookView view) {
    ObjectNode book = summary(instrument, view);
    book.set("bids", Json.array(view.bids(), MarketJson::level));
    book.set("offers", Json.array(view.offers(), MarketJson::level));
    book.set("drills", Json.array(view.drills(), MarketJson::drill));
    return book;
  }

  /** One line of an option chain. */
  public static ObjectNode top(String symbol, BookView view) {
    ObjectNode top = summary(symbol, view).put("drilling", !view.drills().isEmpty());
    putBest(top, "bid", view.bids());
    putBest(top, "ask", view.offers());
    return top;
  }

  public static ObjectNode stock(String root, StockView view) {
    StockState state = view.state();
    return Json.object()
        .put("symbol", root)
        .put("bid", Json.price(state.bid()))
        .put("ask", Json.price(state.offer()))
        .put("low", Json.price(state.lowBand()))
        .put("high", Json.price(state.highBand()))
        .put("priceTest", state.priceTest())
        .put("halted", view.halted())
        .put("trades", view.trades());
  }

  public static ObjectNode day(TradingDay day) {
    return Json.object()
        .put("tradeDate", day.date().toString())
        .put("session", Json.word(day.session()))
        .put("closing", day.closing());
  }

  public static ObjectNode trade(TradeTape.Print print) {
    return Json.object()
        .put("number", print.number())
        .put("time", Json.time(print.timeMillis()))
        .put("price", Json.price(print.price()))
        .put("quantity", print.quantity())
        .put("kind", print.kind() == null ? "legged" : Json.word(print.kind()));
  }

  public static ObjectNode auction(AuctionBoard.Posting posting) {
    AuctionNotice.Started start = posting.start();
    return Json.object()
        .put("id", start.id())
        .put("strategy", start.strategy())
        .put("kind", start.aim() ? "c-aim" : "coa")
        .put("side", Json.word(start.side()))
        .put("quantity", start.quantity())
        .put("price", Json.price(start.price()))
        .put("due", Json.time(start.dueMillis()))
        .put("ended", posting.ending() == null ? null : posting.ending().toString());
  }

  private static ObjectNode summary(String instrument, BookView view) {
    return Json.object()
        .put("instrument", instrument)
        .put("state", state(view))
        .put("awayBid", Json.price(view.awayBid()))
        .put("awayAsk", Json.price(view.awayOffer()))
        .put("last", Json.price(view.lastPrice()))
        .put("trades", view.trades());
  }

  private static String state(BookView view) {
    if (view.status().halted()) {
      return "halted";
    }
    if (view.open()) {
      return "open";
    }
    return view.status().isTrading() ? "queuing" : "closed";
  }

  private static void putBest(ObjectNode top, String name, List<BookView.Depth> levels) {
    top.put(name, levels.isEmpty() ? null : Json.price(levels.get(0).price()));
    top.put(name + "Size", levels.isEmpty() ? 0 : levels.get(0).quantity());
  }

  private static ObjectNode level(BookView.Depth level) {
    return Json.object()
        .put("price", Json.price(level.price()))
        .put("quantity", level.quantity())
        .put("customerQuantity", level.customerQuantity());
  }

  private static ObjectNode drill(BookView.Drilling drill) {
    return Json.object()
        .put("side", Json.word(drill.side()))
        .put("price", Json.price(drill.price()))
        .put("buffer", Json.price(drill.buffer()))
        .put("due", Json.time(drill.dueMillis()));
  }
}
