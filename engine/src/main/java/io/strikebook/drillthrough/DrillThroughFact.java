package io.strikebook.drillthrough;

import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;

/** What happens to a book's drill-throughs. One ends when its last member leaves. */
public sealed interface DrillThroughFact extends Fact {
  /** A drill-through has started, stepped or restarted, or has a new price (rule W3). */
  record PeriodBegan(DrillThrough drill) implements DrillThroughFact {}

  /** An order is in a drill-through. */
  record Joined(long drill, OrderRef ref) implements DrillThroughFact {}

  /** An order lives on outside its drill-through. */
  record Left(OrderRef ref) implements DrillThroughFact {}

  /** Rule C11: the opposite side of the SBBO when the drill-through's order was last placed. */
  record Anchored(long drill, long synthetic) implements DrillThroughFact {}

  /** Rule C14: a complex order has entered with no reference, or has now been given one. */
  record AwaitsReference(OrderRef ref, boolean awaits) implements DrillThroughFact {}

  /** In a snapshot: how many timers have been set. */
  record Counted(long timers) implements DrillThroughFact {}
}
