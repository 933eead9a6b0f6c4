package io.strikebook.participants;

import io.strikebook.protocol.Right;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * The strategies that the participants trade, near the money in one expiry. They share their legs,
 * but each list has one use, so that a fill tells which rule made it. A small chain leaves some
 * empty.
 */
final class TradedSpreads {
  private static final int STRIKES = 4;
  private static final int LEAST_DAYS = 7;

  final List<TradedSeries> calls;
  final List<TradedSeries> puts;
  final List<TradedSpread> callVerticals = new ArrayList<>();
  final List<TradedSpread> putVerticals = new ArrayList<>();
  final List<TradedSpread> straddles = new ArrayList<>();

  /** Two calls on one side, which never leg (rule C6). */
  final List<TradedSpread> callPairs = new ArrayList<>();

  final List<TradedSpread> buyWrites = new ArrayList<>();
  final List<TradedSpread> marriedPuts = new ArrayList<>();

  /** Chooses among series that come nearest the money first. */
  TradedSpreads(List<TradedSeries> series, LocalDate tradeDate) {
    NavigableSet<LocalDate> expiries = new TreeSet<>();
    series.forEach(each -> expiries.add(each.occ.expiry()));
    LocalDate expiry =
        Objects.requireNonNullElse(
            expiries.ceiling(tradeDate.plusDays(LEAST_DAYS)), expiries.last());
    calls = nearest(series, expiry, Right.CALL);
    puts = nearest(series, expiry, Right.PUT);
    for (int i = 1; i < calls.size(); i++) {
      callVerticals.add(new TradedSpread(calls.get(i - 1), 1, calls.get(i), -1));
      callPairs.add(new TradedSpread(calls.get(i - 1), 1, calls.get(i), 1));
    }
    for (int i = 1; i < puts.size(); i++) {
      putVerticals.add(new TradedSpread(puts.get(i), 1, puts.get(i - 1), -1));
    }
    for (int i = 0; i < Math.min(calls.size(), puts.size()); i++) {
      straddles.add(new TradedSpread(calls.get(i), 1, puts.get(i), 1));
    }
    calls.forEach(call -> buyWrites.add(TradedSpread.withStock(call, -1)));
    puts.forEach(put -> marriedPuts.add(TradedSpread.withStock(put, 1)));
  }

  private static List<TradedSeries> nearest(
      List<TradedSeries> series, LocalDate expiry, Right right) {
    return series.stream()
        .filter(each -> each.occ.expiry().equals(expiry) && each.occ.right() == right)
        .limit(STRIKES)
        .sorted(Comparator.comparingLong(each -> each.occ.strike()))
        .toList();
  }
}
