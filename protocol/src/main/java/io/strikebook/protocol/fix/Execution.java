package io.strikebook.protocol.fix;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.util.List;
import quickfix.Message;
import quickfix.field.Account;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.ExecID;
import quickfix.field.ExecRestatementReason;
import quickfix.field.ExecType;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.LeavesQty;
import quickfix.field.MultiLegReportingType;
import quickfix.field.NoPartyIDs;
import quickfix.field.OnBehalfOfCompID;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.PartyID;
import quickfix.field.PartyRole;
import quickfix.field.PositionEffect;
import quickfix.field.SecondaryClOrdID;
import quickfix.field.Symbol;
import quickfix.field.Text;

/** News of an order, or of one side of a quote. */
public final class Execution {
  /** What has happened. Later releases may add to these. */
  public enum Type {
    ACCEPTED,
    REFUSED,
    REPLACED,
    /** Also when it expires. */
    CANCELLED,
    /** It now shows at {@link #price}. */
    REPRICED,
    FILLED,
    /** One leg of the strategy's fill before it, with the leg's symbol, side and quantities. */
    LEG_FILLED,
    /** Nothing: it answers {@link FixClient#status}. */
    STATUS,
    /** Self-trade prevention has cut its total, and the rest lives on. */
    DECREMENTED
  }

  private final Message message;

  Execution(Message message) {
    this.message = message;
  }

  /** What has happened. */
  public Type type() {
    return switch (Wire.text(message, ExecType.FIELD)) {
      case "0" -> Type.ACCEPTED;
      case "8" -> Type.REFUSED;
      case "5" -> Type.REPLACED;
      case "4", "C" -> Type.CANCELLED;
      case "D" ->
          Wire.text(message, ExecRestatementReason.FIELD).equals("5")
              ? Type.DECREMENTED
              : Type.REPRICED;
      case "F" ->
          Wire.text(message, MultiLegReportingType.FIELD).equals("2")
              ? Type.LEG_FILLED
              : Type.FILLED;
      default -> Type.STATUS;
    };
  }

  /** For a drop-copy login, the member whose order or quote it is; else empty. */
  public String member() {
    return Wire.text(message.getHeader(), OnBehalfOfCompID.FIELD);
  }

  /** The report's own id, which is unique in the venue and the same if it is sent again. */
  public String executionId() {
    return Wire.text(message, ExecID.FIELD);
  }

  /** The venue's id for the order, which never changes; {@code NONE} if there is no order. */
  public String orderId() {
    return Wire.text(message, OrderID.FIELD);
  }

  /** The member's id for the order or quote; after a replace or cancel, that request's. */
  public String id() {
    return Wire.text(message, ClOrdID.FIELD);
  }

  /** The order's id before the replace or cancel that this answers; else empty. */
  public String originalId() {
    return Wire.text(message, OrigClOrdID.FIELD);
  }

  /** The series; the root for a strategy or a stock leg. */
  public String symbol() {
    return Wire.text(message, Symbol.FIELD);
  }

  /** Buy or sell. */
  public Side side() {
    return Wire.side(message, quickfix.field.Side.FIELD);
  }

  /** The limit, or where a re-priced order shows; {@link Price#NONE} if there is neither. */
  public long price() {
    return Wire.price(message, quickfix.field.Price.FIELD);
  }

  /** The order's total. */
  public long quantity() {
    return Wire.quantity(message, OrderQty.FIELD);
  }

  /** What may still trade. */
  public long open() {
    return Wire.quantity(message, LeavesQty.FIELD);
  }

  /** What has traded so far. */
  public long filled() {
    return Wire.quantity(message, CumQty.FIELD);
  }

  /** The mean price of the order's fills. */
  public long averagePrice() {
    return Wire.price(message, AvgPx.FIELD);
  }

  /** This fill's size, or 0. */
  public long lastQuantity() {
    return Wire.quantity(message, LastQty.FIELD);
  }

  /** This fill's price, or {@link Price#NONE}. */
  public long lastPrice() {
    return Wire.price(message, LastPx.FIELD);
  }

  /** The order's account, or empty. */
  public String account() {
    return Wire.text(message, Account.FIELD);
  }

  /** {@code O} if the order opens a position, {@code C} if it closes one, or empty. */
  public String positionEffect() {
    return Wire.text(message, PositionEffect.FIELD);
  }

  /** The order's parties. */
  public List<Party> parties() {
    return message.getGroups(NoPartyIDs.FIELD).stream()
        .map(
            party ->
                new Party(
                    Wire.text(party, PartyID.FIELD), (int) Wire.quantity(party, PartyRole.FIELD)))
        .toList();
  }

  /** The order's second id, or empty. */
  public String secondaryId() {
    return Wire.text(message, SecondaryClOrdID.FIELD);
  }

  /**
   * Why it was refused or cancelled: a {@link Reason}, then any figures. The order's own note if it
   * was accepted or replaced. Else empty.
   */
  public String text() {
    return Wire.text(message, Text.FIELD);
  }

  @Override
  public String toString() {
    String fill =
        lastQuantity() == 0 ? "" : " " + lastQuantity() + " at " + Price.format(lastPrice());
    String shown = type() == Type.REPRICED ? " to " + Price.format(price()) : "";
    return (id() + " " + type() + fill + shown + ", " + open() + " open " + text()).strip();
  }
}
