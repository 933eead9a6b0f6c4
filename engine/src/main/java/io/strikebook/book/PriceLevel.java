package io.strikebook.book;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The orders displayed at one price on one side, in time order. */
public final class PriceLevel implements Iterable<BookOrder> {
  final long price;
  long quantity;
  long customerQuantity;
  private @Nullable BookOrder first;
  private @Nullable BookOrder last;

  PriceLevel(long price) {
    this.price = price;
  }

  public long price() {
    return price;
  }

  public long quantity() {
    return quantity;
  }

  public long customerQuantity() {
    return customerQuantity;
  }

  /** Whether more than one order is displayed here. */
  public boolean isShared() {
    return first != last;
  }

  /** Whether a Priority Customer is displayed here. */
  public boolean hasCustomer() {
    return customerQuantity > 0;
  }

  boolean isEmpty() {
    return first == null;
  }

  void add(BookOrder order) {
    order.level = this;
    order.previous = last;
    if (last == null) {
      first = order;
    } else {
      last.next = order;
    }
    last = order;
    grow(order, order.open);
  }

  void remove(BookOrder order) {
    if (order.previous == null) {
      first = order.next;
    } else {
      order.previous.next = order.next;
    }
    if (order.next == null) {
      last = order.previous;
    } else {
      order.next.previous = order.previous;
    }
    order.level = null;
    order.previous = null;
    order.next = null;
    grow(order, -order.open);
  }

  void grow(BookOrder order, long change) {
    quantity += change;
    if (order.isCustomer()) {
      customerQuantity += change;
    }
  }

  @Override
  public Iterator<BookOrder> iterator() {
    return new Iterator<>() {
      private @Nullable BookOrder coming = first;

      @Override
      public boolean hasNext() {
        return coming != null;
      }

      @Override
      public BookOrder next() {
        BookOrder order = requireNonNull(coming);
        coming = order.next;
        return order;
      }
    };
  }
}
