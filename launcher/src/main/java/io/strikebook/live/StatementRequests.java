package io.strikebook.live;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.feed.FeedEvent;
import io.strikebook.http.client.FeedRow;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.Cross;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Order;
import io.strikebook.protocol.fix.Quote;
import io.strikebook.statement.Instrument;
import io.strikebook.statement.Statement;
import java.util.List;

/** Statements as the Java client and the feed take them. */
final class StatementRequests {
  private StatementRequests() {}

  static Order order(String id, Statement.Order written) {
    Terms terms = written.terms();
    Instrument book = written.instrument();
    Order order =
        book.isStrategy()
            ? complex(
                Order.complex(id, terms.side(), terms.quantity(), book.root(), book.legs()), terms)
            : Order.simple(id, terms.side(), terms.quantity(), book.address().id());
    order = terms.isMarket() ? order : order.limit(terms.limit());
    order = terms.isStop() ? order.stop(terms.stop()) : order;
    order = terms.allSessions() ? order.allSessions() : order;
    order =
        terms.timeInForce() == TimeInForce.GTD
            ? order.goodTill(requireNonNull(terms.goodTill()))
            : order.timeInForce(terms.timeInForce());
    order = terms.selfTrade() == null ? order : order.preventSelfTrade(terms.selfTrade());
    order = terms.postOnly() ? order.postOnly() : order;
    order = terms.adjust() == PriceAdjust.FOLLOW ? order : order.adjust(terms.adjust());
    order = terms.sweep() ? order.sweep() : order;
    order = terms.minQuantity() == 0 ? order : order.minQuantity(terms.minQuantity());
    return order.capacity(terms.capacity());
  }

  static String firmOf(Statement.Quote written) {
    Terms instructions = written.quote().instructions();
    return instructions == null ? written.quote().member() : instructions.firm();
  }

  private static Order complex(Order plain, Terms terms) {
    Order order = plain.stockMark(terms.stockMark());
    order = terms.drillBuffer() == NONE ? order : order.drillBuffer(terms.drillBuffer());
    order = terms.fatFinger() == NONE ? order : order.fatFingerBuffer(terms.fatFinger());
    order = terms.allOrNone() ? order.allOrNone() : order;
    return terms.coa() ? order : order.noAuction();
  }

  static Cross aim(Order agency, Order initiator, Statement.Aim aim) {
    Cross cross = Cross.aim(agency, initiator, aim.agency().terms().limit());
    if (aim.autoMatch()) {
      cross =
          aim.autoMatchLimit() == NONE ? cross.autoMatch() : cross.autoMatch(aim.autoMatchLimit());
    }
    return aim.lastPriority() ? cross.lastPriority() : cross;
  }

  static void quote(FixClient maker, String id, Statement.Quote written) {
    OrderRequest.Quote quote = written.quote();
    List<Quote> quotes =
        List.of(
            Quote.in(written.series().address().id(), id)
                .bid(quote.bid(), quote.bidSize())
                .offer(quote.offer(), quote.offerSize()));
    Terms instructions = quote.instructions();
    if (instructions == null || instructions.selfTrade() == null) {
      maker.quote(id, quotes);
    } else {
      maker.quote(id, quotes, instructions.selfTrade());
    }
  }

  static FeedRow row(Statement.News news) {
    String symbol = news.about().address().id();
    FeedEvent event = news.event();
    if (event instanceof FeedEvent.AwayQuote away) {
      return FeedRow.away(symbol, away.bid(), away.offer());
    } else if (event instanceof FeedEvent.Sale sale) {
      return FeedRow.sale(symbol, sale.price());
    } else if (event instanceof FeedEvent.StockQuote stock) {
      return FeedRow.stock(symbol, stock.bid(), stock.offer());
    } else if (event instanceof FeedEvent.Bands bands) {
      return FeedRow.bands(symbol, bands.low(), bands.high());
    }
    return FeedRow.priceTest(symbol, ((FeedEvent.PriceTest) event).on());
  }
}
