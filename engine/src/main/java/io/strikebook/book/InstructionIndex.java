package io.strikebook.book;

import io.strikebook.machine.Machine;
import io.strikebook.order.Terms;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Which of a book's live orders have an instruction that the rules must look for unprompted. */
public final class InstructionIndex {
  private final NavigableSet<BookOrder> expiring =
      new TreeSet<>(
          Comparator.<BookOrder>comparingLong(order -> order.terms.expiresMillis())
              .thenComparing(order -> order.member)
              .thenComparingLong(order -> order.number));
  private int preventing;
  private int postOnly;

  /** Rule B10: whether any order has self-trade prevention. */
  public boolean hasSelfTradePrevention() {
    return preventing > 0;
  }

  /** Rule B11. */
  public boolean hasPostOnly() {
    return postOnly > 0;
  }

  /** Rule B9: when the next order reaches its expiry time. */
  public long nextExpiryMillis() {
    return expiring.isEmpty() ? Machine.NEVER : expiring.first().terms.expiresMillis();
  }

  /** The orders that expire at {@link #nextExpiryMillis}. */
  List<BookOrder> expiringNext() {
    long dueMillis = nextExpiryMillis();
    return expiring.stream().takeWhile(order -> order.terms.expiresMillis() == dueMillis).toList();
  }

  void add(BookOrder order) {
    count(order.terms, 1);
    if (order.terms.expiresMillis() != 0) {
      expiring.add(order);
    }
  }

  void remove(BookOrder order) {
    count(order.terms, -1);
    if (order.terms.expiresMillis() != 0) {
      expiring.remove(order);
    }
  }

  private void count(Terms terms, int change) {
    preventing += terms.selfTrade() == null ? 0 : change;
    postOnly += terms.postOnly() ? change : 0;
  }
}
