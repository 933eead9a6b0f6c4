package io.strikebook.http;

import io.strikebook.actor.Shards;
import io.strikebook.http.client.FeedRow;
import io.strikebook.machine.Address;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Right;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Grid;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A made-up class of 2,192 series on a stock near 250, with prices that look the part. */
final class LargeChain {
  static final String ROOT = "ACME";
  static final int SERIES = 2_192;
  static final LocalDate FIRST_EXPIRY = LocalDate.of(2027, 1, 15);

  private static final Grid GRID = ClassSettings.DEFAULTS.tick();

  private LargeChain() {}

  static List<OccSymbol> symbols() {
    List<OccSymbol> symbols = new ArrayList<>();
    for (int weeks : new int[] {0, 1, 2, 5, 9, 22, 35, 53}) {
      for (long strike = 182; strike <= 318; strike++) {
        for (Right right : Right.values()) {
          symbols.add(
              new OccSymbol(ROOT, FIRST_EXPIRY.plusWeeks(weeks), right, strike * Price.DOLLAR));
        }
      }
    }
    return symbols;
  }

  static String call(int strike) {
    return new OccSymbol(ROOT, FIRST_EXPIRY, Right.CALL, strike * Price.DOLLAR).toString();
  }

  static Collection<String> oneInEachShard() {
    Map<String, String> byShard = new TreeMap<>();
    for (OccSymbol series : symbols()) {
      byShard.putIfAbsent(Shards.USUAL.of(Address.series(series.toString())), series.toString());
    }
    return byShard.values();
  }

  /** The away quote of every series, with the stock at a price. */
  static List<FeedRow> away(double stock) {
    return symbols().stream()
        .map(
            s ->
                FeedRow.away(
                    s.toString(),
                    price(s, stock, Side.BUY, 0.06),
                    price(s, stock, Side.SELL, 0.06)))
        .toList();
  }

  /** A market maker's quotes in the first expiry, near the money. */
  static String quotes() {
    Random sizes = new Random(1);
    return symbols().stream()
        .filter(
            s -> s.expiry().equals(FIRST_EXPIRY) && Math.abs(s.strike() / Price.DOLLAR - 250) < 20)
        .map(
            s ->
                "{'symbol':'%s','bid':'%s','bidSize':%d,'ask':'%s','askSize':%d}"
                    .formatted(
                        s,
                        Price.format(price(s, 250, Side.BUY, 0.02)),
                        5 + sizes.nextInt(120),
                        Price.format(price(s, 250, Side.SELL, 0.02)),
                        5 + sizes.nextInt(120)))
        .collect(Collectors.joining(",", "{'id':'chain','quotes':[", "]}"));
  }

  private static long price(OccSymbol symbol, double stock, Side side, double margin) {
    double reach = 1.6 * Math.sqrt(11.0 + symbol.expiry().toEpochDay() - FIRST_EXPIRY.toEpochDay());
    double moneyness = (symbol.right() == Right.CALL ? 1 : -1) * (stock - symbol.strike() / 1e4);
    double fair = 0.05 + reach * Math.log1p(Math.exp(moneyness / reach));
    return GRID.within(
        side, Math.round(Price.DOLLAR * (fair - side.sign() * margin * Math.sqrt(fair))));
  }
}
