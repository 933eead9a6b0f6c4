package io.strikebook.listing;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import io.strikebook.session.SeriesListing;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The chain of a venue that is given no listing: XYZ, for a stock near 100, with no away quotes.
 */
public final class GeneratedChain {
  private static final String ROOT = "XYZ";
  private static final int MONTHLY_EXPIRIES = 3;

  /** An expiry that is the same whenever the chain is made, so that examples can name it. */
  private static final LocalDate LONG_DATED = LocalDate.of(2035, 12, 21);

  private GeneratedChain() {}

  /** Calls and puts struck at 80 to 120, for the next third Fridays and one far off. */
  public static List<SeriesListing> on(LocalDate tradeDate) {
    return on(tradeDate, ROOT);
  }

  /** The same chain under another root. */
  public static List<SeriesListing> on(LocalDate tradeDate, String root) {
    Stream<LocalDate> monthly =
        Stream.iterate(tradeDate, date -> date.plusMonths(1))
            .map(date -> date.with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.FRIDAY)))
            .filter(expiry -> expiry.isAfter(tradeDate))
            .limit(MONTHLY_EXPIRIES);
    List<SeriesListing> chain = new ArrayList<>();
    for (LocalDate expiry : Stream.concat(monthly, Stream.of(LONG_DATED)).distinct().toList()) {
      for (long strike = 80; strike <= 120; strike += 5) {
        for (Right right : Right.values()) {
          OccSymbol symbol = new OccSymbol(root, expiry, right, strike * Price.DOLLAR);
          chain.add(new SeriesListing(symbol.toString(), NONE, NONE));
        }
      }
    }
    return List.copyOf(chain);
  }
}
