package io.strikebook.load;

import static com.paritytrading.philadelphia.fix44.FIX44Tags.BidPx;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.BidSize;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.ClOrdID;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.LegRatioQty;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.LegSide;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.LegSymbol;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.MassCancelRequestType;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.MsgType;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.NoLegs;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.NoQuoteEntries;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.NoQuoteSets;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.OfferPx;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.OfferSize;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.OrdType;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.OrderQty;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.OrigClOrdID;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.QuoteCancelType;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.QuoteEntryID;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.QuoteID;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.QuoteSetID;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.Symbol;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.TransactTime;

import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.fix44.FIX44Tags;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import org.jspecify.annotations.Nullable;

/**
 * The message that is being written, which is used again for every request of every member. Its
 * fields are those that the Java client would send.
 */
final class RequestBuffer {
  private static final int MOST_FIELDS = 8 + 6 * QuoteFlow.MOST_QUOTES;
  private static final int MOST_FIELD_BYTES = 40;

  private final FIXMessage message = new FIXMessage(MOST_FIELDS, MOST_FIELD_BYTES);
  private final FixClock clock = new FixClock();

  /** Ids must be new on the day, whatever ran before. */
  private final String idPrefix = Long.toString(System.currentTimeMillis(), 36) + "-";

  private final StringBuilder id = new StringBuilder(idPrefix);
  private int member;
  private long number;

  /** Starts on a member's request with this count. */
  void reset(int member, long number) {
    this.member = member;
    this.number = number;
    message.reset();
  }

  /** The sender's place among the members. */
  int member() {
    return member;
  }

  /** The request's count among its member's, from 1. */
  long number() {
    return number;
  }

  FIXMessage message() {
    return message;
  }

  /** The count in one of these requests' ids; 0 for any other. Any thread may ask. */
  long numberIn(@Nullable CharSequence text) {
    if (text == null || text.length() <= idPrefix.length()) {
      return 0;
    }
    for (int i = 0; i < idPrefix.length(); i++) {
      if (text.charAt(i) != idPrefix.charAt(i)) {
        return 0;
      }
    }
    return Long.parseLong(text, idPrefix.length(), text.length(), 10);
  }

  /** A Day order, whose limit is {@link Price#NONE} if it is a market order. */
  RequestBuffer order(Side side, long quantity, String symbol, long limit) {
    return terms("D", side, quantity, symbol, limit);
  }

  /** A Day order for one unit of a spread. */
  RequestBuffer spread(Side side, String root, String bought, String sold, long limit) {
    terms("AB", side, 1, root, limit);
    message.addField(NoLegs).setInt(2);
    leg(bought, Side.BUY);
    leg(sold, Side.SELL);
    return this;
  }

  void immediateOrCancel() {
    message.addField(FIX44Tags.TimeInForce).setChar('3');
  }

  void cancel(long order) {
    beginTimed("F");
    id(OrigClOrdID, order);
  }

  void cancelAllOrders() {
    beginTimed("q");
    message.addField(MassCancelRequestType).setChar('7');
  }

  /** A mass quote, to which so many quotes must be added. */
  void massQuote(int quotes) {
    begin("i", QuoteID);
    message.addField(NoQuoteSets).setInt(1);
    message.addField(QuoteSetID).setInt(1);
    message.addField(NoQuoteEntries).setInt(quotes);
  }

  void quote(String symbol, long bid, long offer, long size) {
    message.addField(QuoteEntryID).setChar('q');
    message.addField(Symbol).setString(symbol);
    price(BidPx, bid);
    price(OfferPx, offer);
    message.addField(BidSize).setInt(size);
    message.addField(OfferSize).setInt(size);
  }

  void cancelAllQuotes() {
    begin("Z", QuoteID);
    message.addField(QuoteCancelType).setInt(4);
  }

  private RequestBuffer terms(String type, Side side, long quantity, String symbol, long limit) {
    beginTimed(type);
    message.addField(Symbol).setString(symbol);
    side(FIX44Tags.Side, side);
    message.addField(OrderQty).setInt(quantity);
    message.addField(OrdType).setChar(limit == Price.NONE ? '1' : '2');
    if (limit != Price.NONE) {
      price(FIX44Tags.Price, limit);
    }
    return this;
  }

  private void leg(String symbol, Side side) {
    message.addField(LegSymbol).setString(symbol);
    message.addField(LegRatioQty).setInt(1);
    side(LegSide, side);
  }

  private void beginTimed(String type) {
    begin(type, ClOrdID);
    message.addField(TransactTime).set(clock.now());
  }

  private void begin(String type, int idTag) {
    message.addField(MsgType).setString(type);
    id(idTag, number);
  }

  private void id(int tag, long request) {
    id.setLength(idPrefix.length());
    message.addField(tag).setString(id.append(request));
  }

  private void side(int tag, Side side) {
    message.addField(tag).setChar(side == Side.BUY ? '1' : '2');
  }

  /** All of the flows' prices are in whole cents. */
  private void price(int tag, long price) {
    message.addField(tag).setFloat((double) price / Price.DOLLAR, 2);
  }
}
