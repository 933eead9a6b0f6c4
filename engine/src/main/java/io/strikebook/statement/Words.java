package io.strikebook.statement;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The words of one line, taken from left to right. Each method throws {@link
 * IllegalArgumentException} with the cause if the next word is not what it reads.
 */
final class Words {
  static final int MAX_NAME_CHARACTERS = 64;

  private static final int MAX_QUOTED_CHARACTERS = 40;
  private static final int MAX_EXACT_DIGITS = 12;
  private static final long TOO_LARGE = 1_000_000_000_000L;
  private static final Pattern HUGE_PRICE = Pattern.compile("[+-]?0*+[0-9]{13,}(\\.[0-9]*)?");

  private final List<String> words = new ArrayList<>();
  private int next;
  private String form = "";

  /** Splits a line at spaces of every kind, up to its comment. */
  Words(CharSequence line) {
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      char character = i < line.length() ? line.charAt(i) : '#';
      if (character == '#' || isSpace(character)) {
        if (i > start) {
          words.add(line.subSequence(start, i).toString());
        }
        start = i + 1;
      } else if (Character.isISOControl(character)) {
        throw new IllegalArgumentException(
            String.format(
                "the line has the control character U+%04X; is this a text file?", +character));
      }
      if (character == '#') {
        break;
      }
    }
  }

  /** Sets the form of the statement, which an error shows as the way out. */
  void follow(String statementForm) {
    form = statementForm;
  }

  boolean hasNext() {
    return next < words.size();
  }

  String next(String what) {
    if (!hasNext()) {
      throw fault(what + " is missing");
    }
    return words.get(next++);
  }

  /** Refuses any word that is left. */
  void end() {
    if (hasNext()) {
      throw fault(quoted(words.get(next)) + " is one word too many");
    }
  }

  /** An id, or a name that is being declared. */
  String name(String what) {
    return checkedName(next(what));
  }

  /** Whether the next word is the first of two keywords rather than the second. */
  boolean either(String yes, String no) {
    return either(next(yes + " or " + no), yes, no);
  }

  static boolean either(String word, String yes, String no) {
    if (!word.equalsIgnoreCase(yes) && !word.equalsIgnoreCase(no)) {
      throw new IllegalArgumentException(quoted(word) + " is neither " + yes + " nor " + no);
    }
    return word.equalsIgnoreCase(yes);
  }

  Side side() {
    return either("buy", "sell") ? Side.BUY : Side.SELL;
  }

  long quantity() {
    return whole(next("the quantity"), "a quantity");
  }

  long price(String what) {
    return amount(next(what));
  }

  /** A price, or {@code NONE} for the word that stands for none. */
  long priceOr(String none, String what) {
    String word = next(what);
    return word.equalsIgnoreCase(none) ? NONE : amount(word);
  }

  IllegalArgumentException fault(String cause) {
    return new IllegalArgumentException(cause + "; write " + form);
  }

  /** The line without its comment, with single spaces. */
  @Override
  public String toString() {
    return String.join(" ", words);
  }

  static String checkedName(String word) {
    if (word.isEmpty() || word.length() > MAX_NAME_CHARACTERS) {
      throw new IllegalArgumentException(
          quoted(word) + " is not a name: use 1 to " + MAX_NAME_CHARACTERS + " characters");
    }
    return word;
  }

  /** A signed whole number. One beyond 10^12 counts as 10^12, which is out of every range. */
  static long whole(String word, String what) {
    int start = word.startsWith("-") || word.startsWith("+") ? 1 : 0;
    boolean digits = word.length() > start;
    long value = 0;
    for (int i = start; digits && i < word.length(); i++) {
      int digit = word.charAt(i) - '0';
      digits = digit >= 0 && digit <= 9;
      value = Math.min(TOO_LARGE, value * 10 + digit);
    }
    if (!digits) {
      throw new IllegalArgumentException(
          quoted(word) + " is not " + what + ": write a whole number, in digits alone");
    }
    return word.startsWith("-") ? -value : value;
  }

  /** A price. One beyond 10^12 counts as 10^12, so that the venue refuses it as it would any. */
  static long amount(String word) {
    if (word.length() > MAX_EXACT_DIGITS && HUGE_PRICE.matcher(word).matches()) {
      return (word.startsWith("-") ? -TOO_LARGE : TOO_LARGE) * Price.DOLLAR;
    }
    return Price.parse(word);
  }

  static LocalDate date(String word) {
    try {
      return LocalDate.parse(word);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          quoted(word) + " is not a date: write a real one as 2027-06-18", e);
    }
  }

  static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }

  /** A word as an error repeats it. */
  static String quoted(String word) {
    return word.length() <= MAX_QUOTED_CHARACTERS
        ? "'" + word + "'"
        : "'" + word.substring(0, MAX_QUOTED_CHARACTERS) + "...'";
  }

  /** Editors leave no-break and zero-width spaces, stray byte-order marks and DOS end marks. */
  private static boolean isSpace(char character) {
    if (character > ' ' && character < 0x7F) {
      return false;
    }
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == 0x200B
        || character == 0xFEFF
        || character == 0x1A;
  }
}
