package io.strikebook.listing;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.session.SeriesListing;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was read from a listing, and how.
 *
 * @param name the file, as the user named it
 * @param series in the file's order, with those that have expired
 * @param stocks the stock's price by root, where the file gives or implies one
 * @param quoteDates the day that the file is from: none if it does not say, and two if the order of
 *     its date is open
 * @param skipped how many rows gave no series of their own
 * @param details lines that tell the columns used, the rows skipped and the choices made
 */
public record LoadedListing(
    String name,
    List<SeriesListing> series,
    Map<String, StockPrice> stocks,
    List<LocalDate> quoteDates,
    int skipped,
    List<String> details) {
  private static final int MAX_STOCKS_SHOWN = 5;

  /** Series that come from no file. */
  public static LoadedListing of(List<SeriesListing> series) {
    return new LoadedListing("", series, Map.of(), List.of(), 0, List.of());
  }

  /** The series that have not expired before a day. */
  public List<SeriesListing> liveOn(LocalDate day) {
    return series.stream().filter(each -> !expiry(each).isBefore(day)).toList();
  }

  /**
   * The lines that tell the user what a venue makes of the file; none if there was no file.
   *
   * @param day the venue's trading day, if it is known yet
   */
  public List<String> summary(@Nullable LocalDate day) {
    if (name.isEmpty()) {
      return List.of();
    }
    List<SeriesListing> live = day == null ? series : liveOn(day);
    long quoted = live.stream().filter(each -> each.bid() != NONE || each.offer() != NONE).count();
    List<String> lines = new ArrayList<>();
    lines.add(
        day == null
            ? String.format(
                Locale.ROOT,
                "%s: %,d series read, %,d quoted, %,d skipped; those that have not expired by the stored trading day are listed",
                name,
                live.size(),
                quoted,
                skipped)
            : String.format(
                Locale.ROOT,
                "%s on %s: %,d series listed, %,d quoted, %,d expired, %,d skipped",
                name,
                day,
                live.size(),
                quoted,
                series.size() - live.size(),
                skipped));
    details.forEach(detail -> lines.add("  " + detail));
    stocks.entrySet().stream()
        .limit(MAX_STOCKS_SHOWN)
        .map(
            stock ->
                "  stock: %s at %s, from %s"
                    .formatted(
                        stock.getKey(),
                        Price.format(stock.getValue().price()),
                        stock.getValue().source()))
        .forEach(lines::add);
    if (stocks.size() > MAX_STOCKS_SHOWN) {
      lines.add("  stock: and " + (stocks.size() - MAX_STOCKS_SHOWN) + " more");
    }
    return lines.stream().map(ListingFile::printable).toList();
  }

  /** The trading day that the file implies: that of its quotes, or else its first expiry. */
  public LocalDate impliedDay() {
    return usableQuoteDates().stream()
        .findFirst()
        .orElseGet(() -> Collections.min(series.stream().map(LoadedListing::expiry).toList()));
  }

  /** Says that nothing is left to list on a day, and which day the file implies. */
  public String allExpired(LocalDate day) {
    List<LocalDate> dates = usableQuoteDates();
    return String.format(
        Locale.ROOT,
        "all %,d series of %s expired before %s; its %s --trade-date %s%s",
        series.size(),
        name,
        day,
        dates.isEmpty() ? "first expiry suggests" : "dates suggest",
        impliedDay(),
        dates.size() > 1 ? ", or " + dates.get(1) + " if the day comes first" : "");
  }

  private List<LocalDate> usableQuoteDates() {
    return quoteDates.stream()
        .filter(date -> date.getYear() >= 2000 && !liveOn(date).isEmpty())
        .toList();
  }

  private static LocalDate expiry(SeriesListing series) {
    return OccSymbol.parse(series.symbol()).expiry();
  }
}
