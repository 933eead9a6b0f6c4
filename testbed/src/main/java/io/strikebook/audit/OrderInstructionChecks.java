package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.BookFact;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.PriceAdjust;
import io.strikebook.protocol.SelfTradePrevention;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rules B10, B11, B12 and B14: nothing happens to an order that its instructions forbid. */
final class OrderInstructionChecks implements StepChecker {
  @Override
  public void check(AuditedStep step, AuditedMachine audited, Fact fact) {
    if (fact instanceof BookFact.Traded traded && traded.kind() != BookFact.Traded.Kind.OPENING) {
      trade(step, audited, traded);
    } else if (fact instanceof BookFact.Displayed displayed) {
      AuditedOrder order = audited.book.find(displayed.ref());
      if (order != null
          && order.terms.adjust() == PriceAdjust.CANCEL
          && (displayed.price() != order.terms.limit() || displayed.drillPrice() != NONE)
          && !order.terms.isMarket()) {
        step.fail(
            Check.INSTRUCTIONS,
            order + " rests away from its limit, and asked to be cancelled instead");
      }
    } else if (fact instanceof BookFact.Cancelled cancelled) {
      AuditedOrder order = audited.book.find(cancelled.ref());
      long filled = order == null ? 0 : order.terms.quantity() - order.open;
      if (order != null && filled > 0 && filled < order.terms.minQuantity()) {
        step.fail(Check.INSTRUCTIONS, order + " fills " + filled + ", less than its minimum");
      }
    }
  }

  private static void trade(AuditedStep step, AuditedMachine audited, BookFact.Traded traded) {
    AuditedOrder buyer = orderOf(audited, traded.buyer());
    AuditedOrder seller = orderOf(audited, traded.seller());
    if (buyer == null || seller == null) {
      return;
    }
    SelfTradePrevention one = buyer.terms.selfTrade();
    SelfTradePrevention other = seller.terms.selfTrade();
    if (one != null
        && other != null
        && buyer.firm().equals(seller.firm())
        && (one.group().isEmpty()
            || other.group().isEmpty()
            || one.group().equals(other.group()))) {
      step.fail(
          Check.INSTRUCTIONS, buyer + " trades with " + seller + ", and both prevent self-trades");
    }
    for (AuditedOrder order : List.of(buyer, seller)) {
      if (order.terms.postOnly()
          && !order.terms.isComplex()
          && traded.kind() == BookFact.Traded.Kind.incoming(order.side())) {
        step.fail(Check.INSTRUCTIONS, order + " takes liquidity, and is post only");
      }
    }
  }

  /** An order of this book, or the complex order that is legging in it. */
  private static @Nullable AuditedOrder orderOf(AuditedMachine audited, OrderRef ref) {
    AuditedMachine.Owed legging = audited.owed.peekFirst();
    return legging != null && legging.order.ref.equals(ref)
        ? legging.order
        : audited.book.find(ref);
  }
}
