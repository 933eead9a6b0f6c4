package io.strikebook.scenario;

/**
 * One of the venue's answers.
 *
 * @param line the number of the line whose statement led to it
 * @param millis the virtual clock
 * @param text the answer after its time, such as {@code trade C 1@7.00 buy=M sell=Q1}
 * @param explanation the rule and its figures; empty unless the runner is explaining
 */
public record Outcome(long line, long millis, String text, String explanation) {

  /** The answer as a scenario has it after {@code "> "}. */
  @Override
  public String toString() {
    return millis + " " + text;
  }
}
