package io.strikebook.fix.session;

import io.strikebook.config.MemberConfig;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import java.util.List;

/** A Logon that carries its member's secret. */
public record Logon(MemberConfig member, FixFields fields) {
  private static final int MAX_HEARTBEAT_SECONDS = 3_600;

  int heartbeatSeconds() {
    return fields.number(Tag.HEART_BT_INT);
  }

  int sequence() {
    return fields.number(Tag.MSG_SEQ_NUM);
  }

  boolean asksForReset() {
    return fields.is(Tag.RESET_SEQ_NUM_FLAG, "Y");
  }

  /** The number that the member expects next from the venue; -1 if it does not say. */
  int nextExpected() {
    return fields.number(Tag.NEXT_EXPECTED_MSG_SEQ_NUM);
  }

  /** Refuses values that no session can start from. */
  void validate() throws LogonRefusedException {
    require(sequence() > 0, "MsgSeqNum(34) must be a number from 1");
    require(
        heartbeatSeconds() >= 0 && heartbeatSeconds() <= MAX_HEARTBEAT_SECONDS,
        "HeartBtInt(108) must be 0 to " + MAX_HEARTBEAT_SECONDS + " seconds");
    require(fields.number(Tag.ENCRYPT_METHOD) <= 0, "EncryptMethod(98) must be 0");
    for (int flag : List.of(Tag.RESET_SEQ_NUM_FLAG, Tag.POSS_DUP_FLAG)) {
      require(List.of("", "Y", "N").contains(fields.first(flag)), "a flag must be Y or N");
    }
    require(
        !asksForReset() || sequence() == 1, "MsgSeqNum(34) must be 1 with ResetSeqNumFlag(141)");
    require(
        !fields.has(Tag.NEXT_EXPECTED_MSG_SEQ_NUM)
            || (asksForReset() ? nextExpected() == 1 : nextExpected() > 0),
        "NextExpectedMsgSeqNum(789) must be a number from 1, and 1 with a reset");
  }

  static void require(boolean condition, String cause) throws LogonRefusedException {
    if (!condition) {
      throw new LogonRefusedException(cause);
    }
  }
}
