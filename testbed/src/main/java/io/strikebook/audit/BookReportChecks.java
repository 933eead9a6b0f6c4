package io.strikebook.audit;

import io.strikebook.book.BookFact;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Reason;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A book tells each side of each fill, acceptance and cancel once, in the row that stores it, and
 * tells of no other.
 */
final class BookReportChecks implements StepChecker {
  private record Expected(Address to, OrderEvent event) {}

  /** How many more times the row's facts call for each word than its messages say it. */
  private final Map<Expected, Integer> due = new LinkedHashMap<>();

  @Override
  public void check(AuditedStep auditedStep, AuditedMachine audited, Fact fact) {
    if (fact instanceof BookFact.Traded traded) {
      for (OrderRef ref : List.of(traded.buyer(), traded.seller())) {
        expectFill(
            audited, ref, traded.number(), traded.quantity(), traded.price(), traded.legPrices());
      }
    } else if (fact instanceof BookFact.Legged legged) {
      expectFill(
          audited,
          legged.ref(),
          legged.number(),
          legged.quantity(),
          legged.price(),
          legged.legPrices());
    } else if (fact instanceof BookFact.Accepted accepted && !accepted.ref().isQuote()) {
      expect(accepted.ref(), new OrderEvent.Accepted(accepted.ref()));
    } else if (fact instanceof BookFact.Decremented cut) {
      expect(cut.ref(), new OrderEvent.Decremented(cut.ref(), cut.quantity()));
    } else if (fact instanceof BookFact.Cancelled cancelled && !cancelled.ref().isQuote()) {
      expect(cancelled.ref(), cancel(cancelled.ref(), cancelled.quantity(), cancelled.reason()));
    }
  }

  @Override
  public void endStep(AuditedStep auditedStep) {
    auditedStep.forEachSent(
        (to, message) -> {
          if (message instanceof OrderEvent.Filled
              || message instanceof OrderEvent.Accepted
              || message instanceof OrderEvent.Decremented) {
            count(to, (OrderEvent) message, -1);
          } else if (message instanceof OrderEvent.Cancelled told && !told.ref().isQuote()) {
            count(to, cancel(told.ref(), told.quantity(), told.reason()), -1);
          }
        });
    due.forEach(
        (word, times) -> {
          String fault = times > 0 ? " is not told of " : " is told more than is stored of ";
          auditedStep.fail(Check.REPORTS, word.to() + fault + word.event());
        });
    due.clear();
  }

  /** An order that legs is not in the leg's book, and its strategy reports for it. */
  private void expectFill(
      AuditedMachine audited,
      OrderRef ref,
      long trade,
      long quantity,
      long price,
      List<Long> legPrices) {
    AuditedOrder order = audited.book.find(ref);
    if (order == null) {
      return;
    }
    List<OrderEvent.LegFill> fills = new ArrayList<>();
    for (int i = 0; i < Math.min(audited.legs.size(), legPrices.size()); i++) {
      Leg leg = audited.legs.get(i);
      long size = quantity * Math.abs(leg.ratio());
      fills.add(
          new OrderEvent.LegFill(leg.instrument(), leg.side(order.side()), size, legPrices.get(i)));
    }
    expect(ref, new OrderEvent.Filled(ref, trade, quantity, order.terms.turn(price), fills));
  }

  private void expect(OrderRef ref, OrderEvent event) {
    count(Address.member(ref.member()), event, 1);
  }

  private void count(Address to, OrderEvent event, int change) {
    due.merge(
        new Expected(to, event), change, (one, other) -> one + other == 0 ? null : one + other);
  }

  private static OrderEvent cancel(OrderRef ref, long quantity, Reason reason) {
    return new OrderEvent.Cancelled(ref, OrderEvent.UNASKED, quantity, reason);
  }
}
