package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.OrderLocation;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Side;

/** A live order, as the audit has rebuilt it, in its book's terms. */
final class AuditedOrder {
  final OrderRef ref;
  Terms terms;
  long open;
  OrderLocation place = OrderLocation.NOWHERE;

  /** Where it shows or last showed. */
  long price = NONE;

  AuditedOrder(OrderRef ref, Terms terms) {
    this.ref = ref;
    this.terms = terms;
    this.open = terms.quantity();
  }

  Side side() {
    return terms.side();
  }

  String firm() {
    return terms.firm().isEmpty() ? ref.member() : terms.firm();
  }

  boolean isAllOrNone() {
    return terms.allOrNone();
  }

  static String name(OrderRef ref) {
    return ref.isQuote() ? "the quote of " + ref.member() : ref.member() + "/" + ref.number();
  }

  @Override
  public String toString() {
    return name(ref);
  }
}
