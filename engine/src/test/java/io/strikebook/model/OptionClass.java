package io.strikebook.model;

import static io.strikebook.model.Money.CENT;
import static io.strikebook.model.Money.DOLLAR;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.STOCK_TICK;
import static io.strikebook.model.Money.clamp;
import static io.strikebook.model.Money.parse;
import static io.strikebook.model.Money.roundUp;

import java.util.stream.LongStream;

/** A class: its edition and settings, and the state of its stock. */
final class OptionClass {
  private static final long[] DRILL_BUFFER_CENTS = {10, 10, 20, 20, 30, 40, 50};
  private static final long[] FAT_FINGER_CENTS = {50, 75, 100, 150, 200, 300};
  private static final long[] OPEN_WIDTH_CENTS = {50, 80, 100, 200, 300, 500, 800};

  private static final long[] WIDE_THRESHOLD_CENTS = {70, 120, 140, 230, 270, 410, 540};
  private static final long[] WIDE_ADJUSTMENT_CENTS = {40, 70, 80, 130, 160, 240, 320};

  final String root;
  final String underlying;
  final long forceOpenAfterMillis;
  final boolean bzx;
  final int year;
  final boolean proRata;
  final boolean customerPriority;
  final boolean coa;
  final long complexTick;
  final long drillPeriodMillis;
  final long auctionPeriodMillis;
  final int drillPeriods;
  final long stockBuffer;
  final long valueAllowance;
  private final ModelStatement settings;
  private final long lowTick;
  private final long highTick;

  boolean halted;
  boolean stockHalted;
  boolean priceTest;
  Market stock = Market.EMPTY;
  Market bands = Market.EMPTY;

  OptionClass(ModelStatement settings) {
    this.settings = settings;
    root = settings.word(1);
    String edition = settings.option("edition", "edgx-2023");
    bzx = edition.startsWith("bzx");
    year = Integer.parseInt(edition.substring(edition.length() - 4));
    underlying = settings.option("underlying", root);
    String forceAfter = settings.option("force-open-after", year < 2025 ? "off" : "30s");
    forceOpenAfterMillis = forceAfter.equals("off") ? NONE : millis(forceAfter);
    proRata = settings.option("allocation", bzx ? "price-time" : "pro-rata").equals("pro-rata");
    customerPriority = settings.option("customer-priority", bzx ? "off" : "on").equals("on");
    coa = settings.option("coa", "on").equals("on");
    complexTick = parse(settings.option("complex-tick", "0.01"));
    drillPeriodMillis = millis(settings.option("drill-period", "1s"));
    auctionPeriodMillis = millis(settings.option("auction-period", "100ms"));
    drillPeriods =
        year == 2020 ? Integer.parseInt(settings.option("drill-periods", "3")) : Integer.MAX_VALUE;
    stockBuffer = parse(settings.option("stock-buffer", year < 2025 ? "0" : "0.25"));
    valueAllowance = parse(settings.option("value-allowance", "0.50"));
    String tick = settings.option("tick", "penny");
    lowTick = parse(tick.replace("penny", "0.01").replace("nickel", "0.05"));
    highTick = parse(tick.replace("penny", "0.05").replace("nickel", "0.10"));
  }

  static long millis(String text) {
    return Long.parseLong(text.replaceAll("[a-z]", "")) * (text.endsWith("ms") ? 1 : 1000);
  }

  /** O7. */
  void shareStockWith(OptionClass other) {
    stockHalted = other.stockHalted;
    priceTest = other.priceTest;
    stock = other.stock;
    bands = other.bands;
  }

  boolean isHalted() {
    return halted || stockHalted;
  }

  /** P6. */
  boolean isLimitState() {
    long low = bands.bid();
    long high = bands.offer();
    boolean straddles =
        stock.isTwoSided()
            && LongStream.of(low, high)
                .anyMatch(band -> band != NONE && stock.bid() < band && stock.offer() > band);
    boolean down = stock.offer() != NONE && low != NONE && stock.offer() <= low;
    boolean up = stock.bid() != NONE && high != NONE && stock.bid() >= high;
    return year >= 2025 && (down || up || straddles);
  }

  long oneTick() {
    return lowTick;
  }

  /** For a buy: the first grid price at or above {@code price}. */
  long toGrid(int side, long price) {
    return roundUp(side, price, price < 3 * DOLLAR ? lowTick : highTick);
  }

  /** For a buy: the first grid price above {@code price}. */
  long nextTick(int side, long price) {
    return toGrid(side, price + side);
  }

  long drillBuffer(long reference) {
    return setting("drill-buffer", DRILL_BUFFER_CENTS[row(reference)] * CENT);
  }

  long fatFinger(long limit, boolean beforeRegularOpening) {
    return setting("fat-finger", fatFingerTable(limit) * (beforeRegularOpening ? 2 : 1));
  }

  long marketWidth(long midpoint) {
    return setting("market-width", clamp(midpoint, 5 * DOLLAR, 10 * DOLLAR));
  }

  long openWidth(long compositeBid) {
    return setting("open-width", OPEN_WIDTH_CENTS[row(compositeBid)] * CENT);
  }

  long wideThreshold(long bid) {
    return setting("wide-threshold", WIDE_THRESHOLD_CENTS[wideRow(bid)] * CENT);
  }

  long wideAdjustment(long bid) {
    return setting("wide-adjustment", WIDE_ADJUSTMENT_CENTS[wideRow(bid)] * CENT);
  }

  long complexDrillBuffer(long reference) {
    return setting("complex-drill-buffer", clamp(Math.abs(reference) / 20, 2 * CENT, 25 * CENT));
  }

  long complexFatFinger(long limit) {
    return setting("complex-fat-finger", fatFingerTable(Math.abs(limit)));
  }

  /** K1: the lowest and highest stock prices that the bands and the price test allow. */
  Market stockLimits(boolean shortSale) {
    long low = Math.max(STOCK_TICK, bands.bid());
    if (priceTest && shortSale && stock.bid() != NONE) {
      low = Math.max(low, stock.bid() + STOCK_TICK);
    }
    return new Market(low, bands.offer() == NONE ? Long.MAX_VALUE : bands.offer());
  }

  private long setting(String name, long otherwise) {
    String value = settings.option(name, "");
    return value.isEmpty() ? otherwise : parse(value);
  }

  private static long fatFingerTable(long limit) {
    return limit > 100 * DOLLAR ? limit * 4 / 100 : FAT_FINGER_CENTS[row(limit)] * CENT;
  }

  private static int wideRow(long bid) {
    return bid <= 3 * DOLLAR ? 0 : row(bid);
  }

  private static int row(long price) {
    return price < 2 * DOLLAR
        ? 0
        : 1 + (int) LongStream.of(5, 10, 20, 50, 100).filter(top -> price > top * DOLLAR).count();
  }
}
