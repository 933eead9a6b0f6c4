package io.strikebook.member;

import io.strikebook.admission.ListingDirectory;
import io.strikebook.member.MemberFact.Purpose;
import io.strikebook.member.Report.RiskEvent;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rules R1, R2 and R3: counts a member's fills against its limits, and locks it out when one is
 * reached or a kill switch is used. It counts in the step that reports the fill, so it adds no
 * commit. The price is that fills which the books have already made still stand.
 */
final class RiskControls {
  private static final long SHARES_PER_CONTRACT = 100;
  private static final long HUNDRED_PERCENT = 100 * Price.DOLLAR;

  private final MemberContext context;
  private final RiskState state;
  private final ListingDirectory directory;
  private final List<RiskLimit> configured;
  private final CancelsAndReplaces changes;
  private final MemberQuotes quotes;

  RiskControls(
      MemberContext context,
      RiskState state,
      ListingDirectory directory,
      List<RiskLimit> configured,
      CancelsAndReplaces changes,
      MemberQuotes quotes) {
    this.context = context;
    this.state = state;
    this.directory = directory;
    this.configured = configured;
    this.changes = changes;
    this.quotes = quotes;
  }

  boolean hasLimits() {
    return state.hasLimits() || !configured.isEmpty();
  }

  /** Rule R1: counts a fill of an order, which is given as it was before. Rule R2: trips. */
  void count(OrderState order, OrderEvent.Filled fill) {
    setLimits(state.limits().own());
    String root = order.product().root();
    String underlying = directory.underlyingOf(root);
    List<RiskCounter> counters = state.counters(root, underlying);
    if (counters.isEmpty()) {
      return;
    }
    RiskFact.FillCounted counted = measure(order, fill, root, underlying);
    context.record(counted);
    for (RiskCounter counter : counters) {
      RiskLimit limit = counter.limit;
      long total = counter.total(context.nowMillis());
      if (total >= limit.amount() && !isLockedOut(limit.scope(), false)) {
        RiskLimit.Measure measure = limit.measure();
        String cause =
            "%s %s reached the limit of %s %s"
                .formatted(
                    measure,
                    measure.format(total),
                    measure.format(limit.amount()),
                    counter.isDaily() ? "for the day" : "in " + limit.window());
        context.effects.because(() -> "R2: " + cause);
        lockOut(new RiskFact.Lockout(limit.scope(), false, cause), RiskEvent.TRIPPED);
        changes.cancelAll(limit.scope(), null, null, Purpose.RISK);
        quotes.withdraw(Reason.RISK.toString(), limit.scope());
      }
    }
  }

  /** Rule R3: a mass cancel, which may also take the quotes and lock the member out. */
  void massCancel(MemberRequest.MassCancel cancel) {
    String scope = cancel.scope();
    Refusal refusal = null;
    Booking booking = cancel.booking();
    boolean isPartial = cancel.side() != null || (booking != null && !booking.account().isEmpty());
    if (isPartial && (cancel.quotes() || cancel.lockOut())) {
      refusal =
          invalid("a mass cancel of one side or account cannot take quotes or lock the member out");
    } else if (cancel.lockOut() || (cancel.quotes() && OccSymbol.isRoot(scope))) {
      refusal = checkScope(scope);
    }
    if (refusal != null) {
      changes.answer(cancel, 0, refusal);
      return;
    }
    String cause = (cancel.byOperator() ? "the operator" : "the member") + " used the kill switch";
    context.effects.because(() -> "R3: " + cause);
    Purpose purpose = cancel.byOperator() ? Purpose.RISK : Purpose.MASS_CANCEL;
    changes.answer(
        cancel, changes.cancelAll(scope, cancel.side(), cancel.booking(), purpose), null);
    if (cancel.lockOut() && !isLockedOut(scope, cancel.byOperator())) {
      lockOut(new RiskFact.Lockout(scope, cancel.byOperator(), cause), RiskEvent.LOCKED_OUT);
    }
    if (cancel.quotes()) {
      quotes.withdraw(cancel.id(), scope);
    }
  }

  /**
   * Rule R2: a reset of everything, or of one underlying's counters and lockouts. One that comes
   * with an order is reported only if it ends a lockout.
   */
  void reset(MemberRequest.RiskReset reset) {
    String scope = reset.scope();
    Predicate<String> isReset =
        each -> scope.isEmpty() || (!each.isEmpty() && overlap(each, scope));
    boolean lifts = false;
    Refusal remaining = null;
    for (RiskFact.Lockout lockout : state.lockouts()) {
      if (isReset.test(lockout.scope()) && (reset.byOperator() || !lockout.byOperator())) {
        lifts = true;
      } else if (overlap(lockout.scope(), scope)) {
        remaining = lockout.refusal();
      }
    }
    Refusal refusal = remaining != null && !lifts ? remaining : checkScope(scope);
    if (refusal == null) {
      context.effects.because(
          () -> "R2: the " + (reset.byOperator() ? "operator" : "member") + " resets");
      state.scopes().stream()
          .filter(isReset)
          .forEach(each -> context.record(new RiskFact.ScopeReset(each, reset.byOperator())));
    }
    String detail = refusal == null && remaining != null ? remaining.detail() : "";
    if (reset.next() == null) {
      context.answer(report(reset.id(), RiskEvent.RESET, scope, detail, refusal));
    } else if (lifts) {
      context.record(report(reset.id(), RiskEvent.RESET, scope, detail, refusal));
    }
  }

  /** Rule R1: replaces the limits that the member has set for itself. */
  void setLimits(MemberRequest.SetRiskLimits request) {
    Refusal refusal =
        request.limits().size() > RiskLimit.MAX_PER_MEMBER
            ? new Refusal(
                Reason.INVALID, "R1", "a member may set " + RiskLimit.MAX_PER_MEMBER + " limits")
            : null;
    for (RiskLimit limit : request.limits()) {
      refusal = refusal != null ? refusal : checkScope(limit.scope());
    }
    if (refusal == null) {
      setLimits(request.limits());
    }
    context.answer(report(request.id(), RiskEvent.LIMITS_SET, "", "", refusal));
  }

  void refuse(String id, RiskEvent event, Refusal refusal) {
    context.answer(report(id, event, "", "", refusal));
  }

  /**
   * The day's counters read zero once a new day has begun, even before the machine has noted it.
   */
  MemberView.Risk view(boolean newDay) {
    List<MemberView.LimitUse> uses = new ArrayList<>();
    configured.forEach(limit -> uses.add(use(limit, true, newDay)));
    state.limits().own().forEach(limit -> uses.add(use(limit, false, newDay)));
    return new MemberView.Risk(
        List.copyOf(uses), state.lockouts().stream().limit(MemberView.Risk.MAX_LOCKOUTS).toList());
  }

  private MemberView.LimitUse use(RiskLimit limit, boolean isConfigured, boolean newDay) {
    RiskCounter counter = state.counter(limit);
    long used =
        counter == null || (newDay && counter.isDaily()) ? 0 : counter.total(context.nowMillis());
    return new MemberView.LimitUse(limit, isConfigured, used);
  }

  /** The configured limits are stored too, so that recovery does not depend on a node's files. */
  private void setLimits(List<RiskLimit> own) {
    RiskFact.LimitsChanged limits = new RiskFact.LimitsChanged(configured, own);
    if (!limits.equals(state.limits())) {
      context.record(limits);
    }
  }

  private RiskFact.FillCounted measure(
      OrderState order, OrderEvent.Filled fill, String root, String underlying) {
    long contracts = fill.legs().isEmpty() ? fill.quantity() : 0;
    long value = premium(contracts, fill.price());
    for (OrderEvent.LegFill leg : fill.legs()) {
      if (!OccSymbol.isRoot(leg.instrument())) {
        contracts += leg.quantity();
        value = Math.min(RiskCounter.MAX_TOTAL, value + premium(leg.quantity(), leg.price()));
      }
    }
    long percent =
        order.isQuote()
            ? percentOf(order, order.filled() + fill.quantity()) - percentOf(order, order.filled())
            : 0;
    return new RiskFact.FillCounted(
        context.nowMillis(), root, underlying, contracts, value, percent);
  }

  private static long premium(long contracts, long price) {
    return Math.min(contracts * price, RiskCounter.MAX_TOTAL / SHARES_PER_CONTRACT)
        * SHARES_PER_CONTRACT;
  }

  /** Rounded up, so that a third of three quotes reaches 100%. */
  private static long percentOf(OrderState quote, long filled) {
    return -Math.floorDiv(-filled * HUNDRED_PERCENT, quote.terms().quantity());
  }

  private void lockOut(RiskFact.Lockout lockout, RiskEvent event) {
    context.record(lockout);
    context.record(report("", event, lockout.scope(), lockout.cause(), null));
  }

  private boolean isLockedOut(String scope, boolean byOperator) {
    return state.lockouts().stream()
        .anyMatch(each -> each.scope().equals(scope) && each.byOperator() == byOperator);
  }

  private boolean overlap(String one, String other) {
    return directory.isWithin(one, other) || directory.isWithin(other, one);
  }

  private @Nullable Refusal checkScope(String scope) {
    return scope.isEmpty() || directory.isListedName(scope) || state.scopes().contains(scope)
        ? null
        : invalid(ClientIds.clip(scope) + " is not a listed underlying or class");
  }

  private Report report(
      String id, RiskEvent event, String scope, String detail, @Nullable Refusal refusal) {
    context.explain(refusal);
    return new Report.Risk(
        context.nextReport(),
        context.nowMillis(),
        ClientIds.clip(id),
        event,
        ClientIds.clip(scope),
        detail,
        refusal == null ? null : ClientIds.clip(refusal));
  }

  private static Refusal invalid(String detail) {
    return new Refusal(Reason.INVALID, "R3", detail);
  }
}
