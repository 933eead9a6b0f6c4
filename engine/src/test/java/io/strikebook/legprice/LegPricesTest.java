package io.strikebook.legprice;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LegPricesTest {
  private static final long HIGHEST = 999_990_000;

  @Test
  void aNetPriceAtTheMidpointPutsEachLegAtItsOwn() {
    List<LegMarket> legs = List.of(leg(1, 10_000, 12_000), leg(-2, 4_000, 5_000));
    assertThat(LegPrices.forOptions(legs, 2_000)).containsExactly(11_000L, 4_500L);
  }

  @Test
  void aLegTradesAtACustomersPriceOnlyIfAnotherIsStrictlyInside() {
    LegMarket customers = new LegMarket(1, 10_000, 10_100, true, true);
    assertThat(LegPrices.forOptions(List.of(customers, leg(-1, 5_000, 5_100)), 5_000)).isNull();
    assertThat(LegPrices.forOptions(List.of(customers, leg(-1, 5_000, 5_200)), 5_000))
        .containsExactly(10_100L, 5_100L);
  }

  @Test
  void optionPricesAreFoundExactlyWhenBruteForceFindsSome() {
    int priced = 0;
    for (int seed = 0; seed < 3_000; seed++) {
      Random random = new Random(seed);
      List<LegMarket> legs = narrowLegs(random, 2 + random.nextInt(4));
      Set<Long> nets =
          BruteForce.validPrices(legs).stream()
              .map(prices -> BruteForce.net(legs, prices))
              .collect(Collectors.toSet());
      for (int i = 0; i < 20; i++) {
        long net = someNet(random, legs) + 100L * (i % 3 - 1) + (i == 0 ? 50 : 0);
        List<Long> found = LegPrices.forOptions(legs, net);
        assertThat(found != null).as("seed %d, net %d", seed, net).isEqualTo(nets.contains(net));
        if (found != null) {
          assertAddsUp(legs, found, net);
          priced++;
        }
      }
    }
    assertThat(priced).isBetween(10_000, 50_000);
  }

  @Test
  void stockAndOptionPricesRankAsThoseOfBruteForce() {
    int[] shares = {1, 3, 47, 100, 125, 250, 999, 5_000, 10_000, 33_333, 999_999};
    long[] allowances = {0, 30, 5_000, 5_000, 1_000_000, Long.MAX_VALUE};
    int priced = 0;
    for (int seed = 0; seed < 6_000; seed++) {
      Random random = new Random(seed);
      List<LegMarket> legs = narrowLegs(random, 1 + random.nextInt(3));
      long lowest = 100_000L + random.nextInt(1_000);
      int width = random.nextInt(random.nextBoolean() ? 12 : 400);
      StockRange stock =
          new StockRange(
              shares[random.nextInt(shares.length)] * (random.nextBoolean() ? 1 : -1),
              lowest,
              lowest + width - 1,
              2 * lowest + random.nextInt(2 * width + 20) - 10);
      long stockPrice = lowest + random.nextInt(width + 1);
      long net = (someNet(random, legs) + stock.shares() * stockPrice / 100) / 100 * 100;
      long units = 1L + random.nextInt(4);
      long allowance = allowances[random.nextInt(allowances.length)];

      long[] best = bestRank(legs, stock, net);
      List<Long> found = LegPrices.withStock(legs, stock, net, units, allowance);
      boolean possible = best[0] != Long.MAX_VALUE && best[0] * units <= allowance;
      assertThat(found != null).as("seed %d", seed).isEqualTo(possible);
      if (found != null) {
        assertThat(BruteForce.isValid(legs, found)).as("seed %d", seed).isTrue();
        assertThat(rank(BruteForce.net(legs, found), stock, found.get(legs.size()), net))
            .as("seed %d", seed)
            .isEqualTo(best);
        priced++;
      }
    }
    assertThat(priced).isBetween(2_000, 5_500);
  }

  @Test
  void sixteenLegsOfAnyWidthArePricedWheneverSomePricesGaveTheNet() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<LegMarket> legs = new ArrayList<>();
      for (int i = 0; i < 16; i++) {
        long cents = random.nextLong(1L << random.nextInt(1 + seed % 24));
        int ratio = (333 + random.nextInt(667)) * (random.nextBoolean() ? 1 : -1);
        legs.add(leg(ratio, 100, 100 + 100 * cents));
      }
      long net = someNet(random, legs);
      assertAddsUp(legs, requireNonNull(LegPrices.forOptions(legs, net)), net);

      List<LegMarket> options = legs.subList(0, 15);
      StockRange stock = new StockRange(-999_999, 1, 10 * HIGHEST, HIGHEST);
      long withStock = someNet(random, options) - 999_999 * random.nextLong(1, HIGHEST / 10);
      List<Long> found = requireNonNull(LegPrices.withStock(options, stock, withStock, 999_999, 0));
      assertThat(BruteForce.isValid(options, found)).isTrue();
      assertThat(rank(BruteForce.net(options, found), stock, found.get(15), withStock)[0]).isZero();
    }
  }

  @Test
  void theWidestMarketsHaveNoPricesForANetThatTheRatiosCannotMake() {
    List<LegMarket> legs = new ArrayList<>();
    for (int i = 0; i < 15; i++) {
      legs.add(leg((998 - 2 * i) * (i % 2 == 0 ? 1 : -1), 100, HIGHEST));
    }
    legs.add(leg(999, 200, 200));
    assertThat(LegPrices.forOptions(legs, 100)).isNull();
    assertAddsUp(legs, requireNonNull(LegPrices.forOptions(legs, 200)), 200);
    for (long net : new long[] {Long.MIN_VALUE, Long.MAX_VALUE / 100 * 100}) {
      assertThat(LegPrices.forOptions(legs, net)).isNull();
      assertThat(LegPrices.withStock(legs, new StockRange(100, 1, HIGHEST, 2), net, 1, 5_000))
          .isNull();
    }
  }

  /** The example of SR-CboeEDGX-2019-053: 47 shares and 3 calls at 8.30, three times. */
  @Test
  void theFilingsExampleComesOutToTheDigit() {
    List<LegMarket> calls = List.of(leg(3, 10_000, 10_500));
    StockRange stock = new StockRange(47, 100_000, 110_000, 210_000);
    assertThat(LegPrices.withStock(calls, stock, 83_000, 3, 5_000))
        .containsExactly(10_500L, 109_574L);
    assertThat(LegPrices.withStock(calls, stock, 83_000, 3, 0)).isNull();
  }

  private static void assertAddsUp(List<LegMarket> legs, List<Long> prices, long net) {
    assertThat(BruteForce.isValid(legs, prices)).as("%s in %s", prices, legs).isTrue();
    assertThat(BruteForce.net(legs, prices)).isEqualTo(net);
  }

  private static long[] bestRank(List<LegMarket> legs, StockRange stock, long net) {
    long[] best = {Long.MAX_VALUE};
    for (List<Long> prices : BruteForce.validPrices(legs)) {
      long optionsNet = BruteForce.net(legs, prices);
      for (long price = stock.lowest(); price <= stock.highest(); price++) {
        long[] rank = rank(optionsNet, stock, price, net);
        best = Arrays.compare(rank, best) < 0 ? rank : best;
      }
    }
    return best;
  }

  private static long[] rank(long optionsNet, StockRange stock, long stockPrice, long net) {
    long miss = Math.abs(100 * optionsNet + stock.shares() * stockPrice - 100 * net);
    return new long[] {miss, Math.abs(2 * stockPrice - stock.twiceMidpoint()), stockPrice};
  }

  /** A few cents wide; some locked, crossed, or between cents. */
  private static List<LegMarket> narrowLegs(Random random, int count) {
    int smallest = new int[] {1, 1, 2, 5, 12, 333}[random.nextInt(6)];
    List<LegMarket> legs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int ratio = (smallest + random.nextInt(2 * smallest + 1)) * (random.nextBoolean() ? 1 : -1);
      long bid = 100L * (1 + random.nextInt(200)) - (random.nextInt(10) == 0 ? 50 : 0);
      long offer = bid + 100L * random.nextInt(random.nextBoolean() ? 3 : 18 / count + 2);
      offer -= random.nextInt(20) == 0 ? 30 : 0;
      legs.add(new LegMarket(ratio, bid, offer, random.nextInt(3) == 0, random.nextInt(3) == 0));
    }
    return legs;
  }

  /** The net of whole-cent prices in or next to the markets, often at their edges. */
  private static long someNet(Random random, List<LegMarket> legs) {
    long net = 0;
    for (LegMarket leg : legs) {
      long width = Math.max(0, leg.offer() - leg.bid());
      long offset = random.nextBoolean() ? random.nextLong(width + 1) : width * random.nextInt(2);
      net += leg.ratio() * ((leg.bid() + offset) / 100 * 100);
    }
    return net;
  }

  private static LegMarket leg(int ratio, long bid, long offer) {
    return new LegMarket(ratio, bid, offer, false, false);
  }
}
