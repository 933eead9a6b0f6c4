package io.strikebook.audit;

import io.strikebook.machine.Fact;

/** One family of checks. It sees the rows in an order in which they could have been written. */
interface StepChecker {
  default void beginStep(AuditedStep auditedStep) {}

  /** Sees a fact before it is applied to the audit's copy of its machine. */
  default void check(AuditedStep auditedStep, AuditedMachine audited, Fact fact) {}

  default void endStep(AuditedStep auditedStep) {}

  /** The venue has had the time to finish all that it began. */
  default void settled(Findings findings) {}
}
