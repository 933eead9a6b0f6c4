package io.strikebook.fix.application;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.MemberRequest.Quote;
import io.strikebook.member.Product;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.SelfTradePrevention;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quickfix.FieldException;
import quickfix.field.SessionRejectReason;

/** Reads the messages that enter or cancel quotes: i and Z. */
final class QuoteReader {
  private final FixFields message;
  private final ValueReader values;
  private final InstrumentReader instruments;
  private final BookingReader bookings;

  QuoteReader(FixFields message, ValueReader values, BookingReader bookings) {
    this.message = message;
    this.values = values;
    this.instruments = new InstrumentReader(values);
    this.bookings = bookings;
  }

  MemberRequest massQuote() {
    String id = message.required(Tag.QUOTE_ID);
    TermsReader.requireNoExecInst(message, values, "a quote takes no instruction");
    SelfTradePrevention selfTrade = TermsReader.selfTrade(message, values);
    long messageEnd = values.timeMillis(message.before(Tag.NO_QUOTE_SETS), Tag.VALID_UNTIL_TIME);
    long bidSize = defaultSize(Tag.DEF_BID_SIZE);
    long offerSize = defaultSize(Tag.DEF_OFFER_SIZE);
    List<Quote> quotes = new ArrayList<>();
    for (FixFields set : message.group(Tag.NO_QUOTE_SETS, Tag.QUOTE_SET_ID, Tag.NO_QUOTE_ENTRIES)) {
      String root = set.before(Tag.NO_QUOTE_ENTRIES).first(Tag.UNDERLYING_SYMBOL);
      long setEnd = earlier(messageEnd, values.timeMillis(set, Tag.QUOTE_SET_VALID_UNTIL_TIME));
      setEnd =
          earlier(
              setEnd, values.timeMillis(set.before(Tag.NO_QUOTE_ENTRIES), Tag.VALID_UNTIL_TIME));
      for (FixFields entry :
          set.group(
              Tag.NO_QUOTE_ENTRIES,
              Tag.QUOTE_ENTRY_ID,
              Tag.SYMBOL,
              Tag.SECURITY_ID,
              Tag.VALID_UNTIL_TIME,
              Tag.BID_PX,
              Tag.OFFER_PX,
              Tag.BID_SIZE,
              Tag.OFFER_SIZE)) {
        long expiresMillis = earlier(setEnd, values.timeMillis(entry, Tag.VALID_UNTIL_TIME));
        quotes.add(
            quote(entry, root, bidSize, offerSize, Quote.instructions(selfTrade, expiresMillis)));
      }
    }
    return new MemberRequest.MassQuote(
        id, atMostTheLimit(quotes), bookings.order(message, List.of()));
  }

  MemberRequest cancel() {
    String id = message.required(Tag.QUOTE_ID);
    String type = message.required(Tag.QUOTE_CANCEL_TYPE);
    List<String> scopes = new ArrayList<>();
    if (type.equals("1") || type.equals("3")) {
      List<FixFields> entries =
          message.has(Tag.NO_QUOTE_ENTRIES)
              ? message.group(
                  Tag.NO_QUOTE_ENTRIES, Tag.SYMBOL, Tag.SECURITY_ID, Tag.UNDERLYING_SYMBOL)
              : List.of();
      for (FixFields entry : entries.isEmpty() ? List.of(message) : entries) {
        scopes.add(type.equals("1") ? instruments.series(entry).symbol() : instruments.root(entry));
      }
    } else if (!type.equals("4")) {
      values.bad(Tag.QUOTE_CANCEL_TYPE, type, "1 for series, 3 for classes or 4 for all", "");
    }
    if (scopes.contains("")) {
      throw new FieldException(
          SessionRejectReason.VALUE_IS_INCORRECT, "invalid: a symbol is blank", Tag.SYMBOL);
    }
    return new MemberRequest.QuoteCancel(
        id, atMostTheLimit(scopes), bookings.request(message, false));
  }

  /** A side is left out by leaving out its price, or by a size of 0. */
  private Quote quote(
      FixFields entry,
      String root,
      long usualBidSize,
      long usualOfferSize,
      @Nullable Terms instructions) {
    Product product =
        entry.has(Tag.SYMBOL) || root.isEmpty()
            ? instruments.series(entry)
            : instruments.series(entry, root);
    long bidSize = size(entry, Tag.BID_PX, Tag.BID_SIZE, usualBidSize);
    long offerSize = size(entry, Tag.OFFER_PX, Tag.OFFER_SIZE, usualOfferSize);
    return new Quote(
        entry.required(Tag.QUOTE_ENTRY_ID),
        product,
        bidSize == 0 ? NONE : values.price(entry, Tag.BID_PX),
        bidSize,
        offerSize == 0 ? NONE : values.price(entry, Tag.OFFER_PX),
        offerSize,
        instructions);
  }

  private long size(FixFields entry, int priceTag, int sizeTag, long usual) {
    if (!entry.has(priceTag)) {
      return 0;
    }
    return usual == NONE || entry.has(sizeTag) ? values.quantity(entry, sizeTag) : usual;
  }

  private long defaultSize(int tag) {
    return message.has(tag) ? values.quantity(message, tag) : NONE;
  }

  /** The earlier of two times, of which 0 is none. */
  private static long earlier(long one, long other) {
    return one == 0 || other == 0 ? Math.max(one, other) : Math.min(one, other);
  }

  private <T> List<T> atMostTheLimit(List<T> entries) {
    if (entries.size() <= MemberRequest.MAX_QUOTES) {
      return entries;
    }
    values.refuse(
        Reason.INVALID,
        "a message has at most "
            + MemberRequest.MAX_QUOTES
            + " quote entries, not "
            + entries.size());
    return List.of();
  }
}
