package io.strikebook.fix.application;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.Booking;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.MemberRequest.Order;
import io.strikebook.member.Product;
import io.strikebook.order.Strategy;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import quickfix.FieldException;
import quickfix.field.SessionRejectReason;

/** Reads the messages that enter or replace orders: D, G, AB, AC and As. */
final class OrderReader {
  private final FixFields message;
  private final ValueReader values;
  private final InstrumentReader instruments;
  private final BookingReader bookings;

  OrderReader(FixFields message, ValueReader values, BookingReader bookings) {
    this.message = message;
    this.values = values;
    this.instruments = new InstrumentReader(values);
    this.bookings = bookings;
  }

  MemberRequest simple() {
    String id = message.required(Tag.CL_ORD_ID);
    return new Order(
        id, instruments.series(message), terms(false).build(), bookings.order(message, List.of()));
  }

  MemberRequest complex() {
    String id = message.required(Tag.CL_ORD_ID);
    List<FixFields> legs = instruments.legs(message);
    Product product = instruments.strategy(message, legs);
    Terms terms = terms(true).stockMark(stockMark(message, product, legs)).build();
    requireLegQuantities(legs, terms.quantity());
    Order order = new Order(id, product, terms, bookings.order(message, legs));
    String auction = message.optional(Tag.AUCTION_ID);
    return auction.isEmpty() ? order : new MemberRequest.Response(order, auction);
  }

  /** What a replace cannot change may be left out. Either type may replace a complex order. */
  MemberRequest replace(MemberRequest.Target target, boolean withLegs) {
    String id = message.required(Tag.CL_ORD_ID);
    List<FixFields> legs =
        withLegs && message.has(Tag.NO_LEGS) ? instruments.legs(message) : List.of();
    Product product = null;
    if (withLegs ? !legs.isEmpty() : InstrumentReader.isNamed(message)) {
      product = withLegs ? instruments.strategy(message, legs) : instruments.series(message);
    }
    long quantity = values.quantity(message, Tag.ORDER_QTY);
    requireLegQuantities(legs, quantity);
    TermsReader reader = new TermsReader(message, values);
    Terms repeated =
        reader
            .read(Terms.builder(Side.BUY, 0, NONE), true)
            .stockMark(stockMark(message, product, legs))
            .build();
    long stop = values.price(message, Tag.STOP_PX);
    return new MemberRequest.Replace(
        id,
        target,
        quantity,
        limit(message.has(Tag.ORD_TYPE) ? type() : "2"),
        product,
        message.has(Tag.SIDE) ? values.side(message, Tag.SIDE) : null,
        stop == 0 ? NONE : stop,
        message.has(Tag.TIME_IN_FORCE) ? repeated.timeInForce() : null,
        repeated,
        reader.named(),
        bookings.order(message, List.of()));
  }

  MemberRequest cross() {
    String type = message.required(Tag.CROSS_TYPE);
    boolean qcc =
        type.equals("2")
            || (!type.equals("1")
                && values.bad(Tag.CROSS_TYPE, type, "1 for a C-AIM or 2 for a QCC", false));
    List<FixFields> sides = message.group(Tag.NO_SIDES, Tag.SIDE, Tag.CL_ORD_ID);
    if (sides.size() != 2) {
      throw new FieldException(
          SessionRejectReason.VALUE_IS_INCORRECT, "invalid: a cross has two sides", Tag.NO_SIDES);
    }
    TermsReader.requireNoExecInst(message, values, "the orders of a cross take no instruction");
    List<FixFields> legs = instruments.legs(message);
    Product product = instruments.strategy(message, legs);
    long limit = qcc ? NONE : values.neededPrice(message, Tag.PRICE, "a C-AIM");
    int agency = agency(sides, qcc);
    Order first = side(sides.get(agency), product, legs, limit);
    Order second = side(sides.get(1 - agency), product, legs, limit);
    requireLegQuantities(legs, first.terms().quantity());
    return qcc ? qcc(first, second, legs) : aim(first, second, legs);
  }

  private MemberRequest aim(Order first, Order second, List<FixFields> legs) {
    for (FixFields leg : legs) {
      requireNoPrice(leg, Tag.LEG_PRICE, "the venue prices the legs of a C-AIM");
    }
    boolean autoMatch = flag(Tag.AUTO_MATCH);
    if (!autoMatch) {
      requireNoPrice(message, Tag.AUTO_MATCH_PRICE, "it needs an auto-match in tag 9040");
    }
    long autoMatchLimit =
        message.optional(Tag.AUTO_MATCH).equals("2")
            ? values.neededPrice(message, Tag.AUTO_MATCH_PRICE, "a limited auto-match")
            : values.price(message, Tag.AUTO_MATCH_PRICE);
    return new MemberRequest.Aim(
        first, second, autoMatch, autoMatch ? autoMatchLimit : NONE, flag(Tag.LAST_PRIORITY));
  }

  private MemberRequest qcc(Order first, Order second, List<FixFields> legs) {
    for (int tag : new int[] {Tag.AUTO_MATCH, Tag.LAST_PRIORITY}) {
      if (flag(tag)) {
        values.notOffered(tag, message.first(tag), "a QCC has no auction");
      }
    }
    Map<String, Long> prices = new TreeMap<>();
    for (int i = 0; i < legs.size(); i++) {
      prices.put(
          first.product().legs().get(i).instrument(),
          values.neededPrice(legs.get(i), Tag.LEG_PRICE, "each leg of a QCC"));
    }
    long net = Strategy.netPrice(first.product().legs(), prices);
    long stated = values.price(message, Tag.PRICE);
    if (stated != NONE && stated != 0 && stated != net) {
      values.bad(
          Tag.PRICE,
          message.first(Tag.PRICE),
          "the net of the legs' prices, " + Price.format(net),
          0);
    }
    return new MemberRequest.Qcc(first, second, prices);
  }

  /** Which of a cross's two sides is the agency order. */
  private int agency(List<FixFields> sides, boolean qcc) {
    String side =
        qcc
            ? message.optional(Tag.CROSS_PRIORITIZATION)
            : message.required(Tag.CROSS_PRIORITIZATION);
    if (side.equals("1") || side.equals("2")) {
      return (values.side(sides.get(0), Tag.SIDE) == Side.BUY) == side.equals("1") ? 0 : 1;
    }
    return qcc
        ? 0
        : values.bad(
            Tag.CROSS_PRIORITIZATION, side, "1 if the agency order buys or 2 if it sells", 0);
  }

  /** One side of a cross. Its size, capacity and booking may also stand once, before the sides. */
  private Order side(FixFields side, Product product, List<FixFields> legs, long limit) {
    FixFields shared = message.before(Tag.NO_SIDES);
    Capacity own = CapacityReader.read(side, values);
    Capacity capacity = own != null ? own : CapacityReader.read(shared, values);
    Terms terms =
        Terms.builder(
                values.side(side, Tag.SIDE),
                values.quantity(side.has(Tag.ORDER_QTY) ? side : shared, Tag.ORDER_QTY),
                limit)
            .capacity(capacity == null ? Capacity.FIRM : capacity)
            .stockMark(stockMark(side, product, legs))
            .build();
    Booking booking =
        Booking.merge(bookings.order(shared, List.of()), bookings.order(side, List.of()));
    return new Order(side.required(Tag.CL_ORD_ID), product, terms, booking);
  }

  private Terms.Builder terms(boolean complex) {
    Side side = values.side(message, Tag.SIDE);
    long quantity = values.quantity(message, Tag.ORDER_QTY);
    String type = type();
    Terms.Builder terms = Terms.builder(side, quantity, limit(type));
    if (type.equals("3") || type.equals("4")) {
      terms.stop(values.neededPrice(message, Tag.STOP_PX, "a stop order"));
    } else {
      requireNoPrice(message, Tag.STOP_PX, "only a stop order, 40=3 or 40=4, has a stop price");
    }
    return new TermsReader(message, values).read(terms, complex);
  }

  private String type() {
    String type = message.required(Tag.ORD_TYPE);
    return switch (type) {
      case "1", "2", "3", "4" -> type;
      default -> values.bad(Tag.ORD_TYPE, type, "1 market, 2 limit, 3 stop or 4 stop-limit", "1");
    };
  }

  private long limit(String type) {
    if (type.equals("2") || type.equals("4")) {
      return values.neededPrice(message, Tag.PRICE, "a limit order");
    }
    requireNoPrice(message, Tag.PRICE, "only a limit order, 40=2 or 40=4, has a limit");
    return NONE;
  }

  /** Engines write a price that they do not use as 0. */
  private void requireNoPrice(FixFields fields, int tag, String cause) {
    long price = values.price(fields, tag);
    if (price != NONE && price != 0) {
      values.notOffered(tag, fields.first(tag), cause);
    }
  }

  /** The ratios size the legs, so a LegQty(687) may only repeat a ratio or a leg's total. */
  private void requireLegQuantities(List<FixFields> legs, long units) {
    for (FixFields leg : legs) {
      if (leg.has(Tag.LEG_QTY)) {
        long stated = values.quantity(leg, Tag.LEG_QTY);
        long ratio = values.quantity(leg, Tag.LEG_RATIO_QTY);
        if (stated != 0 && stated != ratio && stated != ratio * units) {
          values.bad(Tag.LEG_QTY, leg.first(Tag.LEG_QTY), "the leg's ratio times the quantity", 0);
        }
      }
    }
  }

  private boolean flag(int tag) {
    String text = message.optional(tag);
    return switch (text) {
      case "", "0", "N" -> false;
      case "1", "2", "Y" -> true;
      default -> values.bad(tag, text, "0 or 1", false);
    };
  }

  /** The mark is the order's own side if that is 5 or 6, and else the stock leg's. */
  private static StockMark stockMark(
      FixFields order, @Nullable Product product, List<FixFields> legs) {
    if (product == null || legs.isEmpty()) {
      return StockMark.LONG;
    }
    StockMark mark = markOf(order.first(Tag.SIDE));
    for (int i = 0; i < legs.size() && mark == StockMark.LONG; i++) {
      String instrument = product.legs().get(i).instrument();
      if (InstrumentReader.rootOf(instrument).equals(instrument)) {
        mark = markOf(legs.get(i).first(Tag.LEG_SIDE));
      }
    }
    return mark;
  }

  private static StockMark markOf(String side) {
    return switch (side) {
      case "5" -> StockMark.SHORT;
      case "6" -> StockMark.SHORT_EXEMPT;
      default -> StockMark.LONG;
    };
  }
}
