package io.strikebook.participants;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How the participants behave.
 *
 * @param seed settles what the members choose; what they react to depends on the venue's timing
 * @param actionsPerSecond an action is an order, a change of one, a cross or a round of quotes
 * @param ledgers the folder for the members' ledgers, if they are to keep any
 * @param halts whether the feed halts the stock now and then, so that the class reopens (rule O2)
 * @param classes how many of the venue's largest classes are traded, at most
 */
public record ParticipantPlan(
    long seed, double actionsPerSecond, @Nullable Path ledgers, boolean halts, int classes) {
  /** A plan for one class. */
  public ParticipantPlan(
      long seed, double actionsPerSecond, @Nullable Path ledgers, boolean halts) {
    this(seed, actionsPerSecond, ledgers, halts, 1);
  }

  /** A plan for one class, without halts. */
  public ParticipantPlan(long seed, double actionsPerSecond, @Nullable Path ledgers) {
    this(seed, actionsPerSecond, ledgers, false);
  }
}
