package io.strikebook.book;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One side's displayed levels. They lie in a sorted array with the best last, because most changes
 * are near the best price and then move few others.
 */
public final class PriceLadder {
  private final Side side;

  /** Prices times the side's sign, so that they rise toward the best on either side. */
  private long[] ranks = new long[2];

  private PriceLevel[] levels = new PriceLevel[2];
  private int size;

  /** The orders that show short of their own price, the least aggressive first. */
  final NavigableSet<BookOrder> heldBack;

  PriceLadder(Side side) {
    this.side = side;
    this.heldBack =
        new TreeSet<>(
            Comparator.<BookOrder>comparingLong(order -> side.sign() * order.price)
                .thenComparing(BookOrder.BY_TIME));
  }

  /** The least aggressive price at which a held-back order shows, or {@code NONE}. */
  public long worstHeldBackPrice() {
    return heldBack.isEmpty() ? NONE : heldBack.first().price;
  }

  /** How many levels there are. */
  public int size() {
    return size;
  }

  /** The level that has so many better ones before it. */
  public PriceLevel level(int depth) {
    return levels[size - 1 - depth];
  }

  public @Nullable PriceLevel best() {
    return size == 0 ? null : levels[size - 1];
  }

  /** The level at a price, if there is one. */
  public @Nullable PriceLevel at(long price) {
    int index = search(price);
    return index < 0 ? null : levels[index];
  }

  /** The best displayed price, or {@code NONE}. */
  public long bestPrice() {
    return size == 0 ? NONE : levels[size - 1].price;
  }

  /** The best level, if its price is at least as aggressive as this one. */
  public @Nullable PriceLevel bestReaching(long price) {
    PriceLevel best = best();
    return best != null && side.reaches(best.price, price) ? best : null;
  }

  /** The levels whose prices are at least as aggressive as this one, best first. */
  public List<PriceLevel> reaching(long price) {
    List<PriceLevel> found = new ArrayList<>();
    for (int i = size - 1; i >= 0 && side.reaches(levels[i].price, price); i--) {
      found.add(levels[i]);
    }
    return found;
  }

  /** The best levels, at most so many. */
  public List<BookView.Depth> depth(int most) {
    BookView.Depth[] depth = new BookView.Depth[Math.max(0, Math.min(size, most))];
    for (int i = 0; i < depth.length; i++) {
      PriceLevel level = level(i);
      depth[i] = new BookView.Depth(level.price, level.quantity, level.customerQuantity);
    }
    return List.of(depth);
  }

  void add(BookOrder order) {
    int index = search(order.price);
    if (index < 0) {
      index = -index - 1;
      if (size == levels.length) {
        ranks = Arrays.copyOf(ranks, 2 * size);
        levels = Arrays.copyOf(levels, 2 * size);
      }
      System.arraycopy(ranks, index, ranks, index + 1, size - index);
      System.arraycopy(levels, index, levels, index + 1, size - index);
      ranks[index] = side.sign() * order.price;
      levels[index] = new PriceLevel(order.price);
      size++;
    }
    levels[index].add(order);
    noteIfHeldBack(order);
  }

  void noteIfHeldBack(BookOrder order) {
    if (order.isHeldBack()) {
      heldBack.add(order);
    } else if (!heldBack.isEmpty()) {
      heldBack.remove(order);
    }
  }

  void remove(BookOrder order) {
    PriceLevel level = requireNonNull(order.level);
    level.remove(order);
    if (!heldBack.isEmpty()) {
      heldBack.remove(order);
    }
    if (level.isEmpty()) {
      int index = search(level.price);
      size--;
      System.arraycopy(ranks, index + 1, ranks, index, size - index);
      System.arraycopy(levels, index + 1, levels, index, size - index);
    }
  }

  /**
   * As {@link Arrays#binarySearch}, but each halving is arithmetic: a branch there goes either way
   * at random, and its mispredictions cost more than the rest of an order's entry.
   */
  private int search(long price) {
    long rank = side.sign() * price;
    int low = 0;
    for (int span = size; span > 1; span -= span >>> 1) {
      int half = span >>> 1;
      low += half & ~(int) ((rank - ranks[low + half]) >> 63);
    }
    if (size > 0 && ranks[low] == rank) {
      return low;
    }
    return size > 0 && ranks[low] < rank ? -low - 2 : -low - 1;
  }
}
