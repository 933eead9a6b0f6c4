package io.strikebook.book;

import static java.util.Objects.requireNonNull;

import io.strikebook.order.OrderRef;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A book's live orders by reference. Every input looks one up, so the table chains the orders
 * themselves and allocates nothing, and one member's consecutive numbers fall into adjacent slots.
 */
final class OrderIndex {
  private static final int SMALLEST = 4;

  private @Nullable BookOrder[] slots = new BookOrder[SMALLEST];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  @Nullable BookOrder find(OrderRef ref) {
    int hash = ref.hashCode();
    for (BookOrder order = slots[hash & (slots.length - 1)];
        order != null;
        order = order.nextInSlot) {
      if (order.hash == hash && order.ref.equals(ref)) {
        return order;
      }
    }
    return null;
  }

  void add(BookOrder order) {
    if (find(order.ref) != null) {
      throw new IllegalStateException(order.ref + " is live already");
    }
    if (2 * size++ >= slots.length) {
      resize(2 * slots.length);
    }
    link(order);
  }

  void remove(BookOrder order) {
    int slot = order.hash & (slots.length - 1);
    BookOrder before = requireNonNull(slots[slot]);
    if (before == order) {
      slots[slot] = order.nextInSlot;
    } else {
      while (before.nextInSlot != order) {
        before = requireNonNull(before.nextInSlot);
      }
      before.nextInSlot = order.nextInSlot;
    }
    order.nextInSlot = null;
    if (--size < slots.length / 16) {
      resize(slots.length / 4);
    }
  }

  /** Every order, in the given order. */
  List<BookOrder> sorted(Comparator<BookOrder> comparator) {
    List<BookOrder> orders = all();
    orders.sort(comparator);
    return orders;
  }

  private List<BookOrder> all() {
    List<BookOrder> orders = new ArrayList<>(size);
    for (BookOrder first : slots) {
      for (BookOrder order = first; order != null; order = order.nextInSlot) {
        orders.add(order);
      }
    }
    return orders;
  }

  private void resize(int length) {
    List<BookOrder> orders = all();
    slots = new BookOrder[length];
    orders.forEach(this::link);
  }

  private void link(BookOrder order) {
    int slot = order.hash & (slots.length - 1);
    order.nextInSlot = slots[slot];
    slots[slot] = order;
  }
}
