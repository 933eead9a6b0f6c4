package io.strikebook.bench;

import io.strikebook.legprice.LegMarket;
import io.strikebook.legprice.LegPrices;
import io.strikebook.legprice.StockRange;
import io.strikebook.protocol.Price;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The leg-price search: its commonest cases, and its worst. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class LegPricesBenchmark {
  private final List<LegMarket> spread =
      List.of(
          new LegMarket(1, 20_000, 21_000, false, true),
          new LegMarket(-1, 10_000, 10_500, true, false));
  private final List<LegMarket> call = List.of(new LegMarket(-1, 10_000, 10_500, false, false));
  private final StockRange hundredShares = new StockRange(100, 500_000, 500_200, 1_000_200);
  private final StockRange mostShares = new StockRange(999_999, 1, Price.MAX, Price.MAX);
  private final StockRange oneStockPrice = new StockRange(999_999, 10_001, 10_001, 20_002);

  private final List<LegMarket> unequal = legs(16, i -> widest(997 - 41 * i, i));

  /** Fifteen even ratios and a locked leg, which can make only an even number of cents. */
  private final List<LegMarket> even =
      legs(16, i -> i < 15 ? widest(998 - 40 * i, i) : new LegMarket(999, 200, 200, false, false));

  /**
   * Every leg has customers on both sides. Of the prices in the markets, the nearest to the
   * midpoints put them all at an edge.
   */
  private final List<LegMarket> customers =
      legs(16, i -> new LegMarket(997 - 41 * i, 100, 200, true, true));

  @Benchmark
  public @Nullable List<Long> twoLegs() {
    return LegPrices.forOptions(spread, 10_200);
  }

  @Benchmark
  public @Nullable List<Long> buyWrite() {
    return LegPrices.withStock(call, hundredShares, 489_900, 10, 5_000);
  }

  @Benchmark
  public @Nullable List<Long> sixteenWidestLegs() {
    return LegPrices.forOptions(unequal, 12_300);
  }

  @Benchmark
  public @Nullable List<Long> sixteenWidestLegsWithNoPrices() {
    return LegPrices.forOptions(even, 12_300);
  }

  @Benchmark
  public @Nullable List<Long> sixteenCustomerLegsWithNoPrices() {
    return LegPrices.forOptions(customers, 1_671_200);
  }

  @Benchmark
  public @Nullable List<Long> fifteenWidestLegsAndStock() {
    return LegPrices.withStock(unequal.subList(0, 15), mostShares, 12_300, 1, 5_000);
  }

  @Benchmark
  public @Nullable List<Long> fifteenWidestLegsAndStockWithNoPrices() {
    return LegPrices.withStock(unequal.subList(0, 15), oneStockPrice, 12_300, 1, 0);
  }

  private static LegMarket widest(int size, int index) {
    return new LegMarket(index % 2 == 0 ? size : -size, Price.CENT, Price.MAX, true, true);
  }

  private static List<LegMarket> legs(int count, IntFunction<LegMarket> leg) {
    return IntStream.range(0, count).mapToObj(leg).toList();
  }
}
