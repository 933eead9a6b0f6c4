package io.strikebook.fix.application;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.Booking;
import io.strikebook.order.OrderInstruction;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.SelfTradePrevention.Action;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.session.Schedule;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the instructions of an order or a replace, which are the same fields in both. */
final class TermsReader {
  /** The values of ExecInst(18) that speak to a broker, and ask nothing of an exchange. */
  private static final String HARMLESS_INSTRUCTIONS = "15BEFNUVX ";

  private final FixFields message;
  private final ValueReader values;
  private final List<OrderInstruction> named = new ArrayList<>(0);

  TermsReader(FixFields message, ValueReader values) {
    this.message = message;
    this.values = values;
  }

  /** The instructions that {@link #read} found spelt out, perhaps with their defaults. */
  List<OrderInstruction> named() {
    return List.copyOf(named);
  }

  /**
   * Adds all but the side, the quantity, the prices and the stock's mark.
   *
   * @param complex whether the order may have legs
   */
  Terms.Builder read(Terms.Builder terms, boolean complex) {
    lifetime(terms);
    Capacity capacity = CapacityReader.read(message, values);
    if (capacity != null) {
      terms.capacity(capacity);
      named.add(OrderInstruction.CAPACITY);
    }
    String sessions = text(Tag.SESSION_ELIGIBILITY, OrderInstruction.ALL_SESSIONS);
    terms.allSessions(
        switch (sessions) {
          case "", "R" -> false;
          case "A" -> true;
          default -> values.bad(Tag.SESSION_ELIGIBILITY, sessions, "A or R", false);
        });
    String adjust = text(Tag.DISPLAY_INDICATOR, OrderInstruction.ADJUST);
    terms.adjust(
        switch (adjust) {
          case "", "m", "V" -> PriceAdjust.FOLLOW;
          case "P" -> PriceAdjust.ONCE;
          case "R" -> PriceAdjust.CANCEL;
          default ->
              values.bad(
                  Tag.DISPLAY_INDICATOR,
                  adjust,
                  "m to follow, P to adjust once or R to cancel",
                  PriceAdjust.FOLLOW);
        });
    terms.selfTrade(selfTrade(message, values));
    terms.minQuantity(message.has(Tag.MIN_QTY) ? values.quantity(message, Tag.MIN_QTY) : 0);
    execInst(terms, complex);
    routingInst(terms, complex);
    if (complex) {
      terms
          .drillBuffer(values.price(message, Tag.DRILL_THROUGH_BUFFER))
          .fatFinger(values.price(message, Tag.FAT_FINGER_BUFFER));
    }
    return terms;
  }

  /** Rule B10: the action, the level, and a group. A member is one firm, so both levels are one. */
  static @Nullable SelfTradePrevention selfTrade(FixFields fields, ValueReader values) {
    String text = fields.optional(Tag.PREVENT_MATCH);
    if (text.isEmpty()) {
      return null;
    }
    Action action =
        switch (text.charAt(0)) {
          case 'N' -> Action.NEWEST;
          case 'O' -> Action.OLDEST;
          case 'B' -> Action.BOTH;
          case 'S' -> Action.SMALLEST;
          case 'D' -> Action.DECREMENT;
          default -> null;
        };
    if (action != null
        && (text.startsWith("F", 1) || text.startsWith("M", 1))
        && Booking.isPrintable(text, 2 + SelfTradePrevention.MAX_GROUP_LENGTH)) {
      return new SelfTradePrevention(action, text.substring(2));
    }
    values.bad(
        Tag.PREVENT_MATCH,
        text,
        "N, O, B, S or D, then F or M, then a group of up to "
            + SelfTradePrevention.MAX_GROUP_LENGTH
            + " characters",
        "");
    return null;
  }

  /** Refuses each value of ExecInst(18) but the harmless ones, in a message that can obey none. */
  static void requireNoExecInst(FixFields fields, ValueReader values, String cause) {
    String text = fields.first(Tag.EXEC_INST);
    if (text.chars().anyMatch(letter -> HARMLESS_INSTRUCTIONS.indexOf(letter) < 0)) {
      values.notOffered(Tag.EXEC_INST, text, cause);
    }
  }

  private void lifetime(Terms.Builder terms) {
    String text = message.optional(Tag.TIME_IN_FORCE);
    TimeInForce timeInForce =
        switch (text) {
          case "", "0" -> TimeInForce.DAY;
          case "1" -> TimeInForce.GTC;
          case "3" -> TimeInForce.IOC;
          case "4" -> TimeInForce.FOK;
          case "6" -> TimeInForce.GTD;
          case "7" -> TimeInForce.CLOSE;
          default -> values.bad(Tag.TIME_IN_FORCE, text, "0, 1, 3, 4, 6 or 7", TimeInForce.DAY);
        };
    long expiresMillis = values.timeMillis(message, Tag.EXPIRE_TIME);
    terms.timeInForce(timeInForce).expiresMillis(expiresMillis);
    if (timeInForce == TimeInForce.GTD) {
      LocalDate last = values.date(message, Tag.EXPIRE_DATE);
      terms.goodTill(
          last == null && expiresMillis != 0 ? Schedule.calendarDateAt(expiresMillis) : last);
    } else if (message.has(Tag.EXPIRE_DATE) && (timeInForce == TimeInForce.GTC || text.isEmpty())) {
      // Any other order ends today, which no date can come before.
      values.notOffered(Tag.EXPIRE_DATE, message.first(Tag.EXPIRE_DATE), "a last day needs 59=6");
    }
  }

  private void execInst(Terms.Builder terms, boolean complex) {
    String text = message.optional(Tag.EXEC_INST);
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter == '6') {
        terms.postOnly(true);
      } else if (letter == 'f') {
        terms.sweep(true);
      } else if (letter == 'G' && complex) {
        terms.allOrNone(true);
      } else if (letter == 'G') {
        values.notOffered(Tag.EXEC_INST, text, "only a complex order can be all or none");
      } else if (HARMLESS_INSTRUCTIONS.indexOf(letter) < 0) {
        values.notOffered(
            Tag.EXEC_INST, text, "the venue offers 6 (post only), f (sweep) and G (all or none)");
      }
    }
  }

  /**
   * B keeps the order here and P only posts it; then L keeps it from an auction, and S does not.
   */
  private void routingInst(Terms.Builder terms, boolean complex) {
    String text = message.optional(Tag.ROUTING_INST);
    switch (text) {
      case "", "B" -> {}
      case "P", "PL" -> terms.postOnly(true);
      case "BL", "BS" -> {
        if (complex) {
          terms.coa(text.equals("BS"));
          named.add(OrderInstruction.COA);
        }
      }
      default ->
          values.notOffered(
              Tag.ROUTING_INST,
              text,
              "the venue routes no order away, and takes B, BL, BS, P and PL");
    }
  }

  private String text(int tag, OrderInstruction instruction) {
    String text = message.optional(tag);
    if (!text.isEmpty()) {
      named.add(instruction);
    }
    return text;
  }
}
