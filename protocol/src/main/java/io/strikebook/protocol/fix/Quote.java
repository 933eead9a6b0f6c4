package io.strikebook.protocol.fix;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Price;
import java.time.Instant;
import quickfix.Group;
import quickfix.field.BidPx;
import quickfix.field.BidSize;
import quickfix.field.NoQuoteEntries;
import quickfix.field.OfferPx;
import quickfix.field.OfferSize;
import quickfix.field.QuoteEntryID;
import quickfix.field.Symbol;
import quickfix.field.ValidUntilTime;

/**
 * A market maker's quote in one series, which replaces its last there (rule B8). It is immutable.
 */
public final class Quote {
  private final String id;
  private final String symbol;
  private final long bid;
  private final long bidSize;
  private final long offer;
  private final long offerSize;
  private final String validUntil;

  private Quote(
      String id,
      String symbol,
      long bid,
      long bidSize,
      long offer,
      long offerSize,
      String validUntil) {
    this.id = id;
    this.symbol = symbol;
    this.bid = bid;
    this.bidSize = bidSize;
    this.offer = offer;
    this.offerSize = offerSize;
    this.validUntil = validUntil;
  }

  /** A quote with neither side yet. Its fills are reported under the id, which may be reused. */
  public static Quote in(String symbol, String id) {
    return new Quote(Wire.checked(id), Wire.checked(symbol), NONE, 0, NONE, 0, "");
  }

  /** The same with a bid. */
  public Quote bid(long price, long size) {
    return new Quote(id, symbol, price, size, offer, offerSize, validUntil);
  }

  /** The same with an offer. */
  public Quote offer(long price, long size) {
    return new Quote(id, symbol, bid, bidSize, price, size, validUntil);
  }

  /** The same, to expire at a time. */
  public Quote expiresAt(Instant time) {
    return new Quote(id, symbol, bid, bidSize, offer, offerSize, Wire.time(time));
  }

  Group toEntry() {
    Group entry = new Group(NoQuoteEntries.FIELD, QuoteEntryID.FIELD);
    entry.setString(QuoteEntryID.FIELD, id);
    entry.setString(Symbol.FIELD, symbol);
    if (bid != NONE) {
      entry.setString(BidPx.FIELD, Price.format(bid));
      entry.setString(BidSize.FIELD, Long.toString(bidSize));
    }
    if (offer != NONE) {
      entry.setString(OfferPx.FIELD, Price.format(offer));
      entry.setString(OfferSize.FIELD, Long.toString(offerSize));
    }
    if (!validUntil.isEmpty()) {
      entry.setString(ValidUntilTime.FIELD, validUntil);
    }
    return entry;
  }
}
