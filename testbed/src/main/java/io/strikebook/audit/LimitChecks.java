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
  public void inspect(AuditedStep visit, AuditedMachine shadow, Fact fact) {
    if (fact instanceof BookFact.Traded traded) {
      limit(visit, shadow, traded.buyer(), traded.price());
      limit(visit, shadow, traded.seller(), traded.price());
      if (visit.isIn(Address.Kind.SERIES)) {
        awayQuote(visit, shadow, traded);
      }
    } else if (fact instanceof BookFact.Legged legged) {
      limit(visit, shadow, legged.ref(), legged.price());
    } else if (fact instanceof BookFact.Displayed displayed) {
      limit(visit, shadow, displayed.ref(), displayed.price());
      lock(visit, shadow, displayed);
    }
  }

  private static void limit(AuditedStep visit, AuditedMachine shadow, OrderRef ref, long price) {
    AuditedOrder order = shadow.book.find(ref);
    if (order != null
        && !order.terms.isMarket()
        && order.side().isThrough(price, order.terms.limit())) {
      visit.fail(
          Check.LIMIT,
          Price.format(price)
              + " is through the limit "
              + Price.format(order.terms.limit())
              + " of "
              + order);
    }
  }

  /** B5 binds the incoming order, and both sides of an opening. It does not bind legging. */
  private static void awayQuote(AuditedStep visit, AuditedMachine series, BookFact.Traded traded) {
    for (Side side : Side.values()) {
      long away = series.away(side.opposite());
      boolean bound =
          traded.kind() == BookFact.Traded.Kind.incoming(side)
              || traded.kind() == BookFact.Traded.Kind.OPENING;
      if (bound && away != NONE && side.isThrough(traded.price(), away)) {
        visit.fail(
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

  private static void lock(AuditedStep visit, AuditedMachine shadow, BookFact.Displayed displayed) {
    AuditedOrder order = shadow.book.find(displayed.ref());
    if (order == null || (order.place == OrderLocation.BOOK && order.price == displayed.price())) {
      return;
    }
    long away = shadow.away(order.side().opposite());
    if (away != NONE && order.side().reaches(displayed.price(), away)) {
      visit.fail(
          Check.AWAY_QUOTE,
          order
              + " shows at "
              + Price.format(displayed.price())
              + ", against the away "
              + Price.format(away));
    }
  }
}
