package io.strikebook.listing;

import io.strikebook.protocol.Right;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column's title.
 *
 * @param place the column, from 0
 * @param bare the text in small letters, without punctuation, unit or the word for its side
 * @param side whether the title says that the column is the calls' or the puts'
 */
record Title(int place, String text, String bare, @Nullable Right side) {
  /** A unit in brackets, and what pandas adds to a title that it meets twice. */
  private static final Pattern IGNORED =
      Pattern.compile("\\((?!call|put|size|qty|iv)[^()]*\\)|\\.1$|_[xy]$|[^a-z0-9%]");

  private static final Pattern SIDE_FIRST = Pattern.compile("(?<side>call|put|c|p)(?<rest>.+)");
  private static final Pattern PLURAL_FIRST = Pattern.compile("(?<side>calls|puts)(?<rest>.+)");
  private static final Pattern SIDE_LAST = Pattern.compile("(?<rest>.+?)(?<side>calls?|puts?|c|p)");
  private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z])(?=[A-Z])|[^A-Za-z]+");
  private static final Pattern NO_PRICE =
      Pattern.compile("size|sz|qty|iv|vol|ex|time|date|und|stock|spread|count|cond|^be$|%");
  private static final int MAX_LENGTH = 200;

  static Title of(int place, String text) {
    String bare =
        text.length() > MAX_LENGTH
            ? ""
            : IGNORED.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
    Title whole = new Title(place, text, bare, null);
    for (Pattern pattern : List.of(SIDE_FIRST, PLURAL_FIRST, SIDE_LAST)) {
      Matcher sided = pattern.matcher(bare);
      if (sided.matches() && !whole.isKnown()) {
        Right side = sided.group("side").startsWith("c") ? Right.CALL : Right.PUT;
        Title rest = new Title(place, text, sided.group("rest"), side);
        if (Column.PER_SIDE.stream().anyMatch(rest::names)
            || rest.names(Column.STRIKE)
            || rest.names(Column.EXPIRY)) {
          return rest;
        }
      }
    }
    return whole;
  }

  boolean names(Column column) {
    return column.rank(bare) >= 0;
  }

  boolean isKnown() {
    return Stream.of(Column.values()).anyMatch(this::names);
  }

  /** Whether it speaks of a bid or an ask, and not of its size, time or volatility. */
  boolean mentionsQuote() {
    return !NO_PRICE.matcher(bare).find()
        && WORD_BREAK.splitAsStream(text).anyMatch(word -> word.matches("(?i)(bid|ask|offer)s?"));
  }

  /** The title and the column's number, for a list of many. */
  String brief() {
    return "'" + text + "' (" + (place + 1) + ")";
  }

  @Override
  public String toString() {
    return "'" + text + "' (column " + (place + 1) + ")";
  }
}
