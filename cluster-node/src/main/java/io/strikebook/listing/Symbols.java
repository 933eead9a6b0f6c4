package io.strikebook.listing;

import io.strikebook.config.ListingFormat.StrikeUnit;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the ways in which vendors write an option, a root and a right. */
final class Symbols {
  private static final int MAX_LENGTH = 64;
  private static final String ROOT = "(?<root>[A-Z0-9]{1,6}?|[A-Z]{1,5}[./][A-Z])";
  private static final String YYMMDD = "(?<y>[0-9]{2})(?<m>[0-9]{2})(?<d>[0-9]{2})";
  private static final String RIGHT = "(?<right>[CP])";
  private static final String STRIKE = "(?<strike>[0-9]{1,5}(?:\\.[0-9]{1,4})?)";
  private static final String IN_WORDS = " \\$?" + STRIKE + " " + RIGHT + "(?:ALL|UT)?";
  private static final String DAY = "(?<d>[0-9]{1,2})";
  private static final String YEAR = "(?:20)?(?<y>[0-9]{2})";
  private static final String SLASHED = "(?<m>[0-9]{1,2})/" + DAY + "/" + YEAR;
  private static final Pattern TICKER =
      Pattern.compile("[$^._]?([A-Z0-9]{1,6}(?:[./ -][A-Z])??)(?:\\.X|\\.US| US(?: EQUITY)?)?");

  /** {@code SPY270917C00030000}, padded or not, with Polygon's {@code O:} or a market's suffix. */
  private static final Pattern OCC =
      Pattern.compile(
          "(?:O:|OPRA:|[.-])?"
              + ROOT
              + "[ -]*"
              + YYMMDD
              + RIGHT
              + "(?<strike>[0-9]{8})(?:\\.[A-Z]+)?");

  /**
   * {@code SPY 270917C30000}, whose strike some vendors give in dollars and some in thousandths.
   */
  private static final Pattern UNPADDED =
      Pattern.compile(ROOT + " +" + YYMMDD + RIGHT + "(?<strike>[1-9][0-9]{0,6})");

  /** Cboe's old {@code 27 Sep 30.00 (SPY2717I30-E)}. The letter is the month and the right. */
  private static final Pattern MONTH_CODE =
      Pattern.compile(
          ".*\\(" + ROOT + "(?<y>[0-9]{2})(?<d>[0-9]{2})(?<m>[A-X])" + STRIKE + "(?<at>-\\w+)?\\)");

  /** Forms whose strike is in dollars. */
  private static final List<Pattern> IN_DOLLARS =
      Stream.of(
              // .SPY270917C30
              "[.-]" + ROOT + YYMMDD + RIGHT + STRIKE,
              // SPY 270917C32.5
              ROOT + " *" + YYMMDD + RIGHT + "(?<strike>[0-9]{1,5}\\.[0-9]{1,3})",
              // SPY_091727C30
              ROOT + "_(?<m>[0-9]{2})(?<d>[0-9]{2})(?<y>[0-9]{2})" + RIGHT + STRIKE,
              // SPY|20270917|30.00C
              "\\$?" + ROOT + "\\|20" + YYMMDD + "\\|" + STRIKE + "W?" + RIGHT,
              // SPY 09/17/2027 30.00 C
              ROOT + " " + SLASHED + IN_WORDS,
              // SPY US 09/17/27 C30 Equity
              ROOT + "(?: US)? " + SLASHED + " " + RIGHT + STRIKE + "(?: EQUITY| INDEX)?",
              // SPY 17SEP27 30 C, and SPY 100 (Weeklys) 17 SEP 27 30 CALL
              ROOT + "(?: 100)?(?: \\(\\w+\\))? " + DAY + " ?(?<m>[A-Z]{3}) ?" + YEAR + IN_WORDS,
              // SPY Sep 17 '27 $30 Call
              ROOT + " (?<m>[A-Z]{3}) ?" + DAY + "[ ,'’]+" + YEAR + IN_WORDS)
          .map(Pattern::compile)
          .toList();

  private static final List<Pattern> FORMS =
      Stream.concat(Stream.of(OCC, UNPADDED, MONTH_CODE), IN_DOLLARS.stream()).toList();

  private Symbols() {}

  static boolean isOption(String cell) {
    return match(cell).isPresent();
  }

  static boolean isOcc(String cell) {
    return match(cell).filter(form -> form.pattern().equals(OCC)).isPresent();
  }

  /** Whether the symbol names one exchange's quote, beside the best of all exchanges. */
  static boolean isOfOneExchange(String cell) {
    return cell.endsWith(")") && match(cell).filter(form -> form.group("at") != null).isPresent();
  }

  /** The right of a cell that is an option symbol. */
  static Optional<Right> rightOfOption(String cell) {
    return match(cell).map(Symbols::rightOf);
  }

  /**
   * Reads an option symbol.
   *
   * @param unit asked only for a form that does not say what its strike counts
   */
  static OccSymbol option(String cell, Function<String, StrikeUnit> unit) {
    Matcher form = match(cell).orElse(null);
    if (form == null) {
      return OccSymbol.parse(cell);
    }
    String strike = form.group("strike");
    boolean thousandths =
        form.pattern().equals(OCC)
            || (form.pattern().equals(UNPADDED) && unit.apply(strike) == StrikeUnit.THOUSANDTHS);
    String month = form.group("m");
    try {
      return new OccSymbol(
          root(form.group("root")),
          form.pattern().equals(MONTH_CODE)
              ? Dates.of(form.group("y"), "" + ((month.charAt(0) - 'A') % 12 + 1), form.group("d"))
              : Dates.of(form.group("y"), month.toLowerCase(Locale.ROOT), form.group("d")),
          rightOf(form),
          Price.parse(strike) / (thousandths ? 1_000 : 1));
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("'" + cell + "' does not hold a real expiry date", e);
    }
  }

  static boolean isTicker(String cell) {
    return TICKER.matcher(cell.toUpperCase(Locale.ROOT)).matches()
        && cell.chars().anyMatch(Character::isLetter);
  }

  /** The root that a ticker has in an OCC symbol: {@code ^SPX} is SPX, and {@code BRK.B} BRKB. */
  static String root(String cell) {
    Matcher ticker = TICKER.matcher(cell.toUpperCase(Locale.ROOT));
    String root = ticker.matches() ? ticker.group(1) : "";
    root = OccSymbol.isRoot(root) ? root : root.replaceAll("[./ -]", "");
    if (!OccSymbol.isRoot(root)) {
      throw new IllegalArgumentException(
          "'" + cell + "' is not a root: use one to six letters or digits");
    }
    return root;
  }

  static Optional<Right> right(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "c", "call", "calls", "call option" -> Optional.of(Right.CALL);
      case "p", "put", "puts", "put option" -> Optional.of(Right.PUT);
      default -> Optional.empty();
    };
  }

  private static Right rightOf(Matcher form) {
    boolean call =
        form.pattern().equals(MONTH_CODE)
            ? form.group("m").charAt(0) <= 'L'
            : form.group("right").equals("C");
    return call ? Right.CALL : Right.PUT;
  }

  private static Optional<Matcher> match(String cell) {
    if (cell.length() <= MAX_LENGTH) {
      String text = cell.toUpperCase(Locale.ROOT);
      for (Pattern form : FORMS) {
        Matcher matcher = form.matcher(text);
        if (matcher.matches()) {
          return Optional.of(matcher);
        }
      }
    }
    return Optional.empty();
  }
}
