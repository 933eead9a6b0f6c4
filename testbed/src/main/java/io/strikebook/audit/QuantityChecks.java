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
  public void beginStep(AuditedStep auditedStep) {
    for (AuditedStep.Input input : auditedStep.inputs()) {
      if (input.message() instanceof OrderRequest.Enter enter) {
        expect(auditedStep, enter.ref(), enter.terms());
      } else if (input.message() instanceof OrderRequest.Respond respond) {
        expect(auditedStep, respond.ref(), respond.terms());
      } else if (input.message() instanceof OrderRequest.Cross cross) {
        expect(auditedStep, cross.first().ref(), cross.first().terms());
        expect(auditedStep, cross.second().ref(), cross.second().terms());
      }
    }
  }

  @Override
  public void check(AuditedStep auditedStep, AuditedMachine audited, Fact fact) {
    AuditedBook book = audited.book;
    if (fact instanceof BookFact.Accepted accepted) {
      accept(auditedStep, book, accepted);
    } else if (fact instanceof BookFact.Traded traded) {
      trade(auditedStep, book, traded.number());
      if (traded.kind() != BookFact.Traded.Kind.LEGGING_BUY) {
        fill(auditedStep, book, traded.buyer(), Side.BUY, traded.quantity());
      }
      if (traded.kind() != BookFact.Traded.Kind.LEGGING_SELL) {
        fill(auditedStep, book, traded.seller(), Side.SELL, traded.quantity());
      }
    } else if (fact instanceof BookFact.Legged legged) {
      trade(auditedStep, book, legged.number());
      fill(auditedStep, book, legged.ref(), null, legged.quantity());
    } else if (fact instanceof BookFact.Cancelled cancelled) {
      AuditedOrder order = live(auditedStep, book, cancelled.ref());
      if (order != null && order.open != cancelled.quantity()) {
        auditedStep.fail(
            Check.QUANTITY,
            "cancels " + cancelled.quantity() + " of " + order + ", which has " + order.open);
      }
    } else if (fact instanceof BookFact.Replaced replaced) {
      AuditedOrder order = live(auditedStep, book, replaced.ref());
      if (order != null && replaced.quantity() <= order.terms.quantity() - order.open) {
        auditedStep.fail(Check.QUANTITY, "replaces " + order + " by no more than it has filled");
      }
    } else if (fact instanceof BookFact.Decremented cut) {
      AuditedOrder order = live(auditedStep, book, cut.ref());
      if (order != null && cut.quantity() >= order.open) {
        auditedStep.fail(Check.QUANTITY, "decrements " + order + " by all that it has, or more");
      }
    } else if (fact instanceof BookFact.Displayed displayed) {
      live(auditedStep, book, displayed.ref());
    }
  }

  @Override
  public void endStep(AuditedStep auditedStep) {
    auditedStep.forEachSent(
        (to, message) -> {
          if (message instanceof OrderEvent.Refused refused) {
            decide(auditedStep, refused.ref());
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

  private void expect(AuditedStep auditedStep, OrderRef ref, Terms terms) {
    undecided.put(new Request(auditedStep.machine(), ref), terms);
  }

  private void accept(AuditedStep auditedStep, AuditedBook book, BookFact.Accepted accepted) {
    OrderRef ref = accepted.ref();
    if (book.find(ref) != null) {
      auditedStep.fail(
          Check.QUANTITY, "accepts " + AuditedOrder.name(ref) + ", which is live already");
    }
    Terms sent = ref.isQuote() ? null : decide(auditedStep, ref);
    if (sent != null && !sent.turned().equals(accepted.terms())) {
      auditedStep.fail(Check.QUANTITY, "accepts " + accepted + " where the member sent " + sent);
    }
  }

  private @Nullable Terms decide(AuditedStep auditedStep, OrderRef ref) {
    Terms sent = undecided.remove(new Request(auditedStep.machine(), ref));
    if (sent == null) {
      auditedStep.fail(Check.QUANTITY, "enters " + AuditedOrder.name(ref) + " twice, or unasked");
    }
    return sent;
  }

  private static void trade(AuditedStep auditedStep, AuditedBook book, long number) {
    if (number != book.trades + 1) {
      auditedStep.fail(Check.STREAMS, "trade " + number + " follows trade " + book.trades);
    }
    if (!book.open) {
      auditedStep.fail(Check.QUANTITY, "trade " + number + " is in a book that is not open");
    }
  }

  private static void fill(
      AuditedStep auditedStep, AuditedBook book, OrderRef ref, @Nullable Side side, long quantity) {
    AuditedOrder order = live(auditedStep, book, ref);
    if (order == null) {
      return;
    }
    if (side != null && order.side() != side) {
      auditedStep.fail(
          Check.QUANTITY, order + " trades as a " + side + ", and is a " + order.side());
    }
    if (quantity <= 0 || quantity > order.open) {
      auditedStep.fail(
          Check.QUANTITY, "fills " + quantity + " of " + order + ", which has " + order.open);
    }
  }

  private static @Nullable AuditedOrder live(
      AuditedStep auditedStep, AuditedBook book, OrderRef ref) {
    AuditedOrder order = book.find(ref);
    if (order == null) {
      auditedStep.fail(Check.QUANTITY, AuditedOrder.name(ref) + " is not live");
    }
    return order;
  }
}
