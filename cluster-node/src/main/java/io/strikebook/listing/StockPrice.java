package io.strikebook.listing;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The price of a class's stock, as its listing gives or implies it.
 *
 * @param price in whole cents
 * @param source where it is from, in words that follow "from"
 */
public record StockPrice(long price, String source) {
  private static final Pattern LAST =
      Pattern.compile("(?i)(?:last|(?:stock|underlying) price):? *(.*)");

  /** A title such as {@code ^SPX (Standard & Poors 500 Index)}, which the price follows. */
  private static final Pattern NAME = Pattern.compile("\\^?[A-Z.]{1,6} \\(.*\\)");

  /** The price for each root that has one. */
  static Map<String, StockPrice> of(CsvTable table, List<SeriesQuote> quotes, Amounts amounts) {
    Map<String, List<SeriesQuote>> classes =
        quotes.stream().collect(Collectors.groupingBy(quote -> quote.symbol().root()));
    // The lines above the header speak of one stock, which may have two roots, as SPX has SPXW.
    String shortest =
        classes.keySet().stream().min(Comparator.comparing(String::length)).orElse("");
    Optional<StockPrice> above =
        inTitleLines(table, amounts)
            .filter(
                unused -> classes.keySet().stream().allMatch(root -> root.startsWith(shortest)));
    Map<String, StockPrice> prices = new TreeMap<>();
    classes.forEach(
        (root, chain) ->
            inColumns(chain, amounts)
                .or(() -> above)
                .or(() -> byParity(chain))
                .or(() -> byDeepestOption(chain))
                .ifPresent(price -> prices.put(root, price)));
    return prices;
  }

  private static Optional<StockPrice> inColumns(List<SeriesQuote> chain, Amounts amounts) {
    for (SeriesQuote quote : chain) {
      SeriesCells row = quote.row();
      long last = amounts.stockPrice(row.get(Column.STOCK));
      long bid = amounts.stockPrice(row.get(Column.STOCK_BID));
      long ask = amounts.stockPrice(row.get(Column.STOCK_ASK));
      if (last != NONE) {
        return rounded(last, row.columns().title(Column.STOCK).text());
      }
      if (bid != NONE && ask != NONE) {
        return rounded(
            (bid + ask) / 2,
            row.columns().title(Column.STOCK_BID).text()
                + " and "
                + row.columns().title(Column.STOCK_ASK).text());
      }
    }
    return Optional.empty();
  }

  private static Optional<StockPrice> inTitleLines(CsvTable table, Amounts amounts) {
    for (List<String> cells : table.cellsAbove()) {
      for (int i = 0; i < cells.size(); i++) {
        Matcher last = LAST.matcher(cells.get(i));
        String next = i + 1 < cells.size() ? cells.get(i + 1) : "";
        String text =
            last.matches()
                ? (last.group(1).isEmpty() ? next : last.group(1))
                : NAME.matcher(cells.get(i)).matches() ? next : "";
        if (amounts.stockPrice(text) != NONE) {
          return rounded(amounts.stockPrice(text), "the lines above the header");
        }
      }
    }
    return Optional.empty();
  }

  /**
   * A call less a put is worth the stock less the strike. Interest and early exercise matter least
   * in the first expiry, at the strike where the two are nearest in price.
   */
  private static Optional<StockPrice> byParity(List<SeriesQuote> chain) {
    record Pair(OccSymbol call, long difference) {}
    Map<OccSymbol, Long> midpoints =
        twoSided(chain).collect(Collectors.toMap(SeriesQuote::symbol, StockPrice::midpoint));
    List<Pair> pairs = new ArrayList<>();
    midpoints.forEach(
        (call, midpoint) -> {
          Long put =
              midpoints.get(new OccSymbol(call.root(), call.expiry(), Right.PUT, call.strike()));
          if (call.right() == Right.CALL && put != null) {
            pairs.add(new Pair(call, midpoint - put));
          }
        });
    return pairs.stream()
        .min(
            Comparator.comparing((Pair pair) -> pair.call().expiry())
                .thenComparingLong(pair -> Math.abs(pair.difference()))
                .thenComparingLong(pair -> pair.call().strike()))
        .flatMap(pair -> rounded(pair.call().strike() + pair.difference(), "put-call parity"));
  }

  /** Without a pair, the dearest option of the first expiry is taken to have no time value. */
  private static Optional<StockPrice> byDeepestOption(List<SeriesQuote> chain) {
    return twoSided(chain)
        .min(
            Comparator.comparing((SeriesQuote quote) -> quote.symbol().expiry())
                .thenComparingLong(quote -> -midpoint(quote)))
        .flatMap(
            quote ->
                rounded(
                    quote.symbol().strike()
                        + (quote.symbol().right() == Right.CALL ? 1 : -1) * midpoint(quote),
                    "the option that is deepest in the money"));
  }

  private static Stream<SeriesQuote> twoSided(List<SeriesQuote> chain) {
    return chain.stream().filter(quote -> quote.bid() != NONE && quote.ask() != NONE);
  }

  private static long midpoint(SeriesQuote quote) {
    return (quote.bid() + quote.ask()) / 2;
  }

  private static Optional<StockPrice> rounded(long price, String source) {
    long cents = (price + Price.CENT / 2) / Price.CENT * Price.CENT;
    return cents > 0 && cents <= Price.MAX
        ? Optional.of(new StockPrice(cents, source))
        : Optional.empty();
  }
}
