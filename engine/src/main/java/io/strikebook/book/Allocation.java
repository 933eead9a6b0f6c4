package io.strikebook.book;

import io.strikebook.settings.ClassSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.ToLongFunction;

/** Rules B3 and B4: how the orders at one price share a quantity. */
public final class Allocation {
  /** What one order gets. */
  public record Share(BookOrder order, long quantity) {}

  private Allocation() {}

  /** Rule B3 on a displayed level. Each order may be filled as soon as it is given its share. */
  public static void share(
      PriceLevel level, long quantity, ClassSettings settings, ObjLongConsumer<BookOrder> fill) {
    boolean customersFirst = settings.customerPriority() && level.hasCustomer();
    share(level, BookOrder::open, quantity, customersFirst, settings.proRata(), fill);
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
    share(
        orders,
        size,
        quantity,
        customersFirst,
        proRata,
        (order, share) -> shares.add(new Share(order, share)));
    return shares;
  }

  private static void share(
      Iterable<BookOrder> orders,
      ToLongFunction<BookOrder> size,
      long quantity,
      boolean customersFirst,
      boolean proRata,
      ObjLongConsumer<BookOrder> fill) {
    long left = quantity;
    ToLongFunction<BookOrder> others = size;
    if (customersFirst) {
      left = byTime(orders, order -> order.isCustomer() ? size.applyAsLong(order) : 0, left, fill);
      others = order -> order.isCustomer() ? 0 : size.applyAsLong(order);
    }
    if (proRata) {
      proRata(orders, others, left, fill);
    } else {
      byTime(orders, others, left, fill);
    }
  }

  /**
   * Rules B3 and B4 in words, for an order at a level that has more than is wanted.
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
      ObjLongConsumer<BookOrder> fill) {
    long left = quantity;
    for (Iterator<BookOrder> each = orders.iterator(); left > 0 && each.hasNext(); ) {
      BookOrder order = each.next();
      long share = Math.min(left, size.applyAsLong(order));
      if (share > 0) {
        fill.accept(order, share);
        left -= share;
      }
    }
    return left;
  }

  private static void proRata(
      Iterable<BookOrder> orders,
      ToLongFunction<BookOrder> size,
      long quantity,
      ObjLongConsumer<BookOrder> fill) {
    if (quantity == 0) {
      return;
    }
    BookOrder[] sharing = new BookOrder[16];
    long[] sizes = new long[16];
    int count = 0;
    long total = 0;
    for (BookOrder order : orders) {
      if (count == sizes.length) {
        sharing = Arrays.copyOf(sharing, 4 * count);
        sizes = Arrays.copyOf(sizes, 4 * count);
      }
      sharing[count] = order;
      sizes[count] = size.applyAsLong(order);
      total += sizes[count++];
    }
    if (total <= quantity) {
      byTime(orders, size, quantity, fill);
    } else {
      ProRata.share(sharing, sizes, count, total, quantity, fill);
    }
  }
}
