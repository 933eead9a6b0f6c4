package io.strikebook.drillthrough;

import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;

/** What happens to a book's drill-throughs. One ends when its last member leaves. */
public sealed interface DrillFact extends Fact {
  /** A drill-through has started, stepped or restarted. */
  record PeriodBegan(Drill drill) implements DrillFact {}

  /** An order is in a drill-through. */
  record Joined(long drill, OrderRef ref) implements DrillFact {}

  /** An order lives on outside its drill-through. */
  record Left(OrderRef ref) implements DrillFact {}

  /** Rule C11: the opposite side of the SBBO when the drill-through's order was last placed. */
  record Anchored(long drill, long synthetic) implements DrillFact {}

  /** In a snapshot: how many timers have been set. */
  record Counted(long timers) implements DrillFact {}
}
