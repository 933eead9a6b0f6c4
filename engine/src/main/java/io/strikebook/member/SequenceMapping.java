package io.strikebook.member;

import io.strikebook.machine.Fact;

/**
 * How a connection's sequence numbers follow from report numbers: the report {@code report} goes
 * out as {@code sequence}, and later ones count on from there until the next numbering. A gateway
 * stores a numbering before it sends a message of its own, such as a heartbeat. So a report needs
 * no write for its sequence number, and no number can ever be used twice.
 *
 * @param generation counts the resets of the sequence numbers
 */
public record SequenceMapping(int generation, int sequence, long report) implements Fact {
  /** The numbering of a member that has never connected. */
  public static final SequenceMapping FIRST = new SequenceMapping(0, 1, 1);

  /** The rule after a message that is no report has taken the next number. */
  SequenceMapping afterOtherMessage() {
    return new SequenceMapping(generation, sequence + 1, report);
  }

  /** The same rule, stated from a later report on. */
  public SequenceMapping from(long laterReport) {
    return new SequenceMapping(
        generation,
        (int) Math.min(Integer.MAX_VALUE, sequence + laterReport - report),
        laterReport);
  }
}
