package io.strikebook.audit;

import io.strikebook.book.BookFact;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Side;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Quantity is conserved. An order is entered once, as its member sent it; each trade has a live
 * buyer and seller with enough open; and a cancel takes all that is left.
 */
final class QuantityChecks implements StepChecker {
  private record Request(Address book, OrderRef ref) {}

  /** The orders that a book has taken from its members, and has yet to accept or refuse. */
  private final Map<Request, Terms> undecided = new LinkedHashMap<>();

  @Override
  public void beginStep(AuditedStep visit) {
    for (AuditedStep.Input input : visit.inputs()) {
      if (input.message() instanceof OrderRequest.Enter enter) {
        expect(visit, enter.ref(), enter.terms());
      } else if (input.message() instanceof OrderRequest.Respond respond) {
        expect(visit, respond.ref(), respond.terms());
      } else if (input.message() instanceof OrderRequest.Cross cross) {
        expect(visit, cross.first().ref(), cross.first().terms());
        expect(visit, cross.second().ref(), cross.second().terms());
      }
    }
  }

  @Override
  public void inspect(AuditedStep visit, AuditedMachine shadow, Fact fact) {
    AuditedBook book = shadow.book;
    if (fact instanceof BookFact.Accepted accepted) {
      accept(visit, book, accepted);
    } else if (fact instanceof BookFact.Traded traded) {
      trade(visit, book, traded.number());
      if (traded.kind() != BookFact.Traded.Kind.LEGGING_BUY) {
        fill(visit, book, traded.buyer(), Side.BUY, traded.quantity());
      }
      if (traded.kind() != BookFact.Traded.Kind.LEGGING_SELL) {
        fill(visit, book, traded.seller(), Side.SELL, traded.quantity());
      }
    } else if (fact instanceof BookFact.Legged legged) {
      trade(visit, book, legged.number());
      fill(visit, book, legged.ref(), null, legged.quantity());
    } else if (fact instanceof BookFact.Cancelled cancelled) {
      AuditedOrder order = live(visit, book, cancelled.ref());
      if (order != null && order.open != cancelled.quantity()) {
        visit.fail(
            Check.QUANTITY,
            "cancels " + cancelled.quantity() + " of " + order + ", which has " + order.open);
      }
    } else if (fact instanceof BookFact.Replaced replaced) {
      AuditedOrder order = live(visit, book, replaced.ref());
      if (order != null && replaced.quantity() <= order.terms.quantity() - order.open) {
        visit.fail(Check.QUANTITY, "replaces " + order + " by no more than it has filled");
      }
    } else if (fact instanceof BookFact.Displayed displayed) {
      live(visit, book, displayed.ref());
    }
  }

  @Override
  public void endStep(AuditedStep visit) {
    visit.forEachSent(
        (to, message) -> {
          if (message instanceof OrderEvent.Refused refused) {
            decide(visit, refused.ref());
          }
        });
  }

  @Override
  public void settled(Findings findings) {
    for (Request request : undecided.keySet()) {
      String detail = AuditedOrder.name(request.ref()) + " was neither accepted nor refused";
      findings.add(Check.QUANTITY, request.book(), 0, detail);
    }
  }

  private void expect(AuditedStep visit, OrderRef ref, Terms terms) {
    undecided.put(new Request(visit.machine(), ref), terms);
  }

  private void accept(AuditedStep visit, AuditedBook book, BookFact.Accepted accepted) {
    OrderRef ref = accepted.ref();
    if (book.find(ref) != null) {
      visit.fail(Check.QUANTITY, "accepts " + AuditedOrder.name(ref) + ", which is live already");
    }
    Terms sent = ref.isQuote() ? null : decide(visit, ref);
    if (sent != null && !sent.turned().equals(accepted.terms())) {
      visit.fail(Check.QUANTITY, "accepts " + accepted + " where the member sent " + sent);
    }
  }

  private @Nullable Terms decide(AuditedStep visit, OrderRef ref) {
    Terms sent = undecided.remove(new Request(visit.machine(), ref));
    if (sent == null) {
      visit.fail(Check.QUANTITY, "enters " + AuditedOrder.name(ref) + " twice, or unasked");
    }
    return sent;
  }

  private static void trade(AuditedStep visit, AuditedBook book, long number) {
    if (number != book.trades + 1) {
      visit.fail(Check.STREAMS, "trade " + number + " follows trade " + book.trades);
    }
    if (!book.open) {
      visit.fail(Check.QUANTITY, "trade " + number + " is in a book that is not open");
    }
  }

  private static void fill(
      AuditedStep visit, AuditedBook book, OrderRef ref, @Nullable Side side, long quantity) {
    AuditedOrder order = live(visit, book, ref);
    if (order == null) {
      return;
    }
    if (side != null && order.side() != side) {
      visit.fail(Check.QUANTITY, order + " trades as a " + side + ", and is a " + order.side());
    }
    if (quantity <= 0 || quantity > order.open) {
      visit.fail(
          Check.QUANTITY, "fills " + quantity + " of " + order + ", which has " + order.open);
    }
  }

  private static @Nullable AuditedOrder live(AuditedStep visit, AuditedBook book, OrderRef ref) {
    AuditedOrder order = book.find(ref);
    if (order == null) {
      visit.fail(Check.QUANTITY, AuditedOrder.name(ref) + " is not live");
    }
    return order;
  }
}
