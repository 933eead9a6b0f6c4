package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.BookFact;
import io.strikebook.book.OrderLocation;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;

/** No order trades or shows through its limit, nor a simple one through the away quote (B5). */
final class LimitChecks implements StepChecker {
  @Override
  public void check(AuditedStep auditedStep, AuditedMachine audited, Fact fact) {
    if (fact instanceof BookFact.Traded traded) {
      limit(auditedStep, audited, traded.buyer(), traded.price());
      limit(auditedStep, audited, traded.seller(), traded.price());
      if (auditedStep.isIn(Address.Kind.SERIES)) {
        awayQuote(auditedStep, audited, traded);
      }
    } else if (fact instanceof BookFact.Legged legged) {
      limit(auditedStep, audited, legged.ref(), legged.price());
    } else if (fact instanceof BookFact.Displayed displayed) {
      limit(auditedStep, audited, displayed.ref(), displayed.price());
      lock(auditedStep, audited, displayed);
    }
  }

  private static void limit(
      AuditedStep auditedStep, AuditedMachine audited, OrderRef ref, long price) {
    AuditedOrder order = audited.book.find(ref);
    if (order != null
        && !order.terms.isMarket()
        && order.side().isThrough(price, order.terms.limit())) {
      auditedStep.fail(
          Check.LIMIT,
          Price.format(price)
              + " is through the limit "
              + Price.format(order.terms.limit())
              + " of "
              + order);
    }
  }

  /** B5 binds the incoming order, and both sides of an opening. It binds no sweep, nor legging. */
  private static void awayQuote(
      AuditedStep auditedStep, AuditedMachine series, BookFact.Traded traded) {
    for (Side side : Side.values()) {
      long away = series.away(side.opposite());
      AuditedOrder order = series.book.find(side == Side.BUY ? traded.buyer() : traded.seller());
      boolean bound =
          (traded.kind() == BookFact.Traded.Kind.incoming(side)
                  && (order == null || !order.terms.sweep()))
              || traded.kind() == BookFact.Traded.Kind.OPENING;
      if (bound && away != NONE && side.isThrough(traded.price(), away)) {
        auditedStep.fail(
            Check.AWAY_QUOTE,
            "a "
                + side
                + " trades at "
                + Price.format(traded.price())
                + ", through the away "
                + Price.format(away));
      }
    }
  }

  private static void lock(
      AuditedStep auditedStep, AuditedMachine audited, BookFact.Displayed displayed) {
    AuditedOrder order = audited.book.find(displayed.ref());
    if (order == null
        || order.terms.sweep()
        || (order.place == OrderLocation.BOOK && order.price == displayed.price())) {
      return;
    }
    long away = audited.away(order.side().opposite());
    if (away != NONE && order.side().reaches(displayed.price(), away)) {
      auditedStep.fail(
          Check.AWAY_QUOTE,
          order
              + " shows at "
              + Price.format(displayed.price())
              + ", against the away "
              + Price.format(away));
    }
  }
}
