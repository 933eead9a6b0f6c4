package io.strikebook.load;

import static com.paritytrading.philadelphia.fix44.FIX44Tags.EncryptMethod;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.GapFillFlag;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.HeartBtInt;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.MsgType;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.NewSeqNo;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.NextExpectedMsgSeqNum;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.Password;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.ResetSeqNumFlag;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.TestReqID;

import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXValue;
import com.paritytrading.philadelphia.fix44.FIX44MsgTypes;
import io.strikebook.access.VenueAccess;
import io.strikebook.exit.CommandException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What one FIX session sends, and under which sequence numbers. Requests are sent again when the
 * venue has missed them, and the session's own messages are gap-filled. The session's lock guards
 * it.
 */
final class OutboundSequence {
  private static final int MOST_FIELDS = 6;
  private static final int LEAST_FIELD_BYTES = 128;

  private final VenueAccess.Login login;
  private final MessageStore requests;
  private final SendBuffer out;
  private final FIXMessage admin;
  private final ByteBuffer adminBytes;

  /** The first number that has never been used. */
  private int unused = 1;

  /** The number of the next message, which is less than that during a resend. */
  private int next = 1;

  OutboundSequence(VenueAccess.Login login, MessageStore requests) {
    int fieldBytes = LEAST_FIELD_BYTES + login.secret().length();
    this.login = login;
    this.requests = requests;
    this.out = new SendBuffer(login.id());
    this.admin = new FIXMessage(MOST_FIELDS, fieldBytes);
    this.adminBytes = ByteBuffer.allocate(MOST_FIELDS * fieldBytes);
  }

  /** Starts a new connection's bytes with a Logon that resets both sides' numbers. */
  void firstLogon() {
    unused = 1;
    logon().addField(ResetSeqNumFlag).setBoolean(true);
    addAdmin();
  }

  /** Starts a new connection's bytes with a Logon that asks for all from a number on. */
  void laterLogon(int nextInbound) {
    logon().addField(NextExpectedMsgSeqNum).setInt(nextInbound);
    addAdmin();
  }

  void heartbeat(@Nullable FIXValue testRequest) {
    begin(FIX44MsgTypes.Heartbeat);
    if (testRequest != null && testRequest.length() < LEAST_FIELD_BYTES) {
      admin.addField(TestReqID).setString(testRequest);
    }
    addAdmin();
  }

  void logout() {
    begin(FIX44MsgTypes.Logout);
    addAdmin();
  }

  /** Goes on from the number that the venue expects. */
  void resendFrom(int sequence) {
    if (sequence > unused || !requests.rewind(sequence)) {
      throw CommandException.failed(
          "the venue expects message %d of %s, which %s"
              .formatted(
                  sequence,
                  login,
                  sequence > unused ? "is too high" : "it had stored before it answered"));
    }
    next = sequence;
  }

  /**
   * Writes what is waiting, and says whether the sink took it all.
   *
   * @param loggedOn if not, the requests go on waiting
   */
  boolean writeTo(SendBuffer.Sink sink, boolean loggedOn) throws IOException {
    do {
      while (loggedOn && isBehind() && out.hasRoom()) {
        addNext();
      }
      if (!out.writeTo(sink)) {
        return false;
      }
    } while (loggedOn && isBehind());
    return true;
  }

  private boolean isBehind() {
    return next < unused || requests.hasNext();
  }

  private void addNext() {
    int sequence = requests.nextSequence();
    int gapEnd = sequence == MessageStore.UNSENT ? unused : sequence;
    if (next < gapEnd) {
      begin(FIX44MsgTypes.SequenceReset).addField(GapFillFlag).setBoolean(true);
      admin.addField(NewSeqNo).setInt(gapEnd);
      encodeAdmin(next, true);
      next = gapEnd;
    } else {
      requests.sendNext(next++, out);
      unused = Math.max(unused, next);
    }
  }

  private FIXMessage logon() {
    out.clear();
    next = unused;
    begin(FIX44MsgTypes.Logon).addField(EncryptMethod).setInt(0);
    admin.addField(HeartBtInt).setInt(Initiator.HEARTBEAT_SECONDS);
    admin.addField(Password).setString(login.secret());
    return admin;
  }

  private FIXMessage begin(char type) {
    admin.reset();
    admin.addField(MsgType).setChar(type);
    return admin;
  }

  /** Behind a resend or a full socket it is left out, since the venue has enough to hear. */
  private void addAdmin() {
    if (next == unused && out.hasRoom()) {
      encodeAdmin(unused++, false);
      next = unused;
    }
  }

  private void encodeAdmin(int sequence, boolean possibleDuplicate) {
    admin.put(adminBytes.clear());
    out.add(adminBytes.array(), 0, adminBytes.position(), sequence, possibleDuplicate);
  }
}
