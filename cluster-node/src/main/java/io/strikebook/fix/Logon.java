package io.strikebook.fix;

import io.strikebook.config.MemberConfig;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;

/** A Logon that is well-formed and carries its member's secret. */
record Logon(MemberConfig member, FixFields fields) {
  int heartbeatSeconds() {
    return fields.number(Tag.HEART_BT_INT);
  }

  int sequence() {
    return fields.number(Tag.MSG_SEQ_NUM);
  }

  boolean resets() {
    return fields.first(Tag.RESET_SEQ_NUM_FLAG).equals("Y");
  }

  /** A member asks for auction notices by naming their type among those that it supports. */
  boolean wantsAuctions() {
    return fields.split(Tag.REF_MSG_TYPE).stream()
        .anyMatch(type -> type.first(Tag.REF_MSG_TYPE).equals("6"));
  }

  /** A Logon is refused. The message is for the member. */
  static final class RefusedException extends Exception {
    private static final long serialVersionUID = 1;

    RefusedException(String cause) {
      super(cause);
    }
  }
}
