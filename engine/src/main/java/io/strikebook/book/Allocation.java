package io.strikebook.book;

import io.strikebook.settings.ClassSettings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;

/** Rules B3 and B4: how the orders at one price share a quantity. */
public final class Allocation {
  /** What one order gets. */
  public record Share(BookOrder order, long quantity) {}

  private Allocation() {}

  /** Rule B3 on a displayed level. */
  public static List<Share> share(Level level, long quantity, ClassSettings settings) {
    return share(
        level,
        BookOrder::open,
        quantity,
        settings.customerPriority() && level.hasCustomer(),
        settings.proRata());
  }

  /**
   * Rule B3 on orders in time order, each counting for the given size. The shares come customers
   * first, then in time order, and none is zero.
   */
  public static List<Share> share(
      Iterable<BookOrder> orders,
      ToLongFunction<BookOrder> size,
      long quantity,
      boolean customersFirst,
      boolean proRata) {
    List<Share> shares = new ArrayList<>();
    long left = quantity;
    ToLongFunction<BookOrder> others = size;
    if (customersFirst) {
      left =
          byTime(orders, order -> order.isCustomer() ? size.applyAsLong(order) : 0, left, shares);
      others = order -> order.isCustomer() ? 0 : size.applyAsLong(order);
    }
    if (proRata) {
      proRata(orders, others, left, shares);
    } else {
      byTime(orders, others, left, shares);
    }
    return shares;
  }

  /**
   * Rules B3 and B4 in words, for an order at a level that holds more than is wanted.
   *
   * @param wanted what the Priority Customers leave of the incoming quantity
   * @param total the open size at the level, without the Priority Customers if they go first
   */
  public static String explain(
      boolean customer, long open, long wanted, long total, ClassSettings settings) {
    if (customer && settings.customerPriority()) {
      return "B3: Priority Customers fill first, by time";
    }
    if (!settings.proRata()) {
      return "B3: by time";
    }
    return "B4: pro rata, "
        + wanted
        + " x "
        + open
        + "/"
        + total
        + (wanted * open % total == 0 ? "" : ", rounded");
  }

  /** The sum of the shares. */
  public static long total(List<Share> shares) {
    long total = 0;
    for (Share share : shares) {
      total += share.quantity();
    }
    return total;
  }

  private static long byTime(
      Iterable<BookOrder> orders,
      ToLongFunction<BookOrder> size,
      long quantity,
      List<Share> shares) {
    long left = quantity;
    for (Iterator<BookOrder> each = orders.iterator(); left > 0 && each.hasNext(); ) {
      BookOrder order = each.next();
      long share = Math.min(left, size.applyAsLong(order));
      if (share > 0) {
        shares.add(new Share(order, share));
        left -= share;
      }
    }
    return left;
  }

  /** Rule B4. */
  private static void proRata(
      Iterable<BookOrder> orders,
      ToLongFunction<BookOrder> size,
      long quantity,
      List<Share> shares) {
    if (quantity == 0) {
      return;
    }
    long total = 0;
    int count = 0;
    for (BookOrder order : orders) {
      total += size.applyAsLong(order);
      count++;
    }
    if (total <= quantity || count == 1) {
      byTime(orders, size, quantity, shares);
      return;
    }
    long[] wholes = new long[count];
    long[] claims = new long[count];
    long leftover = quantity;
    int index = 0;
    for (BookOrder order : orders) {
      long open = size.applyAsLong(order);
      wholes[index] = quantity * open < total ? 0 : quantity * open / total;
      claims[index] = claim(quantity * open - wholes[index] * total, total, open, index);
      leftover -= wholes[index++];
    }
    long weakest = largest(claims, (int) leftover);
    index = 0;
    for (BookOrder order : orders) {
      long share = wholes[index] + (claims[index++] >= weakest ? 1 : 0);
      if (share > 0) {
        shares.add(new Share(order, share));
      }
    }
  }

  /** Ranks a claim to a leftover contract: a fraction of a half or more, then size, then time. */
  private static long claim(long remainder, long total, long open, int index) {
    return remainder == 0
        ? 0
        : (2 * remainder >= total ? 1L << 62 : 0) | open << 31 | (Integer.MAX_VALUE - index);
  }

  /** The value of the given rank from the top; above all values for rank zero. */
  private static long largest(long[] values, int rank) {
    if (rank == 0) {
      return Long.MAX_VALUE;
    }
    PriorityQueue<Long> top = new PriorityQueue<>(rank);
    for (long value : values) {
      if (top.size() < rank) {
        top.add(value);
      } else if (value > top.element()) {
        top.remove();
        top.add(value);
      }
    }
    return top.element();
  }
}
