package io.strikebook.fix;

import io.strikebook.config.MemberConfig;
import io.strikebook.config.Secret;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks a Logon in full before any session sees it, so that a refused one changes nothing. After a
 * few wrong secrets for one member from one address, those Logons are checked one a second.
 */
final class Door {
  static final int FREE_FAILURES = 5;
  static final int MAX_HEARTBEAT_SECONDS = 3_600;

  private static final long TURN_MILLIS = 1_000;
  private static final long MAX_WAIT_MILLIS = 3_000;
  private static final long FORGET_MILLIS = 60_000;
  private static final int MAX_SUSPECTS = 4_096;

  /** Stands in for an unknown member's secret, so that the check takes as long. */
  private static final Secret NOBODYS = Secret.random();

  private record Source(InetAddress address, String member) {}

  private static final class Failures {
    int count;
    long lastTurnMillis;
  }

  private final Map<String, MemberConfig> members;
  private final Map<Source, Failures> suspects = new LinkedHashMap<>(16, 0.75f, true);

  Door(Map<String, MemberConfig> members) {
    this.members = members;
  }

  Logon admit(InetAddress address, FixFields message)
      throws Logon.RefusedException, InterruptedException {
    require(message.type().equals("A"), "the first message must be a Logon");
    require(
        message.first(Tag.BEGIN_STRING).equals(MessageEncoder.BEGIN_STRING),
        "BeginString(8) must be " + MessageEncoder.BEGIN_STRING);
    require(
        message.first(Tag.TARGET_COMP_ID).equals(MessageEncoder.VENUE),
        "TargetCompID(56) must be " + MessageEncoder.VENUE);
    String id = message.first(Tag.SENDER_COMP_ID);
    MemberConfig member = members.get(id);
    Source source = new Source(address, id.substring(0, Math.min(id.length(), 32)));
    Thread.sleep(takeTurn(source));
    boolean matches =
        (member == null ? NOBODYS : member.secret()).matches(message.first(Tag.PASSWORD));
    if (member == null || !matches) {
      throw new Logon.RefusedException("no member has this SenderCompID(49) and Password(554)");
    }
    forgive(source);
    Logon logon = new Logon(member, message);
    require(logon.sequence() > 0, "MsgSeqNum(34) must be a number from 1");
    require(
        logon.heartbeatSeconds() >= 0 && logon.heartbeatSeconds() <= MAX_HEARTBEAT_SECONDS,
        "HeartBtInt(108) must be 0 to " + MAX_HEARTBEAT_SECONDS + " seconds");
    require(message.number(Tag.ENCRYPT_METHOD) <= 0, "EncryptMethod(98) must be 0");
    require(
        isFlag(message, Tag.RESET_SEQ_NUM_FLAG) && isFlag(message, Tag.POSS_DUP_FLAG),
        "a flag must be Y or N");
    int expected = message.number(Tag.NEXT_EXPECTED_MSG_SEQ_NUM);
    require(
        !message.has(Tag.NEXT_EXPECTED_MSG_SEQ_NUM)
            || (logon.resets() ? expected == 1 : expected > 0),
        "NextExpectedMsgSeqNum(789) must be a number from 1, and 1 with a reset");
    return logon;
  }

  /** Counts an attempt as failed until it is forgiven, and says how long it must wait. */
  private synchronized long takeTurn(Source source) throws Logon.RefusedException {
    long now = Ticks.nowMillis();
    Failures failures = suspects.computeIfAbsent(source, any -> new Failures());
    if (suspects.size() > MAX_SUSPECTS) {
      suspects.remove(suspects.keySet().iterator().next());
    }
    failures.count = now - failures.lastTurnMillis > FORGET_MILLIS ? 0 : failures.count;
    long turn =
        failures.count < FREE_FAILURES ? now : Math.max(now, failures.lastTurnMillis + TURN_MILLIS);
    require(turn - now <= MAX_WAIT_MILLIS, "too many failed logons; try again in a few seconds");
    failures.count++;
    failures.lastTurnMillis = turn;
    return turn - now;
  }

  private synchronized void forgive(Source source) {
    suspects.remove(source);
  }

  private static boolean isFlag(FixFields message, int tag) {
    return List.of("", "Y", "N").contains(message.first(tag));
  }

  private static void require(boolean holds, String cause) throws Logon.RefusedException {
    if (!holds) {
      throw new Logon.RefusedException(cause);
    }
  }
}
