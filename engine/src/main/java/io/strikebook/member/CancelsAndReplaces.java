package io.strikebook.member;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.admission.Admission;
import io.strikebook.admission.ListingDirectory;
import io.strikebook.member.Blotter.TrackedOrder;
import io.strikebook.member.MemberFact.Purpose;
import io.strikebook.member.MemberRequest.Target;
import io.strikebook.member.OrderState.Phase;
import io.strikebook.order.OrderInstruction;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rule B7: replaces, cancels and inquiries. A link keeps its order, so a change may follow an order
 * or another change that its book has not answered yet.
 */
final class CancelsAndReplaces {
  private final MemberContext context;
  private final Blotter blotter;
  private final MemberLimits limits;
  private final ListingDirectory directory;
  private final RiskState risk;

  CancelsAndReplaces(
      MemberContext context,
      Blotter blotter,
      MemberLimits limits,
      ListingDirectory directory,
      RiskState risk) {
    this.directory = directory;
    this.risk = risk;
    this.context = context;
    this.blotter = blotter;
    this.limits = limits;
  }

  void replace(MemberRequest.Replace replace) {
    TrackedOrder order = blotter.live(replace.target());
    Refusal refusal = checkId(replace.id());
    if (refusal == null && order != null) {
      refusal = mismatch(replace, order.state);
      refusal = refusal != null ? refusal : risk.check(directory, order.state.product());
      // A quantity that the rulebook itself refuses is left to the book, which names the rule.
      if (refusal == null && replace.quantity() <= Admission.MAX_QUANTITY) {
        refusal = limits.size(replace.quantity());
      }
    }
    if (refusal != null || order == null) {
      refuse(replace, replace.target(), refusal != null ? refusal : unknown(replace.target()));
      return;
    }
    long request = begin(order, Purpose.REPLACE, replace.id(), replace.booking());
    context.await(request);
    context.effects.send(
        order.book,
        new OrderRequest.Replace(
            context.ref(order.state.number()), request, replace.quantity(), replace.limit()));
  }

  void cancel(MemberRequest.Cancel cancel) {
    TrackedOrder order = blotter.live(cancel.target());
    Refusal refusal = cancel.id().isEmpty() ? null : checkId(cancel.id());
    if (refusal == null && order != null) {
      refusal = mismatch(cancel, order.state);
    }
    if (refusal != null || order == null) {
      refuse(cancel, cancel.target(), refusal != null ? refusal : unknown(cancel.target()));
      return;
    }
    context.await(sendCancel(order, Purpose.CANCEL, cancel.id(), cancel.booking()));
  }

  void answer(MemberRequest.MassCancel cancel, int orders, @Nullable Refusal refusal) {
    context.explain(refusal);
    context.answer(
        new Report.MassCancelled(
            context.nextReport(),
            context.nowMillis(),
            ClientIds.clip(cancel.id()),
            ClientIds.clip(cancel.scope()),
            orders,
            refusal == null ? null : ClientIds.clip(refusal),
            cancel.booking()));
  }

  /** Cancels the orders in a scope that no earlier mass cancel is cancelling, and says how many. */
  int cancelAll(String scope, @Nullable Side side, @Nullable Booking booking, Purpose purpose) {
    List<TrackedOrder> orders =
        select(scope, side, booking)
            .filter(
                order ->
                    order.changes.stream().noneMatch(change -> change.purpose().isMassCancel()))
            .toList();
    orders.forEach(order -> sendCancel(order, purpose, "", null));
    return orders.size();
  }

  /** The live orders in a scope; only those of one side, or of the booking's account, if given. */
  Stream<TrackedOrder> select(String scope, @Nullable Side side, @Nullable Booking booking) {
    String account = Booking.orEmpty(booking).account();
    return blotter
        .live()
        .filter(order -> order.state.product().isWithin(directory, scope))
        .filter(order -> side == null || order.state.terms().side() == side)
        .filter(
            order ->
                account.isEmpty()
                    || account.equals(Booking.orEmpty(order.state.booking()).account()));
  }

  /** Sends the first postponed cancel again. */
  void resume() {
    MemberFact.CancelPostponed cancel = requireNonNull(blotter.firstPostponed());
    context.record(new MemberFact.CancelResumed());
    TrackedOrder order = blotter.live(new Target("", cancel.order()));
    if (order != null) {
      context.effects.because(
          () -> "R3: the auction has ended, so the cancel that met it is sent again");
      sendCancel(order, cancel.purpose(), "", null);
    }
  }

  void inquire(MemberRequest.Inquiry inquiry) {
    TrackedOrder order = blotter.live(inquiry.target());
    UsedIds.Use use = blotter.used(inquiry.target().id());
    String reference = ClientIds.clip(inquiry.id());
    if (order != null) {
      context.answer(context.execution(Report.Event.STATUS, order.state, reference));
    } else if (use == null || !use.phase().isFinished()) {
      refuse(inquiry, unknown(inquiry.target()));
    } else {
      Terms terms = Terms.day(inquiry.side(), use.quantity(), NONE, Capacity.FIRM);
      OrderState finished =
          context.recent(use.last()) instanceof Report.Execution last
              ? last.order().named(inquiry.target().id())
              : new OrderState(
                  use.order(),
                  inquiry.target().id(),
                  ClientIds.clip(inquiry.product()),
                  terms,
                  use.phase(),
                  use.filled(),
                  use.value(),
                  NONE,
                  inquiry.booking());
      context.answer(context.execution(Report.Event.STATUS, finished, reference));
    }
  }

  void refuse(MemberRequest.Inquiry inquiry, Refusal refusal) {
    OrderState none =
        OrderState.of(
            0,
            ClientIds.clip(inquiry.target().id()),
            ClientIds.clip(inquiry.product()),
            Terms.day(inquiry.side(), 0, NONE, Capacity.FIRM),
            Phase.REFUSED,
            inquiry.booking());
    context.answer(
        context.execution(
            Report.Event.STATUS,
            none,
            ClientIds.clip(inquiry.id()),
            refusal.reason(),
            ClientIds.clip(refusal).detail()));
  }

  void refuse(MemberRequest change, Target target, Refusal refusal) {
    context.explain(refusal);
    TrackedOrder order = blotter.live(target);
    UsedIds.Use use = blotter.used(target.id());
    long number = 0;
    Phase phase = Phase.REFUSED;
    long filled = 0;
    if (order != null) {
      number = order.state.number();
      phase = order.state.phase();
      filled = order.state.filled();
    } else if (use != null && use.phase().isFinished()) {
      number = use.order();
      phase = use.phase();
      filled = use.filled();
    }
    context.answer(
        new Report.ChangeRefused(
            context.nextReport(),
            context.nowMillis(),
            change instanceof MemberRequest.Replace,
            ClientIds.clip(change.id()),
            ClientIds.clip(target.id()),
            number,
            phase,
            filled,
            ClientIds.clip(refusal),
            Booking.merge(order == null ? null : order.state.booking(), change.booking())));
  }

  private long sendCancel(
      TrackedOrder order, Purpose purpose, String id, @Nullable Booking booking) {
    long request = begin(order, purpose, id, booking);
    context.effects.send(
        order.book, new OrderRequest.Cancel(context.ref(order.state.number()), request));
    return request;
  }

  private long begin(TrackedOrder order, Purpose purpose, String id, @Nullable Booking booking) {
    long request = context.nextRequest();
    context.record(new MemberFact.ChangeSent(order.state.number(), request, purpose, id, booking));
    return request;
  }

  private @Nullable Refusal checkId(String id) {
    return blotter.isTaken(id) ? ClientIds.duplicate(id) : ClientIds.malformed(id);
  }

  private static @Nullable Refusal mismatch(MemberRequest.Replace replace, OrderState order) {
    Terms terms = order.terms();
    String changed;
    if (replace.product() != null && !replace.product().isSameAs(order.product())) {
      changed = "instrument (tag 55)";
    } else if (replace.side() != null && replace.side() != terms.side()) {
      changed = "side (tag 54)";
    } else if (replace.stop() != NONE && replace.stop() != terms.stop()) {
      changed = "stop price (tag 99)";
    } else if (replace.timeInForce() != null && replace.timeInForce() != terms.timeInForce()) {
      changed = "time in force (tag 59)";
    } else {
      OrderInstruction other =
          replace.instructions() == null
              ? null
              : OrderInstruction.firstChanged(terms, replace.instructions(), replace.named());
      if (other == null) {
        return null;
      }
      changed = other.words();
    }
    return new Refusal(Reason.INVALID, "B7", "a replace cannot change the " + changed);
  }

  private static @Nullable Refusal mismatch(MemberRequest.Cancel cancel, OrderState order) {
    String cause;
    if (cancel.side() != null && cancel.side() != order.terms().side()) {
      cause = "the cancel's side (tag 54) is not the order's";
    } else if (cancel.symbol() != null && !order.product().isNamedBy(cancel.symbol())) {
      cause = "the cancel's symbol (tag 55) is not the order's, " + order.product().symbol();
    } else {
      return null;
    }
    return new Refusal(Reason.INVALID, "B7", cause);
  }

  private static Refusal unknown(Target target) {
    return new Refusal(
        Reason.UNKNOWN_ORDER,
        "B7",
        "this member has no live order "
            + (target.id().isEmpty()
                ? Long.toString(target.number())
                : ClientIds.clip(target.id())));
  }
}
