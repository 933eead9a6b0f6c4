package io.strikebook.member;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.admission.Admission;
import io.strikebook.member.Blotter.Held;
import io.strikebook.member.Instruction.Target;
import io.strikebook.member.MemberFact.Purpose;
import io.strikebook.member.OrderState.Phase;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rule B7: replaces, cancels and inquiries. A link keeps its order, so a change may follow an order
 * or another change that its book has not answered yet.
 */
final class Changes {
  private final Desk desk;
  private final Blotter blotter;
  private final MemberLimits limits;

  Changes(Desk desk, Blotter blotter, MemberLimits limits) {
    this.desk = desk;
    this.blotter = blotter;
    this.limits = limits;
  }

  void replace(Instruction.Replace replace) {
    Held order = blotter.live(replace.target());
    Refusal refusal = unusable(replace.id());
    if (refusal == null && order != null) {
      refusal = mismatch(replace, order.state);
      // A quantity that the rulebook itself refuses is left to the book, which names the rule.
      if (refusal == null && replace.quantity() <= Admission.MAX_QUANTITY) {
        refusal = limits.size(replace.quantity());
      }
    }
    if (refusal != null || order == null) {
      refuse(
          true,
          replace.id(),
          replace.target(),
          refusal != null ? refusal : unknown(replace.target()));
      return;
    }
    long request = begin(order, Purpose.REPLACE, replace.id());
    desk.await(request);
    desk.effects.send(
        order.book,
        new OrderRequest.Replace(
            desk.ref(order.state.number()), request, replace.quantity(), replace.limit()));
  }

  void cancel(Instruction.Cancel cancel) {
    Held order = blotter.live(cancel.target());
    Refusal refusal = cancel.id().isEmpty() ? null : unusable(cancel.id());
    if (refusal != null || order == null) {
      refuse(
          false,
          cancel.id(),
          cancel.target(),
          refusal != null ? refusal : unknown(cancel.target()));
      return;
    }
    desk.await(sendCancel(order, Purpose.CANCEL, cancel.id()));
  }

  void massCancel(Instruction.MassCancel cancel) {
    int orders = cancelAll(cancel.scope(), cancel.side(), Purpose.MASS_CANCEL);
    desk.answer(
        new Report.MassCancelled(
            desk.nextReport(),
            desk.nowMillis(),
            Ids.clip(cancel.id()),
            Ids.clip(cancel.scope()),
            orders,
            null));
  }

  /** Cancels the orders in a scope that no earlier sweep is cancelling, and says how many. */
  int cancelAll(String scope, @Nullable Side side, Purpose purpose) {
    List<Held> orders =
        blotter
            .live()
            .filter(
                order ->
                    order.state.product().isWithin(scope)
                        && (side == null || order.state.terms().side() == side))
            .filter(order -> order.changes.stream().noneMatch(change -> isSweep(change.purpose())))
            .toList();
    orders.forEach(order -> sendCancel(order, purpose, ""));
    return orders.size();
  }

  /** Sends the first postponed cancel again. */
  void resume() {
    MemberFact.CancelPostponed cancel = requireNonNull(blotter.firstPostponed());
    desk.record(new MemberFact.CancelResumed());
    Held order = blotter.live(new Target("", cancel.order()));
    if (order != null) {
      sendCancel(order, cancel.purpose(), "");
    }
  }

  void inquire(Instruction.Inquiry inquiry) {
    Held order = blotter.live(inquiry.target());
    UsedIds.Use use = blotter.used(inquiry.target().id());
    String reference = Ids.clip(inquiry.id());
    if (order != null) {
      desk.answer(desk.execution(Report.Event.STATUS, order.state, reference));
    } else if (use == null || !use.phase().isFinished()) {
      refuse(inquiry, unknown(inquiry.target()));
    } else {
      Terms terms = Terms.day(inquiry.side(), use.quantity(), NONE, Capacity.FIRM);
      OrderState finished =
          desk.recent(use.last()) instanceof Report.Execution last
              ? last.order().named(inquiry.target().id())
              : new OrderState(
                  use.order(),
                  inquiry.target().id(),
                  Ids.clip(inquiry.product()),
                  terms,
                  use.phase(),
                  use.filled(),
                  use.value(),
                  NONE);
      desk.answer(desk.execution(Report.Event.STATUS, finished, reference));
    }
  }

  void refuse(Instruction.Inquiry inquiry, Refusal refusal) {
    OrderState none =
        OrderState.of(
            0,
            Ids.clip(inquiry.target().id()),
            Ids.clip(inquiry.product()),
            Terms.day(inquiry.side(), 0, NONE, Capacity.FIRM),
            Phase.REFUSED);
    desk.answer(
        desk.execution(
            Report.Event.STATUS,
            none,
            Ids.clip(inquiry.id()),
            refusal.reason(),
            Ids.clip(refusal).detail()));
  }

  void refuse(boolean replace, String id, Target target, Refusal refusal) {
    Held order = blotter.live(target);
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
    desk.answer(
        new Report.ChangeRefused(
            desk.nextReport(),
            desk.nowMillis(),
            replace,
            Ids.clip(id),
            Ids.clip(target.id()),
            number,
            phase,
            filled,
            Ids.clip(refusal)));
  }

  /** Whether a change is one of the cancels of a mass cancel or a disconnect. */
  static boolean isSweep(Purpose purpose) {
    return purpose == Purpose.MASS_CANCEL || purpose == Purpose.DISCONNECT;
  }

  private long sendCancel(Held order, Purpose purpose, String id) {
    long request = begin(order, purpose, id);
    desk.effects.send(order.book, new OrderRequest.Cancel(desk.ref(order.state.number()), request));
    return request;
  }

  private long begin(Held order, Purpose purpose, String id) {
    long request = desk.nextRequest();
    desk.record(new MemberFact.ChangeSent(order.state.number(), request, purpose, id));
    return request;
  }

  private @Nullable Refusal unusable(String id) {
    return blotter.isTaken(id) ? Ids.duplicate(id) : Ids.malformed(id);
  }

  private static @Nullable Refusal mismatch(Instruction.Replace replace, OrderState order) {
    Terms terms = order.terms();
    String changed;
    if (replace.product() != null && !replace.product().isSameAs(order.product())) {
      changed = "instrument";
    } else if (replace.side() != null && replace.side() != terms.side()) {
      changed = "side";
    } else if (replace.stop() != NONE && replace.stop() != terms.stop()) {
      changed = "stop price";
    } else if (replace.timeInForce() != null && replace.timeInForce() != terms.timeInForce()) {
      changed = "time in force";
    } else {
      return null;
    }
    return new Refusal(
        Reason.INVALID,
        "B7",
        "a replace changes only the quantity and the limit, not the " + changed);
  }

  private static Refusal unknown(Target target) {
    return new Refusal(
        Reason.UNKNOWN_ORDER,
        "B7",
        "this member has no live order "
            + (target.id().isEmpty() ? Long.toString(target.number()) : Ids.clip(target.id())));
  }
}
