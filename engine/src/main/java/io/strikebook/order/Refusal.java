package io.strikebook.order;

import io.strikebook.protocol.Reason;

/**
 * Why an input is turned down.
 *
 * @param reason the rulebook's word
 * @param rule the id of the rule, such as {@code P1}
 * @param detail the figures, in under 300 characters
 */
public record Refusal(Reason reason, String rule, String detail) {
  /** The refusal of an input whose handling threw. */
  public static final Refusal INTERNAL =
      new Refusal(
          Reason.INTERNAL_ERROR,
          "",
          "the venue could not handle this message, and changed nothing");

  /** As members read it: {@code fat-finger: 1.61 is more than 0.50 above the NBO 1.10}. */
  public String text() {
    return reason + ": " + detail;
  }
}
