package io.strikebook.http.json;

import static io.strikebook.protocol.Price.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.strikebook.admission.StrategyShape;
import io.strikebook.member.Booking;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Product;
import io.strikebook.order.OrderInstruction;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.session.Schedule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a member asks for. It checks only the form; the rules are the machines' to apply, so
 * that a refusal is the same report whichever gateway the order came through.
 */
public final class InstructionJson {
  private static final String MARKET = "market";

  /** More than a strategy may have, so that rule C1 gives the refusal. */
  private static final int MAX_LEGS = 2 * StrategyShape.MAX_LEGS;

  /** The fields whose default a replace can spell out, which must then be the order's too. */
  private static final Map<String, OrderInstruction> WITH_A_DEFAULT =
      Map.of(
          "capacity", OrderInstruction.CAPACITY,
          "allSessions", OrderInstruction.ALL_SESSIONS,
          "postOnly", OrderInstruction.POST_ONLY,
          "priceAdjust", OrderInstruction.ADJUST,
          "sweep", OrderInstruction.SWEEP,
          "coa", OrderInstruction.COA,
          "allOrNone", OrderInstruction.ALL_OR_NONE,
          "stockMark", OrderInstruction.STOCK_MARK);

  private enum CrossKind {
    C_AIM,
    QCC
  }

  private InstructionJson() {}

  /** A simple or complex order, or a response to an auction. */
  public static MemberRequest order(JsonFields body) {
    String id = id(body, "clientOrderId");
    if (body.lookUp("symbol") == body.lookUp("legs")) {
      throw body.fault("", "needs either a symbol or legs");
    }
    boolean complex = body.lookUp("legs");
    StringBuilder legEffects = new StringBuilder();
    Product product =
        complex
            ? strategy(
                body,
                row -> {
                  legEffects.append(BookingJson.effect(row));
                  return leg(row);
                })
            : series(body);
    Terms.Builder terms =
        Terms.builder(
            body.choice("side", Side.class), body.whole("quantity"), limit(body, "price"));
    MemberRequest.Order order =
        new MemberRequest.Order(
            id,
            product,
            instructions(body, terms, complex),
            BookingJson.read(body, legEffects.toString()));
    return complex && body.lookUp("auctionId")
        ? new MemberRequest.Response(order, id(body, "auctionId"))
        : order;
  }

  /** A C-AIM or a QCC with Stock. */
  public static MemberRequest cross(JsonFields body) {
    if (body.choice("kind", CrossKind.class) == CrossKind.C_AIM) {
      List<MemberRequest.Order> pair =
          pair(body, strategy(body, InstructionJson::leg), body.price("price"));
      boolean autoMatch = body.lookUp("autoMatch");
      return new MemberRequest.Aim(
          pair.get(0),
          pair.get(1),
          autoMatch,
          autoMatch ? limit(body, "autoMatch") : NONE,
          body.flag("lastPriority", false));
    }
    Map<String, Long> prices = new HashMap<>();
    Product product =
        strategy(
            body,
            row -> {
              Leg leg = leg(row);
              prices.put(leg.instrument(), row.price("price"));
              return leg;
            });
    List<MemberRequest.Order> pair = pair(body, product, NONE);
    return new MemberRequest.Qcc(pair.get(0), pair.get(1), Map.copyOf(prices));
  }

  /** Rule B7. It may repeat any instruction of the order. */
  public static MemberRequest replace(String originalId, JsonFields body) {
    Terms repeated = instructions(body, Terms.builder(Side.BUY, 0, NONE), true);
    return new MemberRequest.Replace(
        id(body, "clientOrderId"),
        MemberRequest.Target.of(originalId),
        body.whole("quantity"),
        limit(body, "price"),
        body.lookUp("legs")
            ? strategy(body, InstructionJson::leg)
            : body.lookUp("symbol") ? series(body) : null,
        body.lookUp("side") ? body.choice("side", Side.class) : null,
        repeated.stop(),
        body.lookUp("timeInForce") ? repeated.timeInForce() : null,
        repeated,
        WITH_A_DEFAULT.keySet().stream()
            .filter(body::lookUp)
            .map(WITH_A_DEFAULT::get)
            .sorted()
            .toList(),
        BookingJson.read(body, ""));
  }

  /** The account by which a mass cancel's query narrows it, if any. */
  public static @Nullable Booking account(JsonFields query) {
    return BookingJson.account(query);
  }

  /** Rule B8. */
  public static MemberRequest quotes(JsonFields body) {
    String id = id(body, "id");
    SelfTradePrevention selfTrade = selfTrade(body);
    return new MemberRequest.MassQuote(
        id,
        body.rows("quotes", MemberRequest.MAX_QUOTES, row -> quote(id, selfTrade, row)),
        BookingJson.read(body, ""));
  }

  /** Refuses an id that no order can have. */
  public static String checkId(String id) {
    if (id.isEmpty()
        || id.length() > MemberRequest.MAX_ID_LENGTH
        || id.chars().anyMatch(Character::isISOControl)
        || !UTF_8.newEncoder().canEncode(id)) {
      throw new IllegalArgumentException(
          "an id has 1 to "
              + MemberRequest.MAX_ID_LENGTH
              + " characters, and no control character");
    }
    return id;
  }

  /** Adds all but the side, the quantity and the limit. */
  private static Terms instructions(JsonFields body, Terms.Builder terms, boolean complex) {
    TimeInForce timeInForce = body.choice("timeInForce", TimeInForce.DAY);
    long expiresMillis = expiresMillis(body);
    if (body.lookUp("goodTill") && timeInForce != TimeInForce.GTD) {
      throw body.fault("goodTill", "goes only with the timeInForce gtd");
    } else if (body.lookUp("goodTill")) {
      terms.goodTill(body.date("goodTill"));
    } else if (timeInForce == TimeInForce.GTD && expiresMillis != 0) {
      terms.goodTill(Schedule.calendarDateAt(expiresMillis));
    }
    terms
        .stop(body.priceOrNone("stopPrice"))
        .timeInForce(timeInForce)
        .expiresMillis(expiresMillis)
        .capacity(capacity(body, "capacity"))
        .allSessions(body.flag("allSessions", false))
        .selfTrade(selfTrade(body))
        .postOnly(body.flag("postOnly", false))
        .adjust(body.choice("priceAdjust", PriceAdjust.FOLLOW))
        .sweep(body.flag("sweep", false))
        .minQuantity(body.lookUp("minQuantity") ? body.whole("minQuantity") : 0);
    if (complex) {
      terms
          .drillBuffer(body.priceOrNone("drillBuffer"))
          .fatFinger(body.priceOrNone("fatFinger"))
          .coa(body.flag("coa", true))
          .allOrNone(body.flag("allOrNone", false))
          .stockMark(body.choice("stockMark", StockMark.LONG));
    }
    return terms.build();
  }

  private static @Nullable SelfTradePrevention selfTrade(JsonFields body) {
    boolean grouped = body.lookUp("selfTradeGroup");
    if (!body.lookUp("selfTradePrevention") && !grouped) {
      return null;
    }
    return new SelfTradePrevention(
        body.choice("selfTradePrevention", SelfTradePrevention.Action.class),
        grouped
            ? BookingJson.printable(body, "selfTradeGroup", SelfTradePrevention.MAX_GROUP_LENGTH)
            : "");
  }

  private static long expiresMillis(JsonFields body) {
    return body.lookUp("expiresAt") ? body.timeMillis("expiresAt") : 0;
  }

  private static MemberRequest.Quote quote(
      String id, @Nullable SelfTradePrevention selfTrade, JsonFields row) {
    return new MemberRequest.Quote(
        id,
        series(row),
        quotePrice(row, "bid"),
        size(row, "bid"),
        quotePrice(row, "ask"),
        size(row, "ask"),
        MemberRequest.Quote.instructions(selfTrade, expiresMillis(row)));
  }

  /** A price of zero for a size of zero is how many quoting programs write a missing side. */
  private static long quotePrice(JsonFields row, String side) {
    long price = row.priceOrNone(side);
    return price == 0 && size(row, side) == 0 ? NONE : price;
  }

  private static long size(JsonFields row, String side) {
    String name = side + "Size";
    if (row.lookUp(name) && !row.lookUp(side) && row.whole(name) != 0) {
      throw row.fault(side, "is missing, though " + name + " is given");
    }
    return row.lookUp(side) ? row.whole(name) : 0;
  }

  private static List<MemberRequest.Order> pair(JsonFields body, Product product, long limit) {
    Side side = body.choice("side", Side.class);
    long quantity = body.whole("quantity");
    StockMark mark = body.choice("stockMark", StockMark.LONG);
    BiFunction<Side, Capacity, Terms> terms =
        (each, capacity) ->
            Terms.builder(each, quantity, limit).capacity(capacity).stockMark(mark).build();
    return List.of(
        new MemberRequest.Order(
            id(body, "clientOrderId"),
            product,
            terms.apply(side, capacity(body, "capacity")),
            BookingJson.read(body, "")),
        new MemberRequest.Order(
            id(body, "contraClientOrderId"),
            product,
            terms.apply(side.opposite(), capacity(body, "contraCapacity")),
            body.lookUp("contraBooking")
                ? body.object(
                        "contraBooking", contra -> Booking.orEmpty(BookingJson.read(contra, "")))
                    .orNull()
                : null));
  }

  private static Product series(JsonFields body) {
    return Product.series(body.text("symbol", OccSymbol::parse).toString());
  }

  private static Product strategy(JsonFields body, Function<JsonFields, Leg> reader) {
    List<Leg> legs = body.rows("legs", MAX_LEGS, reader);
    if (legs.isEmpty()) {
      throw body.fault("legs", "is empty");
    }
    return Product.strategy(StrategyShape.rootOf(legs), legs);
  }

  private static Leg leg(JsonFields row) {
    return new Leg(
        row.text("symbol", InstrumentParser::legName),
        (int) row.whole("ratio", -Integer.MAX_VALUE, Integer.MAX_VALUE));
  }

  /** A market order must say so: a price that was left out is a mistake. */
  private static long limit(JsonFields body, String name) {
    return body.lookUpWord(name, MARKET) ? NONE : body.price(name);
  }

  private static Capacity capacity(JsonFields body, String name) {
    return body.lookUp(name) ? body.text(name, Capacity::parse) : Capacity.FIRM;
  }

  private static String id(JsonFields body, String name) {
    return body.text(name, InstructionJson::checkId);
  }
}
