package io.strikebook.member;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.member.Blotter.TrackedOrder;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers a mass status with a report on each open order. All are made in one step, so they show
 * the orders at one moment, at one place in the member's stream.
 */
final class MassStatusReporter {
  /** The most orders that a member's mass statuses may report on in one second. */
  static final int MAX_ORDERS = 20_000;

  private final MemberContext context;
  private final CancelsAndReplaces orders;

  // These are not stored: the limit protects the journal, and a restart may forget it.
  private long second;
  private int reported;

  MassStatusReporter(MemberContext context, CancelsAndReplaces orders) {
    this.context = context;
    this.orders = orders;
  }

  void answer(MemberRequest.MassStatus request) {
    long now = context.nowMillis() / 1_000;
    reported = now == second ? reported : 0;
    second = now;
    List<TrackedOrder> found =
        orders
            .select(request.scope(), request.side(), request.booking())
            .limit(MAX_ORDERS + 1)
            .toList();
    if (reported + found.size() > MAX_ORDERS) {
      String remedy =
          found.size() > MAX_ORDERS
              ? "ask for one class, series, side or account at a time"
              : "ask again in a second";
      answerNone(
          request,
          new Refusal(
              Reason.MEMBER_LIMIT,
              "",
              "mass status reports on " + MAX_ORDERS + " orders a second; " + remedy));
    } else if (found.isEmpty()) {
      answerNone(request, new Refusal(Reason.UNKNOWN_ORDER, "", "no open order matches"));
    } else {
      reported += found.size();
      for (int i = 0; i < found.size(); i++) {
        report(
            request,
            found.get(i).state,
            null,
            new Report.Tally(found.size(), i == found.size() - 1));
      }
    }
  }

  /** Answers with the one report that says why there are no others. */
  void answerNone(MemberRequest.MassStatus request, Refusal refusal) {
    Product product = ClientIds.clip(Product.series(request.scope()));
    Terms terms = Terms.day(Side.BUY, 0, NONE, Capacity.FIRM);
    OrderState none =
        OrderState.of(0, "", product, terms, OrderState.Phase.REFUSED, request.booking());
    report(request, none, ClientIds.clip(refusal), new Report.Tally(0, true));
  }

  private void report(
      MemberRequest request, OrderState order, @Nullable Refusal refusal, Report.Tally tally) {
    context.answer(
        new Report.Execution(
            context.nextReport(),
            context.nowMillis(),
            Report.Event.STATUS,
            order,
            ClientIds.clip(request.id()),
            null,
            refusal == null ? null : refusal.reason(),
            refusal == null ? "" : refusal.detail(),
            tally,
            null));
  }
}
