package io.strikebook.member;

import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import org.jspecify.annotations.Nullable;

/**
 * One instruction from a client without a connection. The answer is an {@link Result}, once the
 * book has answered, or {@link Answer.Busy} if the member is out of credit. An order, cross,
 * replace or cancel whose id has been used does nothing, and gets the first one's outcome.
 */
public record Submit(MemberRequest instruction) implements Message {
  @Override
  public int maxBytes() {
    return 64 * 1024;
  }

  /**
   * The report that answers the instruction.
   *
   * @param report none if it is so old that it must be read from the journal
   * @param repeated whether the id had been used, so that this answered an earlier instruction
   */
  public record Result(long number, @Nullable Report report, boolean repeated) implements Answer {}
}
