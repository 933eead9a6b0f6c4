package io.strikebook.stockleg;

import io.strikebook.machine.Fact;

/** What happens in a stock-leg coordinator, apart from its holds. */
public sealed interface StockFact extends Fact {
  /** The feed has changed the stock's state. */
  record StateChanged(StockState state) implements StockFact {}

  /** The stock is halted or resumed, by the venue's change with this number. */
  record HaltChanged(boolean halted, long change) implements StockFact {}

  /** Rule P6: what a class was last told of the limit state, and whether it has confirmed that. */
  record ClassNotified(String root, boolean limitState, boolean confirmed) implements StockFact {}

  /** Rule P6: a class no longer follows the limit state. */
  record ClassRemoved(String root) implements StockFact {}

  /** Rule K5: a stock leg has traded; {@code number} counts them from 1. */
  record Traded(long number, String strategy, StockLeg leg) implements StockFact {}

  /** In a snapshot: how many stock legs have traded. */
  record Counted(long trades) implements StockFact {}
}
