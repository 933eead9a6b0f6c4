package io.strikebook.audit;

import io.strikebook.book.BookFact;
import io.strikebook.hold.HoldFact;
import io.strikebook.hold.HoldMessage;
import io.strikebook.hold.LegGrant;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.series.SeriesFact;
import io.strikebook.stockleg.StockFact;
import io.strikebook.stockleg.StockGrant;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * A strategy trades only while it holds every leg, a held leg stands still, and no hold is left in
 * the end.
 */
final class HoldChecks implements StepChecker {
  private record Hold(Address strategy, Address leg) {}

  /** From the grant's arrival in the strategy until the strategy's release. */
  private final Set<Hold> granted = new HashSet<>();

  /** From the strategy's request until the leg's release. */
  private final Set<Hold> unfinished = new LinkedHashSet<>();

  @Override
  public void beginStep(AuditedStep auditedStep) {
    for (AuditedStep.Input input : auditedStep.inputs()) {
      if (input.message() instanceof LegGrant || input.message() instanceof StockGrant) {
        granted.add(new Hold(auditedStep.machine(), input.from()));
      }
    }
  }

  @Override
  public void check(AuditedStep auditedStep, AuditedMachine audited, Fact fact) {
    if (auditedStep.isIn(Address.Kind.STRATEGY)) {
      if (fact instanceof BookFact.Traded || fact instanceof BookFact.Legged) {
        audited.auditedLegs.forEach(leg -> requireHeld(auditedStep, leg));
      }
    } else if (fact instanceof HoldFact.Queued queued) {
      unfinished.add(new Hold(Address.strategy(queued.strategy()), auditedStep.machine()));
    } else if (fact instanceof HoldFact.Released released) {
      unfinished.remove(new Hold(Address.strategy(released.strategy()), auditedStep.machine()));
    } else if (!audited.holders.isEmpty() && breaksHold(auditedStep, fact)) {
      auditedStep.fail(Check.HOLDS, fact + " while held by " + audited.holders);
    }
  }

  @Override
  public void endStep(AuditedStep auditedStep) {
    auditedStep.forEachSent(
        (to, message) -> {
          if (message instanceof HoldMessage.Release) {
            granted.remove(new Hold(auditedStep.machine(), to));
          }
        });
  }

  @Override
  public void settled(Findings findings) {
    for (Hold hold : unfinished) {
      findings.add(Check.HOLDS, hold.leg(), 0, "the hold of " + hold.strategy() + " never ended");
    }
  }

  private void requireHeld(AuditedStep auditedStep, AuditedMachine leg) {
    if (!granted.contains(new Hold(auditedStep.machine(), leg.address))
        || !leg.holders.contains(auditedStep.machine().id())) {
      auditedStep.fail(Check.HOLDS, "trades without a hold on " + leg.address);
    }
  }

  private static boolean breaksHold(AuditedStep auditedStep, Fact fact) {
    if (fact instanceof BookFact.Traded traded) {
      return traded.kind() != BookFact.Traded.Kind.LEGGING_BUY
          && traded.kind() != BookFact.Traded.Kind.LEGGING_SELL;
    }
    return fact instanceof BookFact
        || fact instanceof SeriesFact.AwayChanged
        || fact instanceof StockFact.StateChanged
        || fact instanceof StockFact.HaltChanged
        || (fact instanceof HoldFact.Granted && auditedStep.isIn(Address.Kind.SERIES));
  }
}
