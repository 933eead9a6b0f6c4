package io.strikebook.member;

import static java.util.Objects.requireNonNull;

import io.strikebook.machine.Address;
import io.strikebook.member.Blotter.TrackedOrder;
import io.strikebook.member.MemberFact.ChangeSent;
import io.strikebook.member.MemberFact.Purpose;
import io.strikebook.member.OrderState.Phase;
import io.strikebook.member.Report.Event;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.List;
import java.util.function.BiConsumer;

/** Turns what the books say of a member's orders, and of its quotes' sides, into reports. */
final class ExecutionReporter {
  /** The shortest auction's length, after which a cancel that met one is tried again. */
  private static final long RETRY_MILLIS = 100;

  private final MemberContext context;
  private final Blotter blotter;
  private final MemberQuotes quotes;
  private final BiConsumer<OrderState, OrderEvent.Filled> onFill;

  ExecutionReporter(
      MemberContext context,
      Blotter blotter,
      MemberQuotes quotes,
      BiConsumer<OrderState, OrderEvent.Filled> onFill) {
    this.onFill = onFill;
    this.context = context;
    this.blotter = blotter;
    this.quotes = quotes;
  }

  void handle(Address book, OrderEvent event) {
    if (event instanceof OrderEvent.Accepted accepted) {
      OrderState order = state(book, accepted.ref());
      context.answer(order.number(), context.execution(Event.ACCEPTED, order.in(Phase.LIVE), ""));
    } else if (event instanceof OrderEvent.Filled fill) {
      OrderState order = state(book, fill.ref());
      filled(order, fill);
      onFill.accept(order, fill);
    } else if (event instanceof OrderEvent.Cancelled cancelled) {
      cancelled(state(book, cancelled.ref()), cancelled);
    } else if (event instanceof OrderEvent.Replaced replaced) {
      OrderState order = state(book, replaced.ref());
      ChangeSent change = completeChange(order, replaced.request());
      context.answer(
          replaced.request(),
          context.execution(
              Event.REPLACED,
              order
                  .replaced(change.id(), replaced.quantity(), replaced.limit())
                  .booked(change.booking()),
              order.id()));
    } else if (event instanceof OrderEvent.Repriced repriced) {
      context.record(
          context.execution(
              Event.REPRICED, state(book, repriced.ref()).shownAt(repriced.price()), ""));
    } else if (event instanceof OrderEvent.Decremented cut) {
      OrderState order = state(book, cut.ref());
      OrderState smaller =
          order.replaced(
              order.id(), order.terms().quantity() - cut.quantity(), order.terms().limit());
      context.record(context.execution(Event.DECREMENTED, smaller, "", Reason.SELF_TRADE, ""));
    } else if (event instanceof OrderEvent.Refused refused) {
      OrderState order = state(book, refused.ref());
      context.explain(refused.refusal());
      context.answer(order.number(), context.refused(order.in(Phase.REFUSED), refused.refusal()));
    } else if (event instanceof OrderEvent.ChangeRefused refused) {
      changeRefused(state(book, refused.ref()), refused);
    } else if (event instanceof OrderEvent.QuoteTaken taken) {
      quotes.answered(taken.request(), null);
    } else if (event instanceof OrderEvent.QuoteRefused refused) {
      quotes.answered(refused.request(), refused.refusal());
    }
  }

  private OrderState state(Address book, OrderRef ref) {
    if (ref.isQuote()) {
      return quotes.side(
          book.id(), ref.equals(OrderRef.quote(ref.member(), Side.BUY)) ? Side.BUY : Side.SELL);
    }
    return tracked(ref.number()).state;
  }

  private TrackedOrder tracked(long number) {
    return requireNonNull(
        blotter.byNumber(number), "a book speaks of an order that is not tracked");
  }

  private void filled(OrderState before, OrderEvent.Filled fill) {
    if (fill.quantity() < 1 || fill.quantity() > before.open()) {
      throw new IllegalStateException(fill + " is not within what is open of " + before);
    }
    OrderState order = before.afterFill(fill.quantity(), fill.price());
    report(Event.FILLED, order, new Report.Fill(fill.trade(), fill.quantity(), fill.price(), -1));
    List<Leg> written = order.product().legs();
    for (int i = 0; i < written.size(); i++) {
      for (OrderEvent.LegFill leg : fill.legs()) {
        if (leg.instrument().equals(written.get(i).instrument())) {
          report(
              Event.LEG_FILLED,
              order,
              new Report.Fill(fill.trade(), leg.quantity(), leg.price(), i));
        }
      }
    }
  }

  private void report(Event event, OrderState order, Report.Fill fill) {
    context.record(
        new Report.Execution(
            context.nextReport(), context.nowMillis(), event, order, "", fill, null, ""));
  }

  private void cancelled(OrderState order, OrderEvent.Cancelled event) {
    if (event.quantity() != order.open()) {
      throw new IllegalStateException(event + " is not all that is open of " + order);
    }
    Reason reason = event.reason();
    OrderState ended = order.in(reason == Reason.EXPIRED ? Phase.EXPIRED : Phase.CANCELLED);
    String reference = "";
    if (event.request() != OrderEvent.UNASKED) {
      ChangeSent change = completeChange(order, event.request());
      reason = change.purpose().reason(reason);
      if (!change.id().isEmpty()) {
        ended = ended.named(change.id()).booked(change.booking());
        reference = order.id();
      }
    }
    context.answer(
        event.request(), context.execution(Event.CANCELLED, ended, reference, reason, ""));
  }

  private void changeRefused(OrderState order, OrderEvent.ChangeRefused event) {
    ChangeSent change = completeChange(order, event.request());
    if (!change.purpose().isMassCancel()) {
      context.explain(event.refusal());
      context.answer(
          event.request(),
          new Report.ChangeRefused(
              context.nextReport(),
              context.nowMillis(),
              change.purpose() == Purpose.REPLACE,
              change.id(),
              order.id(),
              order.number(),
              order.phase(),
              order.filled(),
              event.refusal(),
              Booking.merge(order.booking(), change.booking())));
    } else if (event.refusal().reason() == Reason.AUCTION_RUNNING) {
      context.record(
          new MemberFact.CancelPostponed(
              order.number(), change.purpose(), context.nowMillis() + RETRY_MILLIS));
    }
  }

  private ChangeSent completeChange(OrderState order, long request) {
    ChangeSent change = requireNonNull(tracked(order.number()).change(request));
    context.record(new MemberFact.ChangeAnswered(order.number(), request));
    return change;
  }
}
