package io.strikebook.listing;

import io.strikebook.config.ListingFormat;
import io.strikebook.protocol.OccSymbol;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps one quote for each series that is wanted: that of the trading day, and its latest. */
final class QuoteSelection {
  private final Dates dates;
  private final Skipped skipped;

  QuoteSelection(Dates dates, Skipped skipped) {
    this.dates = dates;
    this.skipped = skipped;
  }

  /** The quotes that stay, in the file's order. */
  List<SeriesQuote> select(List<SeriesQuote> all, ListingFormat format, LocalDate tradeDate) {
    List<SeriesQuote> quotes = only(all, "root", format.root(), OccSymbol::root);
    quotes = only(quotes, "expiry", format.expiry(), OccSymbol::expiry);
    return latest(hasSeveralDays(quotes, format) ? ofDay(quotes, tradeDate) : quotes);
  }

  private <T> List<SeriesQuote> only(
      List<SeriesQuote> quotes, String part, @Nullable T wanted, Function<OccSymbol, T> partOf) {
    if (wanted == null) {
      return quotes;
    }
    List<SeriesQuote> kept =
        keep(quotes, "of another " + part, quote -> wanted.equals(partOf.apply(quote.symbol())));
    if (kept.isEmpty()) {
      throw new LineFault(
          quotes.get(0).row().line(),
          "the %s is %s, and no row has %s; change --%1$s, or leave it out"
              .formatted(part, partOf.apply(quotes.get(0).symbol()), wanted));
    }
    return kept;
  }

  /**
   * A column that is called just "date" or "time" may be that of each series' last trade, so it
   * counts only if a series comes twice.
   */
  private boolean hasSeveralDays(List<SeriesQuote> quotes, ListingFormat format) {
    ColumnSet columns = quotes.get(0).row().columns();
    Column column = columns.has(Column.DATE) ? Column.DATE : Column.TIME;
    return columns.has(column)
        && quotes.stream()
                .map(quote -> dates.readings(quote.row().when()))
                .filter(readings -> !readings.isEmpty())
                .distinct()
                .count()
            > 1
        && (isQuoteDate(columns.title(column), column, quotes)
            || format.columns().containsKey(column.meaning(null))
            || quotes.stream().map(SeriesQuote::symbol).distinct().count() < quotes.size());
  }

  /** Tradier's {@code trade_date} is the moment of the last trade, and ORATS's the quotes' day. */
  private static boolean isQuoteDate(Title title, Column column, List<SeriesQuote> quotes) {
    return column.rank(title.bare()) == 0
        && !(title.bare().startsWith("trade")
            && quotes.stream().anyMatch(quote -> Dates.nanoOfDay(quote.row().when()) > 0));
  }

  private List<SeriesQuote> ofDay(List<SeriesQuote> quotes, LocalDate tradeDate) {
    SeriesCells first = quotes.get(0).row();
    String column =
        first.columns().describe(first.columns().has(Column.DATE) ? Column.DATE : Column.TIME);
    Function<SeriesQuote, LocalDate> day =
        quote -> LineFault.at(quote.row().line(), () -> dates.parse(column, quote.row().when()));
    TreeSet<LocalDate> days =
        quotes.stream().map(day).collect(Collectors.toCollection(TreeSet::new));
    if (!days.contains(tradeDate)) {
      throw new LineFault(
          first.line(),
          "the %s has %d days from %s to %s, but not the trading day %s; choose one, as with --trade-date %4$s"
              .formatted(column, days.size(), days.first(), days.last(), tradeDate));
    }
    return keep(quotes, "of another day", quote -> day.apply(quote).equals(tradeDate));
  }

  private List<SeriesQuote> latest(List<SeriesQuote> quotes) {
    Map<OccSymbol, SeriesQuote> latest = new LinkedHashMap<>();
    quotes.forEach(
        quote ->
            latest.merge(
                quote.symbol(), quote, (kept, next) -> claim(next) > claim(kept) ? next : kept));
    for (SeriesQuote quote : quotes) {
      SeriesQuote kept = latest.getOrDefault(quote.symbol(), quote);
      long line = quote.row().line();
      if (kept.row().line() == line) {
        continue;
      }
      if (claim(quote) < claim(kept)) {
        skipped.add(claim(quote) < 0 ? "of a single exchange" : "with a later quote", line);
      } else if (quote.bid() == kept.bid() && quote.ask() == kept.ask()) {
        skipped.add("repeated", line);
      } else {
        throw new LineFault(
            line,
            "%s is listed above with another quote, at line %d; keep one, or name the column that tells them apart with --column date=TITLE or --column time=TITLE"
                .formatted(quote.symbol(), kept.row().line()));
      }
    }
    return List.copyOf(latest.values());
  }

  /** A later quote has more claim than an earlier, and one exchange's has the least. */
  private static long claim(SeriesQuote quote) {
    SeriesCells row = quote.row();
    return Symbols.isOfOneExchange(row.get(Column.SYMBOL))
        ? -1
        : Math.max(Dates.nanoOfDay(row.get(Column.TIME)), Dates.nanoOfDay(row.get(Column.DATE)));
  }

  private List<SeriesQuote> keep(
      List<SeriesQuote> quotes, String otherwise, Predicate<SeriesQuote> test) {
    List<SeriesQuote> kept = new ArrayList<>();
    for (SeriesQuote quote : quotes) {
      if (test.test(quote)) {
        kept.add(quote);
      } else {
        skipped.add(otherwise, quote.row().line());
      }
    }
    return kept;
  }
}
