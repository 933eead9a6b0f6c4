package io.strikebook.protocol.fix;

import static java.util.Objects.requireNonNull;

import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import io.strikebook.protocol.TimeInForce;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import quickfix.FieldMap;
import quickfix.Group;
import quickfix.Message;
import quickfix.field.Account;
import quickfix.field.ClOrdID;
import quickfix.field.ExecInst;
import quickfix.field.ExpireDate;
import quickfix.field.ExpireTime;
import quickfix.field.LegPrice;
import quickfix.field.LegRatioQty;
import quickfix.field.LegSide;
import quickfix.field.LegSymbol;
import quickfix.field.MinQty;
import quickfix.field.MsgType;
import quickfix.field.NoLegs;
import quickfix.field.NoSides;
import quickfix.field.OrdType;
import quickfix.field.OrderQty;
import quickfix.field.PositionEffect;
import quickfix.field.SecondaryClOrdID;
import quickfix.field.StopPx;
import quickfix.field.Symbol;
import quickfix.field.Text;

/**
 * A simple or complex order. It starts as a Day market order with the capacity {@code F}. It is
 * immutable: each method yields a changed copy. The venue, and not this class, applies the rules.
 */
public final class Order {
  private static final int PRICE = quickfix.field.Price.FIELD;
  private static final int SIDE = quickfix.field.Side.FIELD;
  private static final int TIME_IN_FORCE = quickfix.field.TimeInForce.FIELD;

  private final Map<Integer, String> fields;
  private final Side side;
  private final List<Leg> legs;
  private final StockMark mark;
  private final List<Party> parties;

  private Order(
      Map<Integer, String> fields, Side side, List<Leg> legs, StockMark mark, List<Party> parties) {
    this.parties = parties;
    this.fields = fields;
    this.side = side;
    this.legs = legs;
    this.mark = mark;
  }

  /** An order in one series, named by its OCC symbol. The id must be new today. */
  public static Order simple(String id, Side side, long quantity, String symbol) {
    return of(id, side, quantity, symbol, List.of());
  }

  /** An order for units of a strategy in the class with this root. The id must be new today. */
  public static Order complex(String id, Side side, long units, String root, List<Leg> legs) {
    legs.forEach(leg -> Wire.checked(leg.instrument()));
    if (legs.isEmpty()) {
      throw new IllegalArgumentException("a complex order needs legs");
    }
    return of(id, side, units, root, List.copyOf(legs));
  }

  private static Order of(String id, Side side, long quantity, String symbol, List<Leg> legs) {
    return new Order(
        Map.of(
            ClOrdID.FIELD,
            Wire.checked(id),
            OrderQty.FIELD,
            Long.toString(quantity),
            Symbol.FIELD,
            Wire.checked(symbol)),
        side,
        legs,
        StockMark.LONG,
        List.of());
  }

  /** The member's name for the order. */
  public String id() {
    return requireNonNull(fields.get(ClOrdID.FIELD));
  }

  /** Gives it a limit; for a strategy, a net price. */
  public Order limit(long price) {
    return with(PRICE, Price.format(price));
  }

  /** Makes it a stop order, or with a limit a stop-limit order. */
  public Order stop(long price) {
    return with(StopPx.FIELD, Price.format(price));
  }

  /** Sets how long it lives. For GTD, use {@link #goodTill}. */
  public Order timeInForce(TimeInForce life) {
    return with(
        TIME_IN_FORCE,
        switch (life) {
          case DAY -> "0";
          case GTC -> "1";
          case IOC -> "3";
          case FOK -> "4";
          case GTD -> "6";
          case CLOSE -> "7";
        });
  }

  /** Makes it live until the close on a date. */
  public Order goodTill(LocalDate date) {
    return timeInForce(TimeInForce.GTD)
        .with(ExpireDate.FIELD, DateTimeFormatter.BASIC_ISO_DATE.format(date));
  }

  /** Says for whom it is entered. */
  public Order capacity(Capacity capacity) {
    return with(Wire.CAPACITY, String.valueOf(capacity.code()));
  }

  /** Lets it trade in the global session too. */
  public Order allSessions() {
    return with(Wire.SESSION_ELIGIBILITY, "A");
  }

  /** Lets a complex order trade only in full (rule C12). */
  public Order allOrNone() {
    return withInstruction("G");
  }

  /** Ends it at a time, unless its time in force has ended it before (rule B9). */
  public Order expiresAt(Instant time) {
    return with(ExpireTime.FIELD, Wire.time(time));
  }

  /** Keeps it from trading with another of the member's orders that has this too (rule B10). */
  public Order preventSelfTrade(SelfTradePrevention prevention) {
    return with(Wire.PREVENT_MATCH, Wire.preventMatch(prevention));
  }

  /** Keeps it from taking liquidity when it enters (rule B11). */
  public Order postOnly() {
    return withInstruction("6");
  }

  /** Says what becomes of it if it would lock or cross the market (rule B12). */
  public Order adjust(PriceAdjust adjust) {
    return with(
        Wire.DISPLAY_INDICATOR,
        switch (adjust) {
          case FOLLOW -> "m";
          case ONCE -> "P";
          case CANCEL -> "R";
        });
  }

  /** Says that the member has cleared the away markets (rule B13). */
  public Order sweep() {
    return withInstruction("f");
  }

  /** Has an IOC cancelled untouched unless it can fill this much (rule B14). */
  public Order minQuantity(long quantity) {
    return with(MinQty.FIELD, Long.toString(quantity));
  }

  /**
   * First ends the member's lockouts (rule R2): all of them, or those of this order's underlying.
   */
  public Order resetRisk(boolean all) {
    return with(Wire.RISK_RESET, all ? "F" : "S");
  }

  /** Names the account that its reports repeat, and by which it can be mass-cancelled. */
  public Order account(String account) {
    return with(Account.FIELD, Wire.checked(account));
  }

  /** Says whether it opens a position or closes one. Its reports repeat that. */
  public Order opensPosition(boolean opens) {
    return with(PositionEffect.FIELD, opens ? "O" : "C");
  }

  /** Adds one of up to eight parties, which its reports repeat. */
  public Order party(Party party) {
    return new Order(
        fields, side, legs, mark, Stream.concat(parties.stream(), Stream.of(party)).toList());
  }

  /** Gives it a second id, which its reports repeat. */
  public Order secondaryId(String id) {
    return with(SecondaryClOrdID.FIELD, Wire.checked(id));
  }

  /** Gives it a note, which the report of its acceptance repeats. */
  public Order text(String text) {
    return with(Text.FIELD, Wire.checked(text));
  }

  /** Gives a complex order its own drill-through buffer (rule C10). */
  public Order drillBuffer(long amount) {
    return with(Wire.DRILL_THROUGH_BUFFER, Price.format(amount));
  }

  /** Gives a complex order its own fat-finger buffer (rule C4). */
  public Order fatFingerBuffer(long amount) {
    return with(Wire.FAT_FINGER_BUFFER, Price.format(amount));
  }

  /** Keeps a complex order from starting an auction (rule A5). */
  public Order noAuction() {
    return with(Wire.ROUTING_INST, "BL");
  }

  /** Marks the stock that a complex order sells (rule K1). */
  public Order stockMark(StockMark stockMark) {
    return new Order(fields, side, legs, stockMark, parties);
  }

  /** Makes a complex limit order a response to an auction (rule A1). */
  public Order respondingTo(String auctionId) {
    return with(Wire.AUCTION_ID, Wire.checked(auctionId));
  }

  Message toMessage() {
    Message message =
        Wire.timed(legs.isEmpty() ? MsgType.ORDER_SINGLE : MsgType.NEW_ORDER_MULTILEG);
    fields.forEach(message::setString);
    int type = (fields.containsKey(StopPx.FIELD) ? 3 : 1) + (fields.containsKey(PRICE) ? 1 : 0);
    message.setInt(OrdType.FIELD, type);
    message.setString(SIDE, markedSide());
    parties.forEach(party -> message.addGroupRef(party.toEntry()));
    addLegs(message, Map.of());
    return message;
  }

  /** Writes the root and the legs, with the prices of those that have one. */
  void addLegs(FieldMap message, Map<String, Long> prices) {
    message.setString(Symbol.FIELD, fields.get(Symbol.FIELD));
    for (Leg leg : legs) {
      Group entry =
          new Group(
              NoLegs.FIELD,
              LegSymbol.FIELD,
              new int[] {LegSymbol.FIELD, LegRatioQty.FIELD, LegSide.FIELD, LegPrice.FIELD});
      entry.setString(LegSymbol.FIELD, leg.instrument());
      entry.setInt(LegRatioQty.FIELD, Math.abs(leg.ratio()));
      boolean marked = side == Side.BUY && leg.isStock() && leg.ratio() < 0;
      entry.setString(LegSide.FIELD, marked ? selling() : Wire.side(leg.side(Side.BUY)));
      Long price = prices.get(leg.instrument());
      if (price != null) {
        entry.setString(LegPrice.FIELD, Price.format(price));
      }
      message.addGroup(entry);
    }
  }

  /**
   * One side of a cross. It has every instruction but the limit, so that the venue refuses those
   * that a cross cannot have.
   */
  Group toSide() {
    Group entry =
        new Group(
            NoSides.FIELD, SIDE, new int[] {SIDE, ClOrdID.FIELD, OrderQty.FIELD, Wire.CAPACITY});
    fields.forEach(entry::setString);
    entry.removeField(Symbol.FIELD);
    entry.removeField(PRICE);
    entry.setString(SIDE, markedSide());
    parties.forEach(party -> entry.addGroupRef(party.toEntry()));
    return entry;
  }

  Side side() {
    return side;
  }

  boolean hasLegsOf(Order other) {
    return !legs.isEmpty() && legs.equals(other.legs);
  }

  private Order withInstruction(String letter) {
    String earlier = fields.getOrDefault(ExecInst.FIELD, "");
    return earlier.contains(letter) ? this : with(ExecInst.FIELD, (earlier + " " + letter).strip());
  }

  private String markedSide() {
    return side == Side.BUY ? "1" : selling();
  }

  private String selling() {
    return switch (mark) {
      case LONG -> "2";
      case SHORT -> "5";
      case SHORT_EXEMPT -> "6";
    };
  }

  private Order with(int tag, String value) {
    Map<Integer, String> changed = new HashMap<>(fields);
    changed.put(tag, value);
    return new Order(changed, side, legs, mark, parties);
  }
}
