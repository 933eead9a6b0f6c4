package io.strikebook.fix.application;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.BookView;
import io.strikebook.config.Fix42Tags;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.marketdata.TradeTape.Print;
import io.strikebook.member.Booking;
import io.strikebook.member.Product;
import io.strikebook.order.Strategy;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes one book's market data for one request. A strategy is shown as its member wrote the legs,
 * which may be the reverse of its book: bids are then offers, and prices change their signs.
 */
final class MarketDataWriter {
  // MDEntryType(269).
  private static final char BID = '0';
  private static final char OFFER = '1';
  private static final char TRADE = '2';

  // MDUpdateAction(279).
  private static final char NEW = '0';
  private static final char CHANGE = '1';
  private static final char DELETE = '2';

  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyyMMdd", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** What a request asks for: so many levels of these sides, and perhaps trades. */
  record Wanted(int depth, boolean bids, boolean offers, boolean trades) {}

  /**
   * A level or a trade, at its price in the member's terms.
   *
   * @param size 0 for a deleted level, and for the last sale before a subscription
   * @param position of a level, from 1 for the best
   */
  record Entry(
      char action, char type, long price, long size, int position, @Nullable Print trade) {}

  private final String id;
  private final Product product;
  private final Wanted wanted;
  private final boolean reversed;

  MarketDataWriter(String id, Product product, Wanted wanted) {
    this.id = id;
    this.product = product;
    this.wanted = wanted;
    this.reversed = !product.legs().isEmpty() && Strategy.isReversed(product.legs());
  }

  /** The levels, and the price of the last trade if there has been one. */
  Consumer<MessageEncoder> firstSnapshot(BookView view) {
    List<Entry> entries = levels(view);
    if (wanted.trades() && view.lastPrice() != NONE) {
      entries.add(new Entry(NEW, TRADE, turn(view.lastPrice()), 0, 0, null));
    }
    return snapshot(entries);
  }

  /** The levels, and the trades since the last message. */
  Consumer<MessageEncoder> snapshot(BookView view, List<Print> trades) {
    List<Entry> entries = levels(view);
    trades.forEach(print -> entries.add(trade(print)));
    return snapshot(entries);
  }

  /** The trades, then the levels that have gone, then those that are new or have a new size. */
  List<Entry> changes(BookView before, BookView after, List<Print> trades) {
    record Level(char type, long price) {}
    Map<Level, Long> earlier = new LinkedHashMap<>();
    levels(before)
        .forEach(entry -> earlier.put(new Level(entry.type(), entry.price()), entry.size()));
    List<Entry> present = new ArrayList<>();
    for (Entry entry : levels(after)) {
      Long size = earlier.remove(new Level(entry.type(), entry.price()));
      if (size == null || size != entry.size()) {
        present.add(
            new Entry(
                size == null ? NEW : CHANGE, entry.type(), entry.price(), entry.size(), 0, null));
      }
    }
    List<Entry> changes = new ArrayList<>();
    trades.forEach(print -> changes.add(trade(print)));
    earlier
        .keySet()
        .forEach(gone -> changes.add(new Entry(DELETE, gone.type(), gone.price(), 0, 0, null)));
    changes.addAll(present);
    return changes;
  }

  Consumer<MessageEncoder> incremental(List<Entry> changes) {
    return out -> {
      out.text(Tag.MD_REQ_ID, id).number(Tag.NO_MD_ENTRIES, changes.size());
      for (Entry entry : changes) {
        out.code(Tag.MD_UPDATE_ACTION, entry.action()).code(Tag.MD_ENTRY_TYPE, entry.type());
        if (entry.trade() != null) {
          out.number(Tag.MD_ENTRY_ID, entry.trade().number());
        }
        instrument(out);
        figures(entry, out);
      }
    };
  }

  private Consumer<MessageEncoder> snapshot(List<Entry> entries) {
    return out -> {
      instrument(out.text(Tag.MD_REQ_ID, id));
      out.number(Tag.NO_MD_ENTRIES, entries.size());
      for (Entry entry : entries) {
        figures(entry, out.code(Tag.MD_ENTRY_TYPE, entry.type()));
      }
    };
  }

  private void instrument(MessageEncoder out) {
    ReportWriter writer = new ReportWriter(out, Fix42Tags.OFF);
    writer.instrument(product);
    if (!product.legs().isEmpty()) {
      writer.legs(product, Booking.EMPTY);
    }
  }

  private static void figures(Entry entry, MessageEncoder out) {
    out.price(Tag.MD_ENTRY_PX, entry.price());
    if (entry.size() > 0) {
      out.number(Tag.MD_ENTRY_SIZE, entry.size());
    }
    if (entry.trade() != null) {
      Instant time = Instant.ofEpochMilli(entry.trade().timeMillis());
      out.text(Tag.MD_ENTRY_DATE, DATE.format(time)).text(Tag.MD_ENTRY_TIME, TIME.format(time));
    }
    if (entry.position() > 0) {
      out.number(Tag.MD_ENTRY_POSITION_NO, entry.position());
    }
  }

  private List<Entry> levels(BookView view) {
    List<Entry> entries = new ArrayList<>();
    if (wanted.bids()) {
      addSide(entries, BID, reversed ? view.offers() : view.bids());
    }
    if (wanted.offers()) {
      addSide(entries, OFFER, reversed ? view.bids() : view.offers());
    }
    return entries;
  }

  private void addSide(List<Entry> entries, char type, List<BookView.Depth> levels) {
    for (int i = 0; i < Math.min(levels.size(), wanted.depth()); i++) {
      entries.add(
          new Entry(NEW, type, turn(levels.get(i).price()), levels.get(i).quantity(), i + 1, null));
    }
  }

  private Entry trade(Print print) {
    return new Entry(NEW, TRADE, turn(print.price()), print.quantity(), 0, print);
  }

  private long turn(long price) {
    return reversed ? -price : price;
  }
}
