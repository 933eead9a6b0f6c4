package io.strikebook.fix.session;

import io.strikebook.config.MemberConfig;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.MessageFramer;
import io.strikebook.fix.codec.Tag;
import io.strikebook.member.GatewayProtocol;
import io.strikebook.member.MemberRequest;
import io.strikebook.order.Refusal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.FieldException;
import quickfix.MessageUtils;
import quickfix.UnsupportedMessageType;
import quickfix.field.SessionRejectReason;

/** FIX's rules for a session that has logged on: sequence numbers, heartbeats, Rejects, Logouts. */
final class SessionProtocol implements MessageSender {
  /** How long the member has to answer a Logout. */
  static final long LOGOUT_MILLIS = 2_000;

  /** How long a resend that the venue has asked for may make no progress. */
  static final long RESEND_MILLIS = 10_000;

  // The member's silence, in percent of the heartbeat interval.
  private static final int TEST_REQUEST_PERCENT = 150;
  private static final int DISCONNECT_PERCENT = 240;

  private static final Logger LOG = LoggerFactory.getLogger(SessionProtocol.class);

  private enum State {
    LOGGED_ON,
    LOGOUT_SENT,
    ENDED
  }

  private final SessionContext context;
  private final SessionTime time;
  private final MemberConfig member;
  private final MessageFramer framer;
  private final MessageChecks checks;
  private final InboundSequence inbound;
  private final BatchStream batches;
  private final Outbox outbox;
  private final Application application;
  private State state = State.LOGGED_ON;
  private long heartbeatMillis;
  private long polledAtMillis;
  private long logoutDueMillis;
  private boolean testRequestSent;
  private long garbledBeforeGap;

  /** The venue's sequence number after the message that told the member of the present gap. */
  private int afterResendRequest;

  /** A message that must wait for the member's rate or for room. Nothing is read behind it. */
  private @Nullable FixFields waiting;

  private boolean waitingIsNew;
  private long waitingDueMillis;

  // These two count only the time in which the venue was reading.
  private long silentMillis;
  private long stalledGapMillis;

  SessionProtocol(
      SessionContext context,
      SessionTime time,
      MessageFramer framer,
      Logon logon,
      GatewayProtocol.Connected start) {
    this.context = context;
    this.time = time;
    this.framer = framer;
    this.member = logon.member();
    this.polledAtMillis = time.elapsedMillis;
    this.checks = new MessageChecks(member.id(), context.clockToleranceMillis(), time);
    this.inbound = new InboundSequence(start.nextInbound());
    this.batches = new BatchStream(context, time, member.id(), start, inbound);
    this.outbox = new Outbox(context, time, member, start, batches);
    this.application = context.startApplication(logon, this);
  }

  /** Answers a Logon, and starts the resends that either side needs. */
  void logOn(Logon logon, boolean resets) {
    if (resets) {
      inbound.reset();
      outbox.reset();
    }
    heartbeatMillis = 1_000L * logon.heartbeatSeconds();
    int ours = outbox.nextSequence();
    if (logon.nextExpected() > ours) {
      logOutAndEnd(
          "NextExpectedMsgSeqNum(789) is %s, but the venue's next number is %s"
              .formatted(logon.nextExpected(), ours));
      return;
    }
    if (logon.sequence() == inbound.expected()) {
      advanceTo(logon.sequence() + 1);
    }
    int expected = inbound.expected();
    send(
        "A",
        out -> {
          out.number(Tag.ENCRYPT_METHOD, 0).number(Tag.HEART_BT_INT, logon.heartbeatSeconds());
          out.text(Tag.RESET_SEQ_NUM_FLAG, logon.asksForReset() ? "Y" : "");
          if (logon.nextExpected() > 0) {
            out.number(Tag.NEXT_EXPECTED_MSG_SEQ_NUM, expected);
          }
        });
    if (logon.nextExpected() > 0 && logon.nextExpected() < ours) {
      outbox.resend(logon.nextExpected(), Integer.MAX_VALUE);
    }
    if (logon.sequence() > expected) {
      // A member that sends 789 resends from the venue's 789 without being asked.
      keepAhead(logon.fields(), logon.nextExpected() < 0);
    }
  }

  /** Handles the messages that have arrived, and then the timers. */
  void poll() {
    long passedMillis = time.elapsedMillis - polledAtMillis;
    polledAtMillis = time.elapsedMillis;
    if (waiting != null) {
      checks.allowForUnread(passedMillis);
    } else {
      silentMillis += passedMillis;
      boolean awaitsResend = inbound.hasGap() && outbox.hasEncodedUpTo(afterResendRequest);
      stalledGapMillis = awaitsResend ? stalledGapMillis + passedMillis : 0;
    }
    try {
      readMessages();
    } catch (MessageFramer.BrokenStreamException e) {
      logOutAndEnd(String.valueOf(e.getMessage()));
    }
    checkTimers();
    if (state == State.LOGGED_ON) {
      outbox.numberReports();
    }
    if (!isBacklogged()) {
      application.onWritable();
    }
  }

  @Override
  public void send(String type, Consumer<MessageEncoder> body) {
    if (state == State.LOGGED_ON) {
      outbox.send(type, body);
    }
  }

  @Override
  public boolean isBacklogged() {
    return state != State.LOGGED_ON || outbox.isBacklogged();
  }

  /** Sends a Logout, and gives the member a moment to answer it. */
  void logOut(String cause) {
    if (state == State.LOGGED_ON) {
      send("5", out -> out.text(Tag.TEXT, cause));
      state = State.LOGOUT_SENT;
      logoutDueMillis = time.elapsedMillis + LOGOUT_MILLIS;
    }
  }

  /** Reads and numbers nothing more. What is in the outbox may still be sent. */
  void end() {
    if (state != State.ENDED) {
      state = State.ENDED;
      application.onDisconnect();
    }
  }

  boolean hasEnded() {
    return state == State.ENDED;
  }

  /** Whether the member's messages are being left in its socket. */
  boolean isPaused() {
    return waiting != null;
  }

  /** When the member's rate lets the message that waits go on. */
  long resumeAtMillis() {
    return waitingDueMillis;
  }

  BatchStream batches() {
    return batches;
  }

  Outbox outbox() {
    return outbox;
  }

  Application application() {
    return application;
  }

  private void readMessages() throws MessageFramer.BrokenStreamException {
    while (state != State.ENDED) {
      FixFields message = waiting != null ? waiting : nextMessage();
      if (message == null) {
        return;
      }
      String type = message.type();
      boolean admin = MessageUtils.isAdminMessage(type);
      if (time.elapsedMillis < waitingDueMillis
          || !outbox.hasRoom()
          || !batches.hasRoom(!admin, application.isCancel(type))) {
        waiting = message;
        return;
      }
      waiting = null;
      if (waitingIsNew) {
        onArrival(message, type, admin);
      } else {
        onTurn(message, type, admin);
      }
    }
  }

  private @Nullable FixFields nextMessage() throws MessageFramer.BrokenStreamException {
    FixFields message = inbound.takeNext();
    waitingIsNew = message == null;
    if (message == null && (message = framer.next()) != null) {
      silentMillis = 0;
      testRequestSent = false;
      waitingDueMillis = time.elapsedMillis + context.takeMessageTurnMillis(member.id());
    }
    return message;
  }

  /** Does what does not wait for a message's turn, and then finds its place in the sequence. */
  private void onArrival(FixFields message, String type, boolean admin) {
    int sequence = message.number(Tag.MSG_SEQ_NUM);
    if (!message.is(Tag.BEGIN_STRING, MessageEncoder.BEGIN_STRING)) {
      consume(sequence);
      logOutAndEnd(MessageChecks.WRONG_VERSION);
      return;
    }
    if (sequence < 0) {
      logOutAndEnd("MsgSeqNum(34) is missing, or is not a number");
      return;
    }
    try {
      checks.requireSenderAndTime(message);
    } catch (FieldException e) {
      consume(sequence);
      Rejects.reject(this, message, e);
      logOutAndEnd(String.valueOf(e.getMessage()));
      return;
    }
    try {
      if (admin && handleOutOfTurn(message, type, sequence)) {
        return;
      }
      if (sequence == inbound.expected()) {
        onTurn(message, type, admin);
      } else if (sequence > inbound.expected()) {
        keepAhead(message, true);
      } else if (message.is(Tag.POSS_DUP_FLAG, "Y")) {
        checks.requireHeader(message);
      } else if (!type.equals("2")) {
        logOutAndEnd(MessageChecks.tooLow(inbound.expected(), sequence));
      }
    } catch (FieldException e) {
      if (!type.equals("4")) {
        consume(sequence);
      }
      Rejects.reject(this, message, e);
    }
  }

  /**
   * Handles the messages that FIX acts on whatever their numbers; true if nothing is left to do.
   */
  private boolean handleOutOfTurn(FixFields message, String type, int sequence) {
    boolean duplicate = message.is(Tag.POSS_DUP_FLAG, "Y") && sequence < inbound.expected();
    if (type.equals("5") && !duplicate) {
      consume(sequence);
      logOutAndEnd("");
      return true;
    } else if (type.equals("A") && !duplicate) {
      logOnAgain(new Logon(member, message));
      return true;
    } else if (type.equals("4") && !MessageChecks.flag(message, Tag.GAP_FILL_FLAG)) {
      validate(message, true);
      skipTo(MessageChecks.wholeNumber(message, Tag.NEW_SEQ_NO));
      return true;
    } else if (type.equals("2") && !duplicate) {
      // If each side waited for its own gap to be filled first, neither would ever be.
      validate(message, true);
      int first = MessageChecks.wholeNumber(message, Tag.BEGIN_SEQ_NO);
      int last = MessageChecks.wholeNumber(message, Tag.END_SEQ_NO);
      if (last != 0 && last < first) {
        throw incorrect(Tag.END_SEQ_NO, "0, or at least BeginSeqNo(7)");
      }
      outbox.resend(first, last == 0 ? Integer.MAX_VALUE : last + 1);
    }
    return false;
  }

  /** Handles the message that has the expected number. */
  private void onTurn(FixFields message, String type, boolean admin) {
    advanceTo(inbound.expected() + 1);
    try {
      switch (type) {
        // The first two were handled when they arrived, and a Reject is never answered.
        case "A", "2", "3", "j" -> {}
        case "0" -> validate(message, true);
        case "1" -> {
          validate(message, true);
          String id = message.required(Tag.TEST_REQ_ID);
          send("0", out -> out.text(Tag.TEST_REQ_ID, id));
        }
        case "4" -> {
          validate(message, true);
          skipTo(MessageChecks.wholeNumber(message, Tag.NEW_SEQ_NO));
        }
        default -> {
          validate(message, admin);
          MemberRequest instruction = application.read(message);
          if (instruction != null) {
            batches.add(instruction, message.bytes());
          }
        }
      }
    } catch (FieldException e) {
      Rejects.reject(this, message, e);
    } catch (UnsupportedMessageType e) {
      Rejects.rejectType(this, message);
    } catch (RuntimeException e) {
      // The message has been counted, so without an answer it would be lost in silence.
      LOG.error("cannot read a FIX message of {}", member.id(), e);
      Rejects.reject(
          this,
          message,
          new FieldException(SessionRejectReason.OTHER, Refusal.INTERNAL.text(), -1));
    }
  }

  private void validate(FixFields message, boolean admin) {
    message.requireWellFormed();
    checks.requireHeader(message);
    if (admin) {
      MessageChecks.requireDefinedTags(message);
    }
  }

  /** A session that runs around the clock resets its numbers with a Logon on its connection. */
  private void logOnAgain(Logon logon) {
    try {
      Logon.require(logon.asksForReset(), "this session has logged on already");
      logon.validate();
      if (state == State.LOGGED_ON) {
        logOn(logon, true);
      }
    } catch (LogonRefusedException e) {
      consume(logon.sequence());
      logOutAndEnd(String.valueOf(e.getMessage()));
    }
  }

  private void keepAhead(FixFields message, boolean asksForResend) {
    int expected = inbound.expected();
    if (!inbound.hasGap()) {
      garbledBeforeGap = framer.garbledBytes();
      if (asksForResend) {
        send("2", out -> out.number(Tag.BEGIN_SEQ_NO, expected).number(Tag.END_SEQ_NO, 0));
      }
      afterResendRequest = outbox.nextSequence();
    } else if (message.is(Tag.POSS_DUP_FLAG, "Y") && framer.garbledBytes() > garbledBeforeGap) {
      logOutAndEnd(
          "message " + expected + " is garbled in its resend too; check its tags 9 and 10");
    }
    inbound.keep(message.number(Tag.MSG_SEQ_NUM), message);
  }

  private void skipTo(int next) {
    if (next < inbound.expected()) {
      throw incorrect(Tag.NEW_SEQ_NO, "at least " + inbound.expected());
    }
    advanceTo(next);
  }

  /** Counts a message that is turned away as received, if it was the next. */
  private void consume(int sequence) {
    if (sequence == inbound.expected()) {
      advanceTo(sequence + 1);
    }
  }

  private void advanceTo(int next) {
    inbound.advanceTo(next);
    stalledGapMillis = 0;
  }

  private void checkTimers() {
    if (state == State.LOGOUT_SENT && time.elapsedMillis >= logoutDueMillis) {
      end();
    } else if (stalledGapMillis >= RESEND_MILLIS) {
      logOutAndEnd("message " + inbound.expected() + " is missing or garbled, and was not resent");
    } else if (heartbeatMillis == 0) {
      return;
    } else if (100 * silentMillis >= DISCONNECT_PERCENT * heartbeatMillis && testRequestSent) {
      end();
    } else if (100 * silentMillis >= TEST_REQUEST_PERCENT * heartbeatMillis && !testRequestSent) {
      testRequestSent = true;
      silentMillis = TEST_REQUEST_PERCENT * heartbeatMillis / 100;
      send("1", out -> out.text(Tag.TEST_REQ_ID, "TEST"));
    } else if (outbox.idleMillis() >= heartbeatMillis) {
      send("0", out -> {});
    }
  }

  private void logOutAndEnd(String cause) {
    logOut(cause);
    end();
  }

  private static FieldException incorrect(int tag, String allowed) {
    return new FieldException(
        SessionRejectReason.VALUE_IS_INCORRECT, "invalid: tag " + tag + " must be " + allowed, tag);
  }
}
