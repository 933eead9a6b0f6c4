package io.strikebook.stockleg;

import io.strikebook.machine.Answer;
import io.strikebook.machine.Query;

/** A coordinator's state, in answer to {@link Get}, and how many stock legs it has recorded. */
public record StockView(StockState state, boolean halted, long trades) implements Answer {
  /** Asks a coordinator for its view. */
  public record Get() implements Query {}
}
