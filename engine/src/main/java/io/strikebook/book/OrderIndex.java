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

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  @Nullable BookOrder find(OrderRef ref) {
    for (BookOrder order = slots[slotOf(ref.member(), ref.number())];
        order != null;
        order = order.nextInSlot) {
      if (order.number == ref.number() && order.member.equals(ref.member())) {
        return order;
      }
    }
    return null;
  }

  void add(BookOrder order) {
    if (find(order.ref) != null) {
      throw new IllegalStateException(order.ref + " is live already");
    }
    if (4 * size++ >= slots.length) {
      resize(2 * slots.length);
    }
    link(order);
  }

  void remove(BookOrder order) {
    int slot = slotOf(order.member, order.number);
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
    if (--size < slots.length / 32) {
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

  private int slotOf(String member, long number) {
    return (member.hashCode() * 0x9E3779B9 + (int) number) & (slots.length - 1);
  }

  private void link(BookOrder order) {
    int slot = slotOf(order.member, order.number);
    order.nextInSlot = slots[slot];
    slots[slot] = order;
  }
}
