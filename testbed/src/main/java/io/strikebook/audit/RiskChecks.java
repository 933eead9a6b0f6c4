package io.strikebook.audit;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.member.MemberFact;
import io.strikebook.member.Report;
import io.strikebook.member.RiskFact;
import io.strikebook.member.RiskLimit;
import io.strikebook.protocol.Price;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Rules R1 to R3: every fill under a limit is counted, a limit that is reached locks its member out
 * in the same step, and a member that is locked out has its orders cancelled and enters nothing.
 */
final class RiskChecks implements StepChecker {
  /** One member's controls, as its facts have left them. */
  private static final class Controls {
    List<RiskLimit> limits = List.of();
    final Map<RiskLimit, Deque<RiskFact.FillCounted>> fills = new HashMap<>();
    final Map<RiskLimit, Long> totals = new HashMap<>();
    final List<RiskFact.Lockout> lockouts = new ArrayList<>();

    /** As the member's counted fills have named them, by root. */
    final Map<String, String> underlyings = new HashMap<>();

    /** The root of each live order that no mass cancel is on its way for. */
    final Map<Long, String> exposed = new HashMap<>();

    boolean covers(String scope, String root) {
      return scope.isEmpty() || scope.equals(root) || scope.equals(underlyings.get(root));
    }

    boolean isLockedOut(String root) {
      return lockouts.stream().anyMatch(each -> covers(each.scope(), root));
    }

    void clear(Predicate<RiskLimit> which) {
      fills.keySet().removeIf(which);
      totals.keySet().removeIf(which);
    }
  }

  private final Map<Address, Controls> members = new HashMap<>();

  @Override
  public void beginStep(AuditedStep step) {
    if (!step.isIn(Address.Kind.MEMBER)) {
      return;
    }
    Controls member = members.computeIfAbsent(step.machine(), any -> new Controls());
    Set<String> reached = new TreeSet<>();
    boolean lockedOut = false;
    int uncounted = 0;
    for (Fact fact : step.step().facts()) {
      if (fact instanceof RiskFact.FillCounted fill) {
        uncounted--;
        count(member, fill, reached);
      } else if (fact instanceof RiskFact.LimitsChanged) {
        // A node with another configuration notes its limits only after it has reported a fill.
        uncounted = 0;
      } else if (fact instanceof RiskFact.Lockout lockout) {
        member.lockouts.add(lockout);
        lockedOut = true;
        if (!lockout.byOperator()) {
          reached.remove(lockout.scope());
        }
      } else if (fact instanceof Report.Execution report && report.event() == Report.Event.FILLED) {
        String root = report.order().product().root();
        uncounted +=
            member.limits.stream().anyMatch(each -> member.covers(each.scope(), root)) ? 1 : 0;
      }
      follow(step, member, fact);
    }
    if (uncounted > 0) {
      step.fail(Check.RISK, "does not count " + uncounted + " of its fills against its limits");
    }
    reached.forEach(
        scope -> step.fail(Check.RISK, "reaches a limit in '" + scope + "' and does not trip"));
    if (lockedOut && member.exposed.values().stream().anyMatch(member::isLockedOut)) {
      step.fail(Check.RISK, "is locked out and does not cancel all its orders");
    }
  }

  private static void follow(AuditedStep step, Controls member, Fact fact) {
    if (fact instanceof MemberFact.Entered entered) {
      String root = entered.order().product().root();
      member.exposed.put(entered.order().number(), root);
      requireFree(step, member, root);
    } else if (fact instanceof MemberFact.QuotesSent sent && !member.lockouts.isEmpty()) {
      sent.quotes().stream()
          .filter(quote -> quote.bid() != Price.NONE || quote.offer() != Price.NONE)
          .forEach(quote -> requireFree(step, member, quote.product().root()));
    } else if (fact instanceof MemberFact.ChangeSent change && change.purpose().isMassCancel()) {
      member.exposed.remove(change.order());
    } else if (fact instanceof Report.Execution report && report.order().phase().isFinished()) {
      member.exposed.remove(report.order().number());
    } else if (fact instanceof RiskFact.LimitsChanged changed) {
      member.limits = Stream.concat(changed.configured().stream(), changed.own().stream()).toList();
      member.clear(key -> member.limits.stream().noneMatch(limit -> limit.key().equals(key)));
    } else if (fact instanceof RiskFact.ScopeReset reset) {
      member.clear(key -> key.scope().equals(reset.scope()));
      member.lockouts.removeIf(
          each -> each.scope().equals(reset.scope()) && (reset.byOperator() || !each.byOperator()));
    } else if (fact instanceof MemberFact.DayStarted) {
      member.clear(key -> key.windowMillis() == RiskLimit.DAY);
    }
  }

  private static void count(Controls member, RiskFact.FillCounted fill, Set<String> reached) {
    member.underlyings.put(fill.root(), fill.underlying());
    Set<RiskLimit> added = new HashSet<>();
    for (RiskLimit limit : member.limits) {
      if (!member.covers(limit.scope(), fill.root())) {
        continue;
      }
      long total =
          added.add(limit.key())
              ? add(member, limit.key(), fill)
              : member.totals.getOrDefault(limit.key(), 0L);
      if (total >= limit.amount()
          && member.lockouts.stream()
              .noneMatch(each -> each.scope().equals(limit.scope()) && !each.byOperator())) {
        reached.add(limit.scope());
      }
    }
  }

  /** Adds a fill, takes out those that have left the window, and gives the total. */
  private static long add(Controls member, RiskLimit key, RiskFact.FillCounted fill) {
    long change = fill.amount(key.measure());
    if (key.windowMillis() != RiskLimit.DAY) {
      Deque<RiskFact.FillCounted> fills =
          member.fills.computeIfAbsent(key, any -> new ArrayDeque<>());
      fills.add(fill);
      while (fills.getFirst().timeMillis() + key.windowMillis() <= fill.timeMillis()) {
        change -= fills.removeFirst().amount(key.measure());
      }
    }
    return member.totals.merge(key, change, Long::sum);
  }

  private static void requireFree(AuditedStep step, Controls member, String root) {
    if (member.isLockedOut(root)) {
      step.fail(Check.RISK, "enters an order or a quote in " + root + " while it is locked out");
    }
  }
}
