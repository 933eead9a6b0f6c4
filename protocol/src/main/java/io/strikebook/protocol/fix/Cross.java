package io.strikebook.protocol.fix;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.util.HashMap;
import java.util.Map;
import quickfix.Message;
import quickfix.field.CrossID;
import quickfix.field.CrossPrioritization;
import quickfix.field.CrossType;

/**
 * Two complex orders with the same legs, on opposite sides: a C-AIM or a QCC with Stock. Of each
 * order it uses the id, side, size, capacity, stock mark and the fields that reports repeat. The
 * venue refuses any other instruction. It is immutable.
 */
public final class Cross {
  private final Order first;
  private final Order second;
  private final Map<Integer, String> fields;
  private final Map<String, Long> legPrices;

  private Cross(
      Order first, Order second, Map<Integer, String> fields, Map<String, Long> legPrices) {
    if (!first.hasLegsOf(second)) {
      throw new IllegalArgumentException("a cross is two complex orders with the same legs");
    }
    this.first = first;
    this.second = second;
    this.fields = fields;
    this.legPrices = legPrices;
  }

  /** A C-AIM (rule A2): the initiator guarantees the agency order the stop price. */
  public static Cross aim(Order agency, Order initiator, long stopPrice) {
    return new Cross(
        agency,
        initiator,
        Map.of(CrossType.FIELD, "1", quickfix.field.Price.FIELD, Price.format(stopPrice)),
        Map.of());
  }

  /** A QCC with Stock (rule K4), with a price for each leg's instrument. */
  public static Cross qcc(Order first, Order second, Map<String, Long> legPrices) {
    return new Cross(first, second, Map.of(CrossType.FIELD, "2"), Map.copyOf(legPrices));
  }

  /** Has a C-AIM's initiator match every better price (rule A4). */
  public Cross autoMatch() {
    return with(Wire.AUTO_MATCH, "1");
  }

  /** Has a C-AIM's initiator match better prices as far as a limit (rule A4). */
  public Cross autoMatch(long limit) {
    return with(Wire.AUTO_MATCH, "2").with(Wire.AUTO_MATCH_PRICE, Price.format(limit));
  }

  /** Has a C-AIM's initiator give up its entitlement (rule A4). */
  public Cross lastPriority() {
    return with(Wire.LAST_PRIORITY, "1");
  }

  Message toMessage() {
    Message message = Wire.timed("As");
    fields.forEach(message::setString);
    message.setString(CrossID.FIELD, first.id());
    message.setString(CrossPrioritization.FIELD, Wire.side(first.side()));
    message.addGroupRef(first.toSide());
    message.addGroupRef(second.toSide());
    // A buyer's stock mark stands in the leg, and a seller's in its side.
    (first.side() == Side.BUY ? first : second).addLegs(message, legPrices);
    return message;
  }

  private Cross with(int tag, String value) {
    Map<Integer, String> changed = new HashMap<>(fields);
    changed.put(tag, value);
    return new Cross(first, second, changed, legPrices);
  }
}
