package io.strikebook.fix.application;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.admission.Admission;
import io.strikebook.admission.StrategyShape;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.Product;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Right;
import io.strikebook.protocol.Side;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of one message. A value that cannot be used is noted as the message's fault and
 * read as a stand-in, so that the refusal can still say which order it means.
 */
final class ValueReader {
  private static final int MAX_LEGS_READ = 2 * StrategyShape.MAX_LEGS;
  private static final int SHOWN_LENGTH = 40;

  private @Nullable Refusal fault;

  /** The first fault, if there was any. */
  @Nullable Refusal fault() {
    return fault;
  }

  void refuse(Reason reason, String detail) {
    fault = fault != null ? fault : new Refusal(reason, "B1", detail);
  }

  /** Notes a value that is not one of those allowed, and yields the stand-in. */
  <T> T bad(int tag, String value, String allowed, T standIn) {
    refuse(
        Reason.INVALID,
        "tag "
            + tag
            + " is '"
            + value.substring(0, Math.min(value.length(), SHOWN_LENGTH))
            + "', and must be "
            + allowed);
    return standIn;
  }

  /** {@code NONE} if the tag is absent. */
  long price(FixFields fields, int tag) {
    String text = fields.optional(tag);
    try {
      return text.isEmpty() ? NONE : Price.parse(text);
    } catch (NumberFormatException e) {
      if (text.matches("-?\\d{0,5}\\.\\d{5,20}")) {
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
      long amount = Price.parse(text);
      if (amount % Price.DOLLAR == 0) {
        return amount / Price.DOLLAR;
      }
    } catch (NumberFormatException e) {
      // Refused below, like a fraction.
    }
    return bad(tag, text, "a whole quantity from 1 to " + Admission.MAX_QUANTITY, 0L);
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

  /** A series, or whatever else the member wrote, which is then not listed. */
  Product series(FixFields fields) {
    return series(fields, fields.required(Tag.SYMBOL));
  }

  Product series(FixFields fields, String symbol) {
    if (symbol.length() > 15 || !fields.has(Tag.STRIKE_PRICE)) {
      return new Product(compact(symbol), List.of(), spelling(symbol));
    }
    String expiry =
        fields.has(Tag.MATURITY_DATE) ? fields.optional(Tag.MATURITY_DATE) : monthAndDay(fields);
    String right =
        fields.has(Tag.PUT_OR_CALL)
            ? fields.optional(Tag.PUT_OR_CALL)
            : fields.optional(Tag.CFI_CODE);
    String joined =
        join(
            symbol,
            date(Tag.MATURITY_DATE, expiry),
            right(Tag.PUT_OR_CALL, right),
            price(fields, Tag.STRIKE_PRICE));
    return new Product(
        joined, List.of(), fault == null ? Product.Spelling.PARTS : Product.Spelling.COMPACT);
  }

  /** The entries of the leg group. */
  List<FixFields> legs(FixFields message) {
    List<FixFields> legs =
        message.group(
            Tag.NO_LEGS,
            Tag.LEG_SYMBOL,
            Tag.LEG_RATIO_QTY,
            Tag.LEG_SIDE,
            Tag.LEG_PRICE,
            Tag.LEG_CFI_CODE,
            Tag.LEG_MATURITY_DATE,
            Tag.LEG_STRIKE_PRICE);
    if (legs.isEmpty() || legs.size() > MAX_LEGS_READ) {
      refuse(
          Reason.INVALID,
          "a strategy has 2 to " + StrategyShape.MAX_LEGS + " legs, not " + legs.size());
      return List.of();
    }
    return legs;
  }

  Product strategy(FixFields message, List<FixFields> entries) {
    List<Leg> legs = entries.stream().map(this::leg).toList();
    String root = compact(message.optional(Tag.SYMBOL));
    String ofLegs = legs.isEmpty() ? root : rootOf(legs.get(0).instrument());
    // FIX's own word for a symbol that does not apply.
    if (!root.isEmpty() && !root.equals("[N/A]") && !root.equals(ofLegs)) {
      refuse(
          Reason.INVALID, "the leg " + legs.get(0).instrument() + " is not of the class " + root);
    }
    boolean padded =
        entries.stream()
            .anyMatch(entry -> spelling(entry.first(Tag.LEG_SYMBOL)) == Product.Spelling.PADDED);
    return new Product(ofLegs, legs, padded ? Product.Spelling.PADDED : Product.Spelling.COMPACT);
  }

  /** The root of a symbol without padding; any shorter text stands for itself. */
  static String rootOf(String symbol) {
    return symbol.length() > 15 ? symbol.substring(0, symbol.length() - 15) : symbol;
  }

  static String compact(String symbol) {
    return symbol.replace(" ", "").toUpperCase(Locale.ROOT);
  }

  private Leg leg(FixFields entry) {
    String symbol = entry.required(Tag.LEG_SYMBOL);
    String instrument =
        symbol.length() > 15 || !entry.has(Tag.LEG_STRIKE_PRICE)
            ? compact(symbol)
            : join(
                symbol,
                date(Tag.LEG_MATURITY_DATE, entry.optional(Tag.LEG_MATURITY_DATE)),
                right(Tag.LEG_CFI_CODE, entry.optional(Tag.LEG_CFI_CODE)),
                price(entry, Tag.LEG_STRIKE_PRICE));
    long ratio = quantity(entry, Tag.LEG_RATIO_QTY);
    if (ratio < 0 || ratio > Integer.MAX_VALUE) {
      ratio =
          bad(
              Tag.LEG_RATIO_QTY,
              Long.toString(ratio),
              "a ratio from 1 to " + StrategyShape.MAX_SHARES,
              0);
    }
    return new Leg(instrument, side(entry, Tag.LEG_SIDE).sign() * (int) ratio);
  }

  private String join(String root, LocalDate expiry, Right right, long strike) {
    try {
      return new OccSymbol(compact(root), expiry, right, strike).toString();
    } catch (IllegalArgumentException e) {
      refuse(Reason.INVALID, String.valueOf(e.getMessage()));
      return root;
    }
  }

  private LocalDate date(int tag, String text) {
    try {
      return LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
    } catch (DateTimeException e) {
      return bad(tag, text, "a date such as 20270618", LocalDate.EPOCH);
    }
  }

  private Right right(int tag, String text) {
    if (text.equals("1") || text.startsWith("OC")) {
      return Right.CALL;
    }
    return text.equals("0") || text.startsWith("OP")
        ? Right.PUT
        : bad(
            tag,
            text,
            tag == Tag.PUT_OR_CALL ? "0 for a put or 1 for a call" : "OC or OP",
            Right.CALL);
  }

  private static String monthAndDay(FixFields fields) {
    String day = fields.optional(Tag.MATURITY_DAY);
    return fields.optional(Tag.MATURITY_MONTH_YEAR) + (day.length() == 1 ? "0" : "") + day;
  }

  private static Product.Spelling spelling(String symbol) {
    return symbol.indexOf(' ') > 0 ? Product.Spelling.PADDED : Product.Spelling.COMPACT;
  }
}
