package io.strikebook.legprice;

import static io.strikebook.legprice.LegPriceRange.CENT;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The search over one ladder of prices for each option leg, none of them empty. */
final class LegPriceSearch {
  /** The value of one cent on one contract of 100 shares, in ten-thousandths. */
  private static final long CENT_VALUE = 100 * CENT;

  /** The ladders, the one that spans the most first, as {@link ReachableSums} needs. */
  private final LegPriceRange[] ladders;

  /** The leg whose ladder changed places with the first. */
  private final int widest;

  /** The net price, in cents, with every leg at step 0. */
  private final long base;

  private final long span;

  /** At each index, the sums of the ladders up to that one. Made on demand. */
  private final @Nullable ReachableSums[] sums;

  /** Takes the array over. */
  LegPriceSearch(LegPriceRange[] ladders) {
    int widest = 0;
    long base = 0;
    long span = 0;
    for (int i = 0; i < ladders.length; i++) {
      base += ladders[i].ratio() * ladders[i].cents(0);
      span += ladders[i].span();
      widest = ladders[i].span() > ladders[widest].span() ? i : widest;
    }
    LegPriceRange first = ladders[widest];
    ladders[widest] = ladders[0];
    ladders[0] = first;
    this.ladders = ladders;
    this.widest = widest;
    this.base = base;
    this.span = span;
    this.sums = new ReachableSums[ladders.length];
  }

  /** Option prices that add up to the net price. */
  @Nullable Pricing exactly(long netPrice) {
    long sum = netPrice / CENT - base;
    if (netPrice % CENT != 0 || sum < 0 || sum > span) {
      return null;
    }
    Long[] prices = new Long[ladders.length];
    return share(sum, prices) ? new Pricing(List.of(prices), 0, 0, 0) : null;
  }

  /** The option and stock prices that K3 takes for a unit's value, if they miss it by little. */
  @Nullable Pricing nearest(StockRange stock, long value, long greatestMiss) {
    // The stock's steps run upwards for ties, so a stock that is sold mirrors the options' sums,
    // which are symmetric about half their span.
    int sign = Integer.signum(stock.shares());
    long shares = Math.abs(stock.shares());
    long steps = stock.highest() - stock.lowest();
    long start = sign > 0 ? base : base + span;
    long target = sign * (value - CENT_VALUE * start) - shares * stock.lowest();
    if (target < -greatestMiss || target - CENT_VALUE * span - shares * steps > greatestMiss) {
      return null;
    }
    ReachableSums all = sumsUpTo(ladders.length - 1);
    long miss = all.leastMiss(CENT_VALUE, target, shares, steps);
    if (miss > greatestMiss) {
      return null;
    }
    long twiceWanted = stock.twiceMidpoint() - 2 * stock.lowest();
    Pricing best = null;
    for (long total : miss == 0 ? new long[] {target} : new long[] {target - miss, target + miss}) {
      long step = all.nearestSteps(CENT_VALUE, total, shares, steps, twiceWanted);
      if (step != ReachableSums.NONE) {
        long sum = (total - shares * step) / CENT_VALUE;
        Long[] prices = new Long[ladders.length + 1];
        if (!share(sign > 0 ? sum : span - sum, prices)) {
          throw new IllegalStateException("no prices for a sum of " + Arrays.toString(ladders));
        }
        prices[ladders.length] = stock.lowest() + step;
        long offMidpoint = Math.abs(2 * step - twiceWanted);
        best =
            Pricing.better(
                best, new Pricing(List.of(prices), miss, offMidpoint, Math.abs(2 * sum - span)));
      }
    }
    return best;
  }

  /**
   * Shares a sum among the legs. Each goes as near as it can to the same fraction of its ladder, so
   * a net price at the synthetic midpoint puts every leg at its own.
   *
   * @return whether the legs can make the sum
   */
  private boolean share(long sum, Long[] prices) {
    long rest = sum;
    long restSpan = span;
    for (int i = ladders.length - 1; i > 0; i--) {
      LegPriceRange ladder = ladders[i];
      long twiceWanted =
          restSpan == 0 ? 0 : ModularArithmetic.ceilDiv(2 * ladder.steps() * rest, restSpan);
      long step =
          sumsUpTo(i - 1).nearestSteps(1, rest, ladder.weight(), ladder.steps(), twiceWanted);
      if (step == ReachableSums.NONE) {
        return false;
      }
      prices[i == widest ? 0 : i] = ladder.cents(step) * CENT;
      rest -= ladder.weight() * step;
      restSpan -= ladder.span();
    }
    prices[widest] = ladders[0].cents(rest / ladders[0].weight()) * CENT;
    return rest % ladders[0].weight() == 0;
  }

  private ReachableSums sumsUpTo(int index) {
    ReachableSums made = sums[index];
    if (made == null) {
      LegPriceRange ladder = ladders[index];
      made =
          index == 0
              ? ReachableSums.of(ladder.weight(), ladder.steps())
              : sumsUpTo(index - 1).plus(ladder.weight(), ladder.steps());
      sums[index] = made;
    }
    return made;
  }
}
