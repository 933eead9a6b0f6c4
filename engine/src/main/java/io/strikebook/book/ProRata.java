package io.strikebook.book;

import java.util.function.ObjLongConsumer;

/** Rule B4: shares by open size, rounded down, and who gets the contracts that rounding leaves. */
final class ProRata {
  private ProRata() {}

  /**
   * Gives out the shares of orders, in time order, whose sizes add up to more than the quantity.
   */
  static void share(
      BookOrder[] orders,
      long[] sizes,
      int count,
      long total,
      long quantity,
      ObjLongConsumer<BookOrder> fill) {
    long[] claims = new long[count];
    long leftover = quantity;
    for (int i = 0; i < count; i++) {
      long exact = quantity * sizes[i];
      long whole = exact < total ? 0 : exact / total;
      claims[i] = claim(exact - whole * total, total, sizes[i], i);
      sizes[i] = whole;
      leftover -= whole;
    }
    long weakest = leftover == 0 ? Long.MAX_VALUE : select(claims.clone(), count - (int) leftover);
    for (int i = 0; i < count; i++) {
      long share = sizes[i] + (claims[i] >= weakest ? 1 : 0);
      if (share > 0) {
        fill.accept(orders[i], share);
      }
    }
  }

  /** Ranks a claim to a leftover contract: a fraction of a half or more, then size, then time. */
  private static long claim(long remainder, long total, long size, int index) {
    return remainder == 0
        ? 0
        : (2 * remainder >= total ? 1L << 62 : 0) | size << 31 | (Integer.MAX_VALUE - index);
  }

  /** The value that sorting would put at an index, found without sorting. */
  private static long select(long[] values, int index) {
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      long pivot = values[(low + high) >>> 1];
      int left = low;
      int right = high;
      while (left <= right) {
        while (values[left] < pivot) {
          left++;
        }
        while (values[right] > pivot) {
          right--;
        }
        if (left <= right) {
          long swapped = values[left];
          values[left++] = values[right];
          values[right--] = swapped;
        }
      }
      low = index > right ? left : low;
      high = index < left ? right : high;
    }
    return values[index];
  }
}
