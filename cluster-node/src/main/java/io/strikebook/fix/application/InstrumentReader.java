package io.strikebook.fix.application;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.admission.StrategyShape;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.Product;
import io.strikebook.member.Product.Spelling;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Right;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the series or the strategy that a message names. What is not listed is refused later. */
final class InstrumentReader {
  /** FIX's own word for a symbol that does not apply. */
  static final String NO_SYMBOL = "[N/A]";

  private static final int MAX_LEGS_READ = 2 * StrategyShape.MAX_LEGS;

  /** The length of an OCC symbol without its root. */
  private static final int SUFFIX_LENGTH = 15;

  /** The tags that name a series in a message, or in a leg. */
  private record Tags(
      int symbol, int id, int source, int expiry, int month, int putOrCall, int cfi, int strike) {
    boolean isSeries() {
      return symbol == Tag.SYMBOL;
    }

    /** The tag by which these fields tell a put from a call. */
    int right(FixFields fields) {
      return fields.has(putOrCall) || (isSeries() && !fields.has(cfi)) ? putOrCall : cfi;
    }
  }

  private static final Tags SERIES =
      new Tags(
          Tag.SYMBOL,
          Tag.SECURITY_ID,
          Tag.SECURITY_ID_SOURCE,
          Tag.MATURITY_DATE,
          Tag.MATURITY_MONTH_YEAR,
          Tag.PUT_OR_CALL,
          Tag.CFI_CODE,
          Tag.STRIKE_PRICE);
  private static final Tags LEG =
      new Tags(
          Tag.LEG_SYMBOL,
          Tag.LEG_SECURITY_ID,
          Tag.LEG_SECURITY_ID_SOURCE,
          Tag.LEG_MATURITY_DATE,
          Tag.LEG_MATURITY_MONTH_YEAR,
          Tag.LEG_PUT_OR_CALL,
          Tag.LEG_CFI_CODE,
          Tag.LEG_STRIKE_PRICE);

  private final ValueReader values;

  InstrumentReader(ValueReader values) {
    this.values = values;
  }

  /** Whether the fields name an instrument at all. */
  static boolean isNamed(FixFields fields) {
    String symbol = fields.first(Tag.SYMBOL);
    return (!symbol.isEmpty() && !symbol.equals(NO_SYMBOL)) || isOcc(fields.first(Tag.SECURITY_ID));
  }

  /** A series, or whatever else the member wrote. */
  Product series(FixFields fields) {
    return series(fields, symbol(fields, SERIES));
  }

  /** The same, for fields that may leave their symbol or root to the message around them. */
  Product series(FixFields fields, String symbol) {
    return read(fields, symbol, SERIES);
  }

  /** The class that a message names as its underlying, or by its symbol. */
  String root(FixFields fields) {
    requireNoParts(fields);
    boolean underlying = fields.has(Tag.UNDERLYING_SYMBOL);
    return rootOf(
        underlying ? compact(fields.required(Tag.UNDERLYING_SYMBOL)) : series(fields).symbol());
  }

  /** One series, or the root of a whole class. */
  Product seriesOrRoot(FixFields fields) {
    Product product = series(fields);
    if (product.symbol().length() <= SUFFIX_LENGTH) {
      requireNoParts(fields);
    }
    return product;
  }

  private void requireNoParts(FixFields fields) {
    for (int tag :
        new int[] {Tag.MATURITY_MONTH_YEAR, Tag.MATURITY_DATE, Tag.PUT_OR_CALL, Tag.STRIKE_PRICE}) {
      if (fields.has(tag)) {
        values.notOffered(
            tag, fields.first(tag), "a request is for one series or for a whole class");
      }
    }
  }

  /** The entries of the leg group. */
  List<FixFields> legs(FixFields message) {
    List<FixFields> legs =
        message.group(
            Tag.NO_LEGS,
            Tag.LEG_SYMBOL,
            Tag.LEG_SECURITY_ID,
            Tag.LEG_RATIO_QTY,
            Tag.LEG_SIDE,
            Tag.LEG_PRICE,
            Tag.LEG_PUT_OR_CALL,
            Tag.LEG_CFI_CODE,
            Tag.LEG_MATURITY_DATE,
            Tag.LEG_STRIKE_PRICE,
            Tag.LEG_POSITION_EFFECT,
            Tag.LEG_QTY);
    if (legs.isEmpty() || legs.size() > MAX_LEGS_READ) {
      values.refuse(
          Reason.INVALID,
          "a strategy has 2 to " + StrategyShape.MAX_LEGS + " legs, not " + legs.size());
      return List.of();
    }
    return legs;
  }

  Product strategy(FixFields message, List<FixFields> entries) {
    List<Leg> legs = entries.stream().map(this::leg).toList();
    String root = compact(message.optional(Tag.SYMBOL));
    String ofLegs = legs.isEmpty() ? root : StrategyShape.rootOf(legs);
    boolean namesStock =
        legs.stream().anyMatch(leg -> leg.isStock() && leg.instrument().equals(root));
    if (!root.isEmpty() && !root.equals(NO_SYMBOL) && !root.equals(ofLegs) && !namesStock) {
      values.refuse(
          Reason.INVALID, "the legs are of the class " + ofLegs + ", not of the class " + root);
    }
    boolean padded = entries.stream().anyMatch(entry -> isPadded(entry.first(Tag.LEG_SYMBOL)));
    return new Product(ofLegs, legs, padded ? Spelling.PADDED : Spelling.COMPACT);
  }

  /** The root of a symbol without padding; any shorter text stands for itself. */
  static String rootOf(String symbol) {
    return symbol.length() > SUFFIX_LENGTH
        ? symbol.substring(0, symbol.length() - SUFFIX_LENGTH)
        : symbol;
  }

  static String compact(String symbol) {
    return symbol.replace(" ", "").toUpperCase(Locale.ROOT);
  }

  private static String symbol(FixFields fields, Tags tags) {
    return fields.has(tags.id()) ? fields.optional(tags.symbol()) : fields.required(tags.symbol());
  }

  private Product read(FixFields fields, String symbol, Tags tags) {
    String id = fields.optional(tags.id());
    Product product;
    if (symbol.length() > SUFFIX_LENGTH) {
      product =
          new Product(
              compact(symbol), List.of(), isPadded(symbol) ? Spelling.PADDED : Spelling.COMPACT);
      requireSameParts(fields, product.symbol(), tags);
    } else if (isOcc(id)) {
      product =
          new Product(
              compact(id),
              List.of(),
              isPadded(id) ? Spelling.PADDED_SECURITY_ID : Spelling.SECURITY_ID);
      requireSameParts(fields, product.symbol(), tags);
      String source = fields.optional(tags.source());
      if (!List.of("", "8", "H", "J").contains(source)) {
        values.bad(tags.source(), source, "8, for an OCC symbol in tag " + tags.id(), "");
      } else if (!symbol.isEmpty() && !symbol.equals(NO_SYMBOL)) {
        requireSame(tags.symbol(), fields, rootOf(product.symbol()).equals(compact(symbol)), id);
      }
    } else if (fields.has(tags.strike())) {
      product = join(fields, symbol, tags);
    } else if (!id.isEmpty() && (symbol.isEmpty() || symbol.equals(NO_SYMBOL))) {
      product =
          Product.series(
              OccSymbol.isRoot(compact(id))
                  ? compact(id)
                  : values.bad(tags.id(), id, "an OCC symbol", compact(id)));
    } else {
      product = Product.series(compact(symbol));
    }
    if (isOcc(id)) {
      requireSame(tags.id(), fields, compact(id).equals(product.symbol()), product.symbol());
    }
    return product;
  }

  private Product join(FixFields fields, String root, Tags tags) {
    LocalDate date =
        fields.has(tags.expiry()) || !fields.has(tags.month())
            ? values.date(tags.expiry(), fields.optional(tags.expiry()))
            : values.date(tags.month(), monthAndDay(fields, tags));
    Right right = right(fields, tags);
    if (right == null) {
      int tag = tags.right(fields);
      right =
          values.bad(
              tag,
              fields.first(tag),
              tag == tags.cfi() ? "OC or OP" : "0 for a put or 1 for a call",
              Right.CALL);
    }
    try {
      OccSymbol symbol =
          new OccSymbol(compact(root), date, right, values.price(fields, tags.strike()));
      return new Product(symbol.toString(), List.of(), Spelling.PARTS);
    } catch (IllegalArgumentException e) {
      values.refuse(Reason.INVALID, String.valueOf(e.getMessage()));
      return Product.series(root);
    }
  }

  /** A whole symbol may come with its parts, which must then be its own. */
  private void requireSameParts(FixFields fields, String symbol, Tags tags) {
    Right right = right(fields, tags);
    String month = fields.has(tags.month()) ? monthAndDay(fields, tags) : "";
    if ((right == null
            && month.isEmpty()
            && !fields.has(tags.strike())
            && !fields.has(tags.expiry()))
        || !isOcc(symbol)) {
      return;
    }
    OccSymbol whole = OccSymbol.parse(symbol);
    long strike = values.price(fields, tags.strike());
    LocalDate expiry = values.date(fields, tags.expiry());
    requireSame(
        tags.strike(), fields, strike == NONE || strike == 0 || strike == whole.strike(), symbol);
    requireSame(tags.expiry(), fields, expiry == null || expiry.equals(whole.expiry()), symbol);
    // A month may end in a week, such as w3, which says less than the symbol does.
    String day = whole.expiry().format(DateTimeFormatter.BASIC_ISO_DATE);
    requireSame(tags.month(), fields, day.startsWith(month.replaceFirst("w.*", "")), symbol);
    requireSame(tags.right(fields), fields, right == null || right == whole.right(), symbol);
  }

  private void requireSame(int tag, FixFields fields, boolean same, String symbol) {
    if (!same) {
      values.bad(tag, fields.first(tag), "that of " + symbol, "");
    }
  }

  private Leg leg(FixFields entry) {
    String instrument = read(entry, symbol(entry, LEG), LEG).symbol();
    if (instrument.length() <= SUFFIX_LENGTH && right(entry, LEG) != null) {
      values.refuse(Reason.INVALID, "an option leg needs a strike in tag " + Tag.LEG_STRIKE_PRICE);
    }
    long ratio = values.quantity(entry, Tag.LEG_RATIO_QTY);
    if (ratio < 0 || ratio > Integer.MAX_VALUE) {
      ratio =
          values.bad(
              Tag.LEG_RATIO_QTY,
              Long.toString(ratio),
              "a ratio from 1 to " + StrategyShape.MAX_SHARES,
              0);
    }
    return new Leg(instrument, values.side(entry, Tag.LEG_SIDE).sign() * (int) ratio);
  }

  private static @Nullable Right right(FixFields fields, Tags tags) {
    String text = fields.optional(tags.right(fields));
    if (text.equals("1") || text.startsWith("OC")) {
      return Right.CALL;
    }
    return text.equals("0") || text.startsWith("OP") ? Right.PUT : null;
  }

  private static String monthAndDay(FixFields fields, Tags tags) {
    String month = fields.optional(tags.month());
    String day = tags.isSeries() && month.length() == 6 ? fields.optional(Tag.MATURITY_DAY) : "";
    return month + (day.length() == 1 ? "0" : "") + day;
  }

  private static boolean isOcc(String text) {
    try {
      return text.length() > SUFFIX_LENGTH && OccSymbol.parse(compact(text)).strike() >= 0;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static boolean isPadded(String symbol) {
    return symbol.indexOf(' ') > 0;
  }
}
