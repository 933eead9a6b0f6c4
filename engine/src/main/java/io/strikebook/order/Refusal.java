package io.strikebook.order;

import io.strikebook.protocol.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Why an input is turned down.
 *
 * @param reason the rulebook's word
 * @param rule the id of the rule, such as {@code P1}
 * @param detail the figures, in under 300 characters
 * @param subject what is invalid, if a protocol has a code of its own for that
 */
public record Refusal(Reason reason, String rule, String detail, @Nullable Subject subject) {
  /** The parts of a request that FIX's reject codes tell apart. */
  public enum Subject {
    /** The series, or a leg, is not listed. */
    INSTRUMENT,
    QUANTITY,
    /** A quote's bid is not below its offer. */
    QUOTE_SPREAD
  }

  public Refusal(Reason reason, String rule, String detail) {
    this(reason, rule, detail, null);
  }

  /** The same refusal, with its subject. */
  public Refusal about(Subject invalid) {
    return new Refusal(reason, rule, detail, invalid);
  }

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
