package io.strikebook.listing;

import io.strikebook.protocol.Right;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a column of a listing may mean, and the titles that say so. A title is matched in small
 * letters without its punctuation. A meaning's first pattern has the titles that can mean nothing
 * else. Each later one counts for less, and only if the column's cells suit the meaning.
 */
enum Column {
  SYMBOL(
      "(occ|osi|option|contract)symbol",
      "symbol|ticker|(option|contract|instrument|security|series|occ|osi|opra|local|raw)"
          + "(name|id|code|ticker|symbol)?"),
  ROOT("root|rootsymbol|optionroot", "(trading|option)class|rootticker"),
  UNDERLYING(
      "",
      "symbol",
      "(underlying|underlier|under|und|ul|stock|act|base|chain)(asset)?(symbol|sym|ticker)?",
      "ticker(symbol)?|sym|class"),
  EXPIRY(
      "(expiry|expiration)(date)?",
      "(options?|contract|details)?(ex|exp|expir|expires?|expiry|expiration|maturity)(date|dt|day)?"
          + "|lasttradedateorcontractmonth",
      "(exp|expire|expiry|expiration)(unix|time|timestamp|datetime|s?at|s?on)|calls"),
  RIGHT(
      "right|putcall|callput|optiontype",
      "(option|opt|contract|details|instrument)*(type|right|kind|side|class)"
          + "|(cp|pc|callput|putcall|callorput|putorcall)(flag|ind|indicator|type|code)?|flag"),
  STRIKE("strike(price)?", "(option|details)?(strikes?|strk|exercise)(price|px|prc|usd)?|k"),
  BID(quote("bid"), closingQuote("bid"), "nbb|(latestquote)?bp"),
  ASK(quote("(ask|offer)"), closingQuote("(ask|offer)"), "nbo|(latestquote)?ap"),
  DATE(
      "(quote|data|trade|trading|asof|snapshot|pricing|price|business|observation)(date|day|dt)"
          + "|asof",
      "date|day|tdate"),
  TIME(
      "quote(datetime|readtime|time|timestamp)",
      "(snapshot|asof|sip)?(datetime|timestamp|time)|tsrecv|observedat|quoteunixtime|timebarstart",
      "tsevent|updated(at)?"),
  LAST_TRADE("", "lasttrade(date|time|datetime)?.{0,3}"),
  STOCK(
      "",
      "(active)?(underlying|underlier|under|und|ul|stock|stk)(asset)?"
          + "(price|px|prc|last|close|mid|mark)*(eod|[0-9]{4})?",
      "spot(price|px)?|(un)?adj(usted)?(stock)?close(price)?|baselastprice"),
  STOCK_BID("", "(underlying|stock)bid(price|px)?(eod|[0-9]{4})?"),
  STOCK_ASK("", "(underlying|stock)ask(price|px)?(eod|[0-9]{4})?");

  /** What a row has twice if it holds a call and a put. */
  static final List<Column> PER_SIDE = List.of(SYMBOL, BID, ASK);

  // The list is made once and never changed.
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Pattern> titles;

  Column(String... titles) {
    this.titles = Stream.of(titles).map(Pattern::compile).toList();
  }

  /** This column's name in flags and messages, for the calls, the puts or the whole row. */
  String meaning(@Nullable Right side) {
    return ((side == null ? "" : side + "-") + name()).toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Which pattern a bare title matches, from 0 for the surest; -1 for none. */
  int rank(String title) {
    for (int rank = 0; rank < titles.size() && !title.isEmpty(); rank++) {
      if (titles.get(rank).matcher(title).matches()) {
        return rank;
      }
    }
    return -1;
  }

  /** Whether a cell could be of this meaning. */
  boolean suits(String cell) {
    return switch (this) {
      case SYMBOL -> Symbols.isOption(cell);
      case ROOT, UNDERLYING -> Symbols.isTicker(cell);
      case RIGHT -> Symbols.right(cell).isPresent();
      case EXPIRY -> Dates.isDate(cell) || Dates.isDayAndMonth(cell);
      case DATE, LAST_TRADE -> Dates.isDate(cell);
      case TIME -> Dates.isDate(cell) || Dates.nanoOfDay(cell) > 0;
      case STRIKE, STOCK, STOCK_BID, STOCK_ASK -> Amounts.isAmount(cell);
      case BID, ASK -> true;
    };
  }

  /** Whether a listing is as good without it, so that a doubt about it refuses nothing. */
  boolean isAdvisory() {
    return compareTo(DATE) >= 0 || this == UNDERLYING;
  }

  private static String quote(String side) {
    return "(best|national|nbbo|option|opt|market|away|quote|eod|px|cf)*"
        + side
        + "(price|px|prc|usd|quote|nbbo|eod)*[0-9]{0,4}";
  }

  private static String closingQuote(String side) {
    return "(close|closing|last|lastquote|latestquote|current)?"
        + side
        + "(price|px)?(close|last)?";
  }
}
