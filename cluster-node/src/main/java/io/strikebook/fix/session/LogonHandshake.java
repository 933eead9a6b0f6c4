package io.strikebook.fix.session;

import static io.strikebook.fix.session.Logon.require;
import static java.util.Objects.requireNonNull;

import io.strikebook.config.DailyReset;
import io.strikebook.config.MemberConfig;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.GatewayProtocol;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import quickfix.FieldException;

/**
 * Takes a connection from its first message to being the member's connection. The Logon is checked
 * in full first, so that a refused one leaves the member's live connection alone.
 */
final class LogonHandshake {
  private static final long REPEAT_MILLIS = 300;
  private static final long TIMEOUT_MILLIS = 20_000;

  private final SessionContext context;
  private final SessionTime time;
  private final FixFields message;
  private final String member;
  private final long giveUpAtMillis;
  private @Nullable Logon logon;
  private boolean hasTurn;
  private long dueMillis;

  /** 0 until the machine has said which epoch is the latest. */
  private long epoch;

  private boolean resets;

  /** The session's number for the Logout of a Logon whose own number is too low; else 0. */
  private int logoutSequence;

  LogonHandshake(SessionContext context, SessionTime time, FixFields message) {
    this.context = context;
    this.time = time;
    this.message = message;
    this.member = message.first(Tag.SENDER_COMP_ID);
    this.giveUpAtMillis = time.elapsedMillis + TIMEOUT_MILLIS;
  }

  /** The Logon, once its secret has been found right. */
  @Nullable Logon logon() {
    return logon;
  }

  /** Whether both sequence numbers start again at 1. */
  boolean resets() {
    return resets;
  }

  /** Checks the Logon when its turn comes, and then asks the machine until that answers. */
  void poll(boolean memberHasLeft) throws LogonRefusedException {
    if (!hasTurn) {
      require(message.type().equals("A"), "the first message must be a Logon");
      require(
          message.is(Tag.BEGIN_STRING, MessageEncoder.BEGIN_STRING), MessageChecks.WRONG_VERSION);
      require(
          message.is(Tag.TARGET_COMP_ID, MessageEncoder.VENUE),
          "TargetCompID(56) must be " + MessageEncoder.VENUE);
      dueMillis = time.elapsedMillis + context.takeLogonTurnMillis(member);
      hasTurn = true;
    }
    if (time.elapsedMillis < dueMillis) {
      return;
    }
    if (logon == null) {
      authenticate();
    } else if (memberHasLeft || time.elapsedMillis > giveUpAtMillis) {
      throw new LogonRefusedException("the venue cannot take logons just now; try again");
    }
    connect();
  }

  /**
   * Learns the latest epoch and asks for the next, once only: a Logon that has lost a race must not
   * displace a later one.
   */
  void onDenied(GatewayProtocol.Denied denied) throws LogonRefusedException {
    Logon asked = requireNonNull(logon);
    boolean tooLow = asked.sequence() < denied.nextInbound();
    DailyReset daily = asked.member().dailyReset();
    if (epoch == 0) {
      boolean newDay = daily != null && denied.resetMillis() < daily.lastMillis(time.epochMillis);
      resets = asked.asksForReset() || (newDay && (tooLow || asked.sequence() == 1));
      epoch = denied.latestEpoch() + 1;
      connect();
    } else if (tooLow && !resets) {
      logoutSequence = Math.max(1, denied.nextOutbound());
      throw new LogonRefusedException(
          MessageChecks.tooLow(denied.nextInbound(), asked.sequence())
              + (daily == null
                  ? "; to start again at 1, send 141=Y, or ask for the member setting daily-reset"
                  : "; to start again at 1, send 141=Y, or wait for the daily-reset at " + daily));
    } else if (denied.latestEpoch() >= epoch) {
      throw new LogonRefusedException("another connection has logged on as this member");
    }
  }

  /**
   * Tells the member why it is refused. Some engines count any Logout as the next message that they
   * expect, whatever its number, and would then never ask for a report that they have missed. So a
   * Logon that goes on from earlier numbers gets a Reject that is marked as an old duplicate, which
   * engines log and do not count.
   */
  ByteBuffer refusal(String cause) {
    MessageEncoder out =
        new MessageEncoder(
            member, logon == null ? Integer.MAX_VALUE : logon.member().longestText());
    int sequence = message.number(Tag.MSG_SEQ_NUM);
    if (logoutSequence > 0 || sequence <= 1 || message.is(Tag.RESET_SEQ_NUM_FLAG, "Y")) {
      out.begin("5", Math.max(1, logoutSequence), time.epochMillis);
    } else {
      out.beginDuplicate("3", 1, time.epochMillis, time.epochMillis)
          .number(Tag.REF_SEQ_NUM, sequence)
          .text(Tag.REF_MSG_TYPE, message.type());
    }
    out.text(Tag.TEXT, cause).end();
    return out.take();
  }

  private void authenticate() throws LogonRefusedException {
    MemberConfig config = context.authenticate(member, message.first(Tag.PASSWORD));
    if (config == null) {
      throw new LogonRefusedException("no member has this SenderCompID(49) and Password(554)");
    }
    logon = new Logon(config, message);
    logon.validate();
    try {
      MessageChecks checks = new MessageChecks(member, context.clockToleranceMillis(), time);
      message.requireWellFormed();
      checks.requireHeader(message);
      checks.requireSenderAndTime(message);
    } catch (FieldException e) {
      throw new LogonRefusedException(String.valueOf(e.getMessage()));
    }
  }

  private void connect() {
    dueMillis = time.elapsedMillis + REPEAT_MILLIS;
    context.submit(
        member, new GatewayProtocol.Connect(epoch, resets ? 0 : message.number(Tag.MSG_SEQ_NUM)));
  }
}
