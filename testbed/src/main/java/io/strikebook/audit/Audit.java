package io.strikebook.audit;

import io.strikebook.link.Frame;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.Strategy;
import io.strikebook.protocol.Leg;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks steps as they come. No step may come before those whose messages it consumed, which {@link
 * CausalOrder} sees to. Memory grows with the machines, their live orders and the messages on their
 * way, and not with the journal's length.
 */
public final class Audit {
  private final Findings findings;
  private final SequenceChecks streams;
  private final Map<Address, AuditedMachine> auditedMachines = new HashMap<>();
  private final List<AuditedMachine> strategies = new ArrayList<>();
  private final List<StepChecker> checkers =
      List.of(
          new QuantityChecks(),
          new BookReportChecks(),
          new MemberReportChecks(),
          new LimitChecks(),
          new OrderInstructionChecks(),
          new FairAuctionChecks(),
          new RiskChecks(),
          new UnderlyingChecks(),
          new DrillThroughChecks(),
          new HoldChecks(),
          new ComplexTradeChecks(),
          new StockLegChecks(),
          new AuctionChecks());

  private long rows;

  public Audit(Findings findings) {
    this.findings = findings;
    this.streams = new SequenceChecks(findings);
  }

  /** Checks a machine's next step. */
  public void check(Address machine, StoredStep stored) {
    rows += stored.index() == 0 ? 1 : 0;
    AuditedStep auditedStep = streams.advance(machine, stored);
    checkers.forEach(checker -> checker.beginStep(auditedStep));
    if (auditedStep.isIn(Address.Kind.SERIES)
        || auditedStep.isIn(Address.Kind.STRATEGY)
        || auditedStep.isIn(Address.Kind.STOCK)) {
      AuditedMachine audited = audited(machine);
      for (Fact fact : stored.step().facts()) {
        for (StepChecker checker : checkers) {
          checker.check(auditedStep, audited, fact);
        }
        audited.apply(fact);
      }
      checkers.forEach(checker -> checker.endStep(auditedStep));
    }
  }

  /** Checks what must hold while no message is on its way, if none is. */
  public void checkIfAtRest() {
    if (streams.inFlight() == 0) {
      strategies.forEach(strategy -> WatchChecks.checkAtRest(strategy, findings));
    }
  }

  /** Checks that nothing is left half done, in a venue that has had the time to finish. */
  public void checkSettled() {
    streams.settled();
    checkers.forEach(checker -> checker.settled(findings));
  }

  /** How many messages their senders have stored, and their receivers have not. */
  public long inFlight() {
    return streams.inFlight();
  }

  long rows() {
    return rows;
  }

  int machines() {
    return streams.machines();
  }

  /** Whether the rows so far hold all that a frame says and acknowledges. */
  public boolean isStored(Frame frame) {
    long last = frame.firstNumber() + frame.messages().size() - 1;
    return last <= streams.sent(frame.from(), frame.to())
        && frame.acknowledged() <= streams.consumed(frame.to(), frame.from());
  }

  /** Whether the steps so far have sent all that this one takes. */
  public boolean hasCauses(Address machine, Step step) {
    return step.consumed().stream()
        .allMatch(mark -> mark.number() <= streams.sent(mark.peer(), machine));
  }

  /** Whether a link has a message that is stored as sent, and not as taken. */
  public boolean isInFlight(Address from, Address to) {
    return streams.consumed(from, to) < streams.sent(from, to);
  }

  private AuditedMachine audited(Address machine) {
    AuditedMachine audited = auditedMachines.get(machine);
    if (audited == null) {
      boolean isStrategy = machine.kind() == Address.Kind.STRATEGY;
      List<Leg> legs = isStrategy ? Strategy.parse(machine.id()).legs() : List.of();
      audited = new AuditedMachine(machine, legs, legs.stream().map(this::audited).toList());
      auditedMachines.put(machine, audited);
      if (isStrategy) {
        strategies.add(audited);
      }
    }
    return audited;
  }

  private AuditedMachine audited(Leg leg) {
    return audited(
        leg.isStock() ? Address.stock(leg.instrument()) : Address.series(leg.instrument()));
  }
}
