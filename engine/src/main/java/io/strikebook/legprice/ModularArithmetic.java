package io.strikebook.legprice;

/** The whole-number arithmetic of the search. Every operation takes logarithmic time at most. */
final class ModularArithmetic {
  private ModularArithmetic() {}

  static long ceilDiv(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }

  static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  /** The number that multiplies {@code value} to 1. The two arguments share no factor. */
  static long inverse(long value, long modulus) {
    long rest = value % modulus;
    return rest <= 1 ? rest : modulus - (inverse(modulus, rest) * modulus - 1) / rest;
  }

  /** The least remainder of {@code start + stride * i} for the first {@code count} values of i. */
  static long leastRemainder(long start, long stride, long count, long modulus) {
    long first = Math.floorMod(start, modulus);
    long step = Math.floorMod(stride, modulus);
    long end = first + step * (Math.min(count, modulus) - 1);
    if (2 * step > modulus) {
      // Walked backwards, the step is at most half the modulus, so each round below halves it.
      return leastRemainder(end, modulus - step, count, modulus);
    }
    // The remainders rise until they wrap, so only the first and those just after a wrap matter.
    long wraps = end / modulus;
    return wraps == 0
        ? first
        : Math.min(first, leastRemainder(first - modulus, -modulus, wraps, step));
  }
}
