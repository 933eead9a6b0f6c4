package io.strikebook.legprice;

import java.util.Arrays;

/**
 * Every sum that some legs can make, kept exactly as runs: {@code first, first + stride, ...,
 * last}.
 *
 * <p>The stride is the weight of the first leg, which must be the one that spans the most. Each run
 * is then at least as long as that span, and 16 legs span at most 16 times as much. So there are at
 * most 16 runs for each remainder of the stride, however wide the markets are.
 */
final class ReachableSums {
  /** What {@link #nearestSteps} returns when there is no answer. */
  static final long NONE = -1;

  // A sum is kept as a key, with its remainder above its quotient. A run is then a range of keys.
  private static final int QUOTIENT_BITS = 40;
  private static final long QUOTIENT_MASK = (1L << QUOTIENT_BITS) - 1;

  private final long stride;

  /** The first and the last key of each run, ascending. */
  private final long[] keys;

  private ReachableSums(long stride, long[] keys) {
    this.stride = stride;
    this.keys = keys;
  }

  /** The sums of one leg: {@code weight} times any number from 0 to {@code steps}. */
  static ReachableSums of(long weight, long steps) {
    return new ReachableSums(weight, new long[] {0, steps});
  }

  /** The sums with one more leg. Its steps are taken 1, 2, 4, ... at a time. */
  ReachableSums plus(long weight, long steps) {
    ReachableSums sums = this;
    for (long taken = 0; taken < steps; ) {
      long more = Math.min(taken + 1, steps - taken);
      sums = sums.withAndWithout(weight * more);
      taken += more;
    }
    return sums;
  }

  /**
   * Finds a number from 0 to {@code steps} such that {@code target - weight * number} is {@code
   * scale} times one of the sums.
   *
   * @return the one nearest to half of {@code twiceWanted}, the lower on a tie, or {@link #NONE}
   */
  long nearestSteps(long scale, long target, long weight, long steps, long twiceWanted) {
    long modulus = scale * stride;
    long factor = ModularArithmetic.gcd(modulus, weight);
    long period = modulus / factor;
    long inverse = ModularArithmetic.inverse(weight / factor, period);
    long best = NONE;
    for (int run = 0; run < keys.length; run += 2) {
      long rest = target - scale * sum(run);
      if (rest % factor != 0) {
        continue;
      }
      long solution = Math.floorMod(rest / factor, period) * inverse % period;
      long low = Math.max(0, ModularArithmetic.ceilDiv(target - scale * sum(run + 1), weight));
      long high = Math.min(steps, Math.floorDiv(rest, weight));
      long wanted = Math.max(low, Math.min(high, twiceWanted >> 1));
      long below = wanted - Math.floorMod(wanted - solution, period);
      for (long number = below; number <= below + period; number += period) {
        if (number >= low && number <= high && isNearer(number, best, twiceWanted)) {
          best = number;
        }
      }
    }
    return best;
  }

  /**
   * How near {@code scale} times a sum, plus {@code weight} times a number from 0 to {@code steps},
   * can come to {@code target}.
   */
  long leastMiss(long scale, long target, long weight, long steps) {
    long modulus = scale * stride;
    long least = Long.MAX_VALUE;
    for (int run = 0; run < keys.length && least > 0; run += 2) {
      long toFirst = target - scale * sum(run);
      long toLast = target - scale * sum(run + 1);
      // From low to high, what is left of the target lies between the two ends of the run.
      long low = Math.max(0, ModularArithmetic.ceilDiv(toLast, weight));
      long high = Math.min(steps, Math.floorDiv(toFirst, weight));
      if (low > 0) {
        least = Math.min(least, toLast - weight * Math.min(steps, low - 1));
      }
      if (high < steps) {
        least = Math.min(least, weight * Math.max(0, high + 1) - toFirst);
      }
      if (low <= high) {
        long rest = toFirst - weight * low;
        long count = high - low + 1;
        least = Math.min(least, ModularArithmetic.leastRemainder(rest, -weight, count, modulus));
        least = Math.min(least, ModularArithmetic.leastRemainder(-rest, weight, count, modulus));
      }
    }
    return least;
  }

  private static boolean isNearer(long number, long best, long twiceWanted) {
    long gain = Math.abs(2 * best - twiceWanted) - Math.abs(2 * number - twiceWanted);
    return best == NONE || gain > 0 || (gain == 0 && number < best);
  }

  private long sum(int index) {
    return (keys[index] & QUOTIENT_MASK) * stride + (keys[index] >> QUOTIENT_BITS);
  }

  private ReachableSums withAndWithout(long amount) {
    long[] moved = movedBy(amount);
    long[] merged = new long[2 * keys.length];
    int size = 0;
    for (int kept = 0, added = 0; kept + added < merged.length; ) {
      boolean keptIsNext =
          added == moved.length || (kept < keys.length && keys[kept] < moved[added]);
      long first = keptIsNext ? keys[kept++] : moved[added++];
      long last = keptIsNext ? keys[kept++] : moved[added++];
      if (size > 0 && first <= merged[size - 1] + 1) {
        merged[size - 1] = Math.max(merged[size - 1], last);
      } else {
        merged[size++] = first;
        merged[size++] = last;
      }
    }
    return new ReachableSums(stride, Arrays.copyOf(merged, size));
  }

  /** The keys with {@code amount} added to each sum. Those whose remainder wraps come first. */
  private long[] movedBy(long amount) {
    long shift = ((amount % stride) << QUOTIENT_BITS) + amount / stride;
    long wrap = stride << QUOTIENT_BITS;
    int unwrapped = keys.length;
    while (unwrapped > 0 && keys[unwrapped - 1] + shift >= wrap) {
      unwrapped--;
    }
    long[] moved = new long[keys.length];
    int size = 0;
    for (int i = unwrapped; i < keys.length; i++) {
      moved[size++] = keys[i] + shift - wrap + 1;
    }
    for (int i = 0; i < unwrapped; i++) {
      moved[size++] = keys[i] + shift;
    }
    return moved;
  }
}
