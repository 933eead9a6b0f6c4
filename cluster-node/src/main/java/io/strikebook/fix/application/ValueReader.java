package io.strikebook.fix.application;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.admission.Admission;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.text.FloatNoise;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of one message. A value that cannot be used is noted as the message's fault and
 * read as a stand-in, so that the refusal can still say which order it means.
 */
final class ValueReader {
  private static final int SHOWN_LENGTH = 40;
  private static final Pattern LONG_DECIMAL =
      Pattern.compile("-?\\d{0,12}\\.\\d{5,60}([eE]-\\d{1,2})?");

  private @Nullable Refusal fault;
  private int faultTag;

  /** The first fault, if there was any. */
  @Nullable Refusal fault() {
    return fault;
  }

  void refuse(Reason reason, String detail) {
    refuse(0, new Refusal(reason, "B1", detail));
  }

  /** The tag whose value was the first fault, or 0. */
  int faultTag() {
    return faultTag;
  }

  void refuse(int tag, Refusal refusal) {
    faultTag = fault != null ? faultTag : tag;
    fault = fault != null ? fault : refusal;
  }

  /** Notes a value that is not one of those allowed, and yields the stand-in. */
  <T> T bad(int tag, String value, String allowed, T standIn) {
    refuse(tag, invalid(tag, value, allowed));
    return standIn;
  }

  /** {@code NONE} if the tag is absent. */
  long price(FixFields fields, int tag) {
    String text = fields.optional(tag);
    try {
      return text.isEmpty() ? NONE : decimal(text);
    } catch (NumberFormatException e) {
      if (text.matches("-?\\d{0,5}\\.\\d{5,34}")) {
        refuse(Reason.TICK, "tag " + tag + " is " + text + ", which has more than four decimals");
      }
      return bad(tag, text, "a price such as 1.05", NONE);
    }
  }

  long neededPrice(FixFields fields, int tag, String byWhom) {
    if (!fields.has(tag)) {
      refuse(Reason.INVALID, byWhom + " needs a price in tag " + tag);
    }
    return price(fields, tag);
  }

  long quantity(FixFields fields, int tag) {
    String text = fields.required(tag);
    try {
      long amount = decimal(text);
      if (amount % Price.DOLLAR == 0) {
        return amount / Price.DOLLAR;
      }
    } catch (NumberFormatException e) {
      // Refused below, like a fraction.
    }
    Refusal refusal = invalid(tag, text, "a whole quantity from 1 to " + Admission.MAX_QUANTITY);
    refuse(tag, refusal.about(Refusal.Subject.QUANTITY));
    return 0;
  }

  @Nullable LocalDate date(FixFields fields, int tag) {
    String text = fields.optional(tag);
    return text.isEmpty() ? null : date(tag, text);
  }

  /** Also 5 and 6, which sell short, and B and C, which take a strategy as written or reversed. */
  Side side(FixFields fields, int tag) {
    String text = fields.required(tag);
    return switch (text) {
      case "1", "B" -> Side.BUY;
      case "2", "5", "6", "C" -> Side.SELL;
      default -> bad(tag, text, "1 to buy or 2 to sell", Side.BUY);
    };
  }

  /** A UTC timestamp in milliseconds; 0 if the tag is absent. */
  long timeMillis(FixFields fields, int tag) {
    String text = fields.optional(tag);
    long millis = fields.timestampMillis(tag);
    return text.isEmpty()
        ? 0
        : millis > 0 ? millis : bad(tag, text, "a UTC time such as 20270104-15:00:00", 0L);
  }

  LocalDate date(int tag, String text) {
    try {
      return LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
    } catch (DateTimeException e) {
      return bad(tag, text, "a date such as 20270618", LocalDate.EPOCH);
    }
  }

  /** Notes a value that FIX defines and the venue does not offer. */
  void notOffered(int tag, String value, String cause) {
    refuse(
        tag,
        new Refusal(
            Reason.UNSUPPORTED, "B1", "tag " + tag + " is '" + shown(value) + "': " + cause));
  }

  /** As {@link Price#parse}, but {@code 0.30000000000000004} is 0.30. */
  private static long decimal(String text) {
    try {
      return Price.parse(text);
    } catch (NumberFormatException e) {
      if (!LONG_DECIMAL.matcher(text).matches()) {
        throw e;
      }
      return Price.parse(FloatNoise.remove(new BigDecimal(text)));
    }
  }

  private static Refusal invalid(int tag, String value, String allowed) {
    return new Refusal(
        Reason.INVALID, "B1", "tag " + tag + " is '" + shown(value) + "', and must be " + allowed);
  }

  private static String shown(String value) {
    return value.substring(0, Math.min(value.length(), SHOWN_LENGTH));
  }
}
