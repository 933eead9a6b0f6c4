package io.strikebook.machine;

import java.util.List;

/**
 * A deterministic state machine. It changes its state only by applying the facts that it records,
 * so that recovery, which runs no rule, arrives at the same state.
 */
public interface Machine {
  /** The deadline of a machine with no timer that may fire. */
  long NEVER = Long.MAX_VALUE;

  /** Whether the input can be handled now. If not it waits, and so do the sender's later ones. */
  default boolean accepts(Message input) {
    return true;
  }

  /** Runs the rules on one input. */
  void handle(Address from, Message input);

  /** Turns down an input whose handling threw, on state that has been rebuilt since. */
  void refuse(Address from, Message input);

  /** When the next timer is due. */
  default long deadlineMillis() {
    return NEVER;
  }

  /** Runs the one timer that is due first. */
  default void fire() {}

  /**
   * Runs after the last input of each step. Holds are requested, granted and released here.
   *
   * @param inputsWaiting whether any input is left that {@link #accepts} turned down
   */
  default void endBatch(boolean inputsWaiting) {}

  /** Changes the state by one fact. */
  void apply(Fact fact);

  /** Facts that take a new machine to this one's state. Equal states give equal lists. */
  List<Fact> snapshot();

  /** Answers a query from the present state. */
  Answer answer(Query query);

  /**
   * Whether it will never again send to a peer or need to hear from it, so that their link may go.
   */
  default boolean hasOutlived(Address peer) {
    return false;
  }

  /** Whether the host may stop the machine until its next message: it has nothing to wake for. */
  default boolean isDormant() {
    return false;
  }
}
