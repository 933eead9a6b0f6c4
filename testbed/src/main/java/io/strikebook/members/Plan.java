package io.strikebook.members;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a crowd behaves.
 *
 * @param seed settles what the members choose; what they react to depends on the venue's timing
 * @param actionsPerSecond an action is an order, a change of one, a cross or a round of quotes
 * @param ledgers the folder for the members' ledgers, if they are to keep any
 * @param halts whether the feed halts the stock now and then, so that the class reopens (rule O2)
 */
public record Plan(long seed, double actionsPerSecond, @Nullable Path ledgers, boolean halts) {
  /** A plan without halts. */
  public Plan(long seed, double actionsPerSecond, @Nullable Path ledgers) {
    this(seed, actionsPerSecond, ledgers, false);
  }
}
