package io.strikebook.export;

import static java.util.Objects.requireNonNull;

import io.strikebook.book.BookFact;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Side;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One row for each of a book's trades. A trade between complex orders is followed by a row for each
 * leg. The legs of a legging are trades of their series, and appear there.
 */
final class TradeTable implements ExportTable {
  static final List<String> COLUMNS =
      List.of(
          "time",
          "book",
          "trade",
          "kind",
          "type",
          "instrument",
          "quantity",
          "price",
          "buyer",
          "seller");

  private final String book;
  private final List<Leg> legs;
  private final Rows rows;

  /** The side and the open units of each live complex order, since a legging names no side. */
  private final Map<OrderRef, Open> orders = new HashMap<>();

  private record Open(Side side, long total, long filled) {}

  TradeTable(Address book, Rows rows) {
    this.book = book.id();
    this.legs = book.kind() == Address.Kind.STRATEGY ? Strategy.parse(book.id()).legs() : List.of();
    this.rows = rows;
  }

  @Override
  public void take(long timeMillis, Fact fact) {
    if (fact instanceof BookFact.Traded traded) {
      write(ExportTable.time(timeMillis), traded);
      fill(traded.buyer(), traded.quantity());
      fill(traded.seller(), traded.quantity());
    } else if (fact instanceof BookFact.Legged legged) {
      write(ExportTable.time(timeMillis), legged);
      fill(legged.ref(), legged.quantity());
    } else if (fact instanceof BookFact.Accepted accepted && !legs.isEmpty()) {
      orders.put(accepted.ref(), new Open(accepted.terms().side(), accepted.terms().quantity(), 0));
    } else if (fact instanceof BookFact.Replaced replaced) {
      orders.computeIfPresent(
          replaced.ref(), (ref, open) -> new Open(open.side(), replaced.quantity(), open.filled()));
    } else if (fact instanceof BookFact.Cancelled cancelled) {
      orders.remove(cancelled.ref());
    }
  }

  private void fill(OrderRef order, long units) {
    orders.computeIfPresent(
        order,
        (ref, open) ->
            open.filled() + units < open.total()
                ? new Open(open.side(), open.total(), open.filled() + units)
                : null);
  }

  private void write(String time, BookFact.Traded traded) {
    String kind =
        switch (traded.kind()) {
          case INCOMING_BUY, INCOMING_SELL -> "book";
          case LEGGING_BUY, LEGGING_SELL -> "legging";
          case OPENING, C_AIM, QCC -> ExportTable.word(traded.kind());
        };
    String buyer = name(traded.buyer());
    String seller = name(traded.seller());
    String type = legs.isEmpty() ? "option" : "strategy";
    rows.add(
        time,
        book,
        traded.number(),
        kind,
        type,
        book,
        traded.quantity(),
        new ExportFormat.Money(traded.price()),
        buyer,
        seller);
    for (int i = 0; i < legs.size(); i++) {
      Leg leg = legs.get(i);
      rows.add(
          time,
          book,
          traded.number(),
          kind,
          leg.isStock() ? "stock" : "option",
          leg.instrument(),
          traded.quantity() * Math.abs(leg.ratio()),
          new ExportFormat.Money(traded.legPrices().get(i)),
          leg.ratio() > 0 ? buyer : seller,
          leg.ratio() > 0 ? seller : buyer);
    }
  }

  private void write(String time, BookFact.Legged legged) {
    boolean buys =
        requireNonNull(orders.get(legged.ref()), "an order legs that is not live").side()
            == Side.BUY;
    String order = name(legged.ref());
    rows.add(
        time,
        book,
        legged.number(),
        "legging",
        "strategy",
        book,
        legged.quantity(),
        new ExportFormat.Money(legged.price()),
        buys ? order : null,
        buys ? null : order);
  }

  private static String name(OrderRef ref) {
    return ref.isQuote()
        ? ref.member() + "-quote"
        : ExportTable.orderId(ref.member(), ref.number());
  }
}
