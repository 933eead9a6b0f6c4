package io.strikebook.fix.application;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.MemberRequest.Order;
import io.strikebook.member.Product;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.protocol.TimeInForce;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import quickfix.FieldException;
import quickfix.field.SessionRejectReason;

/** Reads the messages that enter or replace orders: D, G, AB, AC and As. */
final class OrderReader {
  private final FixFields message;
  private final ValueReader values;

  OrderReader(FixFields message, ValueReader values) {
    this.message = message;
    this.values = values;
  }

  MemberRequest simple() {
    String id = message.required(Tag.CL_ORD_ID);
    Order order = new Order(id, values.series(message), terms().build());
    if (isAllOrNone()) {
      values.refuse(Reason.UNSUPPORTED, "only a complex order can be all or none");
    }
    return order;
  }

  MemberRequest complex() {
    String id = message.required(Tag.CL_ORD_ID);
    List<FixFields> legs = values.legs(message);
    Product product = values.strategy(message, legs);
    Terms terms =
        terms()
            .drillBuffer(values.price(message, Tag.DRILL_THROUGH_BUFFER))
            .fatFinger(values.price(message, Tag.FAT_FINGER_BUFFER))
            .coa(!message.optional(Tag.ROUTING_INST).equals("BL"))
            .allOrNone(isAllOrNone())
            .stockMark(stockMark(message, legs))
            .build();
    Order order = new Order(id, product, terms);
    String auction = message.optional(Tag.AUCTION_ID);
    return auction.isEmpty() ? order : new MemberRequest.Response(order, auction);
  }

  /** What a replace cannot change may be left out. */
  MemberRequest replace(MemberRequest.Target target, boolean complex) {
    String id = message.required(Tag.CL_ORD_ID);
    Product product = null;
    if (message.has(complex ? Tag.NO_LEGS : Tag.SYMBOL)) {
      product = complex ? values.strategy(message, values.legs(message)) : values.series(message);
    }
    String type = message.has(Tag.ORD_TYPE) ? type() : "2";
    return new MemberRequest.Replace(
        id,
        target,
        values.quantity(message, Tag.ORDER_QTY),
        limit(type),
        product,
        message.has(Tag.SIDE) ? values.side(message, Tag.SIDE) : null,
        isStop(type) ? values.price(message, Tag.STOP_PX) : NONE,
        message.has(Tag.TIME_IN_FORCE) ? timeInForce() : null);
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
    List<FixFields> legs = values.legs(message);
    Product product = values.strategy(message, legs);
    long limit = qcc ? NONE : values.neededPrice(message, Tag.PRICE, "a C-AIM");
    int agency = agency(sides, qcc);
    Order first = side(sides.get(agency), product, legs, limit);
    Order second = side(sides.get(1 - agency), product, legs, limit);
    if (!qcc) {
      boolean autoMatch = flag(Tag.AUTO_MATCH);
      long autoMatchLimit =
          message.optional(Tag.AUTO_MATCH).equals("2")
              ? values.neededPrice(message, Tag.AUTO_MATCH_PRICE, "a limited auto-match")
              : values.price(message, Tag.AUTO_MATCH_PRICE);
      return new MemberRequest.Aim(
          first, second, autoMatch, autoMatch ? autoMatchLimit : NONE, flag(Tag.LAST_PRIORITY));
    }
    Map<String, Long> prices = new TreeMap<>();
    for (int i = 0; i < legs.size(); i++) {
      prices.put(
          product.legs().get(i).instrument(),
          values.neededPrice(legs.get(i), Tag.LEG_PRICE, "each leg of a QCC"));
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

  /** One side of a cross. Its size and capacity may also stand once, before the sides. */
  private Order side(FixFields side, Product product, List<FixFields> legs, long limit) {
    FixFields shared = message.before(Tag.NO_SIDES);
    Terms terms =
        Terms.builder(
                values.side(side, Tag.SIDE),
                values.quantity(side.has(Tag.ORDER_QTY) ? side : shared, Tag.ORDER_QTY),
                limit)
            .capacity(capacity(side.has(Tag.CAPACITY) ? side : shared))
            .stockMark(stockMark(side, legs))
            .build();
    return new Order(side.required(Tag.CL_ORD_ID), product, terms);
  }

  private Terms.Builder terms() {
    Side side = values.side(message, Tag.SIDE);
    long quantity = values.quantity(message, Tag.ORDER_QTY);
    String type = type();
    TimeInForce life = timeInForce();
    String sessions = message.optional(Tag.SESSION_ELIGIBILITY);
    return Terms.builder(side, quantity, limit(type))
        .stop(isStop(type) ? values.neededPrice(message, Tag.STOP_PX, "a stop order") : NONE)
        .timeInForce(life)
        .goodTill(life == TimeInForce.GTD ? values.date(message, Tag.EXPIRE_DATE) : null)
        .capacity(capacity(message))
        .allSessions(
            switch (sessions) {
              case "", "R" -> false;
              case "A" -> true;
              default -> values.bad(Tag.SESSION_ELIGIBILITY, sessions, "A or R", false);
            });
  }

  private String type() {
    String type = message.required(Tag.ORD_TYPE);
    return switch (type) {
      case "1", "2", "3", "4" -> type;
      default -> values.bad(Tag.ORD_TYPE, type, "1 market, 2 limit, 3 stop or 4 stop-limit", "1");
    };
  }

  private long limit(String type) {
    return type.equals("2") || type.equals("4")
        ? values.neededPrice(message, Tag.PRICE, "a limit order")
        : NONE;
  }

  private static boolean isStop(String type) {
    return type.equals("3") || type.equals("4");
  }

  private TimeInForce timeInForce() {
    String life = message.optional(Tag.TIME_IN_FORCE);
    return switch (life) {
      case "", "0" -> TimeInForce.DAY;
      case "1" -> TimeInForce.GTC;
      case "3" -> TimeInForce.IOC;
      case "4" -> TimeInForce.FOK;
      case "6" -> TimeInForce.GTD;
      case "7" -> TimeInForce.CLOSE;
      default -> values.bad(Tag.TIME_IN_FORCE, life, "0, 1, 3, 4, 6 or 7", TimeInForce.DAY);
    };
  }

  private Capacity capacity(FixFields fields) {
    String code = fields.optional(Tag.CAPACITY);
    try {
      return code.isEmpty() ? Capacity.FIRM : Capacity.parse(code);
    } catch (IllegalArgumentException e) {
      return values.bad(Tag.CAPACITY, code, "a capacity: C, U, F, B, M, N or J", Capacity.FIRM);
    }
  }

  private boolean isAllOrNone() {
    return message.optional(Tag.EXEC_INST).contains("G");
  }

  private boolean flag(int tag) {
    String text = message.optional(tag);
    return switch (text) {
      case "", "0", "N" -> false;
      case "1", "2", "Y" -> true;
      default -> values.bad(tag, text, "0 or 1", false);
    };
  }

  /** The mark is the order's own side if that is 5 or 6, and else a leg's. */
  private static StockMark stockMark(FixFields order, List<FixFields> legs) {
    StockMark mark = markOf(order.first(Tag.SIDE));
    for (FixFields leg : legs) {
      boolean stock = leg.first(Tag.LEG_SYMBOL).length() <= 15 && !leg.has(Tag.LEG_STRIKE_PRICE);
      mark = mark == StockMark.LONG && stock ? markOf(leg.first(Tag.LEG_SIDE)) : mark;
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
