package io.strikebook.protocol.fix;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import quickfix.FieldMap;
import quickfix.Message;
import quickfix.field.MsgType;
import quickfix.field.TransactTime;

/** What the client's messages share, and the tags that are not stock FIX 4.4. */
final class Wire {
  static final int CAPACITY = 47;
  static final int DRILL_THROUGH_BUFFER = 6253;
  static final int RISK_RESET = 7692;
  static final int MASS_CANCEL_LOCK_OUT = 7697;
  static final int MASS_CANCEL_QUOTES = 27697;
  static final int PREVENT_MATCH = 7928;
  static final int DISPLAY_INDICATOR = 9479;

  static final int AUTO_MATCH = 9040;
  static final int AUTO_MATCH_PRICE = 9044;
  static final int ROUTING_INST = 9303;
  static final int AUCTION_ID = 9370;
  static final int LAST_PRIORITY = 9849;
  static final int SESSION_ELIGIBILITY = 22017;
  static final int FAT_FINGER_BUFFER = 26253;

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  private Wire() {}

  static Message message(String type) {
    Message message = new Message();
    message.getHeader().setString(MsgType.FIELD, type);
    return message;
  }

  static Message timed(String type) {
    Message message = message(type);
    message.setUtcTimeStamp(TransactTime.FIELD, LocalDateTime.now(ZoneOffset.UTC), true);
    return message;
  }

  /** Refuses text that would end its field early. */
  static String checked(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > 0xFF) {
        throw new IllegalArgumentException("FIX text is ISO 8859-1 without control characters");
      }
    }
    return text;
  }

  static String preventMatch(SelfTradePrevention prevention) {
    return prevention.action().name().charAt(0) + "F" + checked(prevention.group());
  }

  static String time(Instant time) {
    return TIME.format(time);
  }

  static String side(Side side) {
    return side == Side.BUY ? "1" : "2";
  }

  static String text(FieldMap fields, int tag) {
    return fields.getOptionalString(tag).orElse("");
  }

  static Side side(FieldMap fields, int tag) {
    return text(fields, tag).equals("1") ? Side.BUY : Side.SELL;
  }

  static long price(FieldMap fields, int tag) {
    return fields.isSetField(tag) ? Price.parse(text(fields, tag)) : NONE;
  }

  static long quantity(FieldMap fields, int tag) {
    return fields.isSetField(tag) ? Long.parseLong(text(fields, tag)) : 0;
  }
}
