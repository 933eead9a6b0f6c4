package io.strikebook.fix;

import static java.util.Objects.requireNonNull;

import io.strikebook.fix.application.InstructionReader;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import java.io.IOException;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.DefaultSessionFactory;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.IncorrectDataFormat;
import quickfix.IncorrectTagValue;
import quickfix.InvalidMessage;
import quickfix.Message;
import quickfix.MessageFactory;
import quickfix.MessageUtils;
import quickfix.RejectLogon;
import quickfix.Responder;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.UnsupportedMessageType;

/**
 * One connection's QuickFIX/J session. It is shown only the fields that the session protocol needs,
 * and what it sends goes to the {@link Outbox}. Its connection's lock guards it.
 */
final class FixSession extends ApplicationAdapter implements Responder {
  /** How many messages are kept behind a gap. Later ones come again with the resend. */
  static final int MAX_AHEAD = 256;

  private static final MessageFactory MESSAGES = new DefaultMessageFactory();
  private static final AtomicLong SESSIONS = new AtomicLong();
  private static final int[] HEADER = {
    Tag.BEGIN_STRING,
    Tag.MSG_SEQ_NUM,
    Tag.MSG_TYPE,
    Tag.POSS_DUP_FLAG,
    Tag.SENDER_COMP_ID,
    Tag.TARGET_COMP_ID
  };
  private static final int[] ADMIN_BODY = {
    Tag.BEGIN_SEQ_NO,
    Tag.END_SEQ_NO,
    Tag.NEW_SEQ_NO,
    Tag.HEART_BT_INT,
    Tag.TEST_REQ_ID,
    Tag.GAP_FILL_FLAG,
    Tag.RESET_SEQ_NUM_FLAG,
    Tag.NEXT_EXPECTED_MSG_SEQ_NUM
  };

  /** A message as the session sees it, with all its fields riding along. */
  private static final class Received extends Message {
    private static final long serialVersionUID = 1;
    private final transient FixFields all;

    Received(FixFields all) {
      this.all = all;
      copy(HEADER, getHeader());
      if (MessageUtils.isAdminMessage(all.type())) {
        copy(ADMIN_BODY, this);
      }
    }

    private void copy(int[] tags, FieldMap into) {
      for (int tag : tags) {
        String value = all.first(tag);
        if (!value.isEmpty()) {
          into.setString(tag, value);
        }
      }
    }
  }

  private final String member;
  private final Uplink uplink;
  private final Outbox outbox;
  private final Session session;
  private final long heartbeatMillis;
  private final NavigableSet<Integer> ahead = new TreeSet<>();
  private boolean resending;
  private boolean ended;
  private long sentAtMillis;

  FixSession(Logon logon, Uplink uplink, Outbox outbox) {
    this.member = logon.member().id();
    this.uplink = uplink;
    this.outbox = outbox;
    this.heartbeatMillis = 1_000L * logon.heartbeatSeconds();
    // QuickFIX/J registers sessions by id, and a replaced connection may outlive its successor's
    // start.
    SessionID id =
        new SessionID(
            MessageEncoder.BEGIN_STRING,
            MessageEncoder.VENUE,
            member,
            Long.toString(SESSIONS.incrementAndGet()));
    SessionSettings settings = new SessionSettings();
    settings.setString(id, "ConnectionType", "acceptor");
    settings.setBool(id, Session.SETTING_NON_STOP_SESSION, true);
    settings.setBool(id, Session.SETTING_USE_DATA_DICTIONARY, false);
    settings.setBool(id, Session.SETTING_PERSIST_MESSAGES, false);
    settings.setBool(id, Session.SETTING_REQUIRES_ORIG_SENDING_TIME, false);
    // A slowed member's messages grow old in its socket.
    settings.setBool(id, Session.SETTING_CHECK_LATENCY, false);
    settings.setBool(
        id,
        Session.SETTING_ENABLE_NEXT_EXPECTED_MSG_SEQ_NUM,
        logon.fields().has(Tag.NEXT_EXPECTED_MSG_SEQ_NUM));
    try {
      session = new DefaultSessionFactory(this, any -> outbox, null, MESSAGES).create(id, settings);
    } catch (ConfigError e) {
      throw new IllegalStateException("the session's settings are fixed, and valid", e);
    }
    session.setHeartBeatInterval(logon.heartbeatSeconds());
    session.setResponder(this);
  }

  /** Whether the member may be sent reports. */
  boolean isLoggedOn() {
    return !ended && session.isLoggedOn() && !session.sentLogout();
  }

  boolean hasEnded() {
    return ended;
  }

  void receive(FixFields message) throws IOException {
    if (ended || isTooFarAhead(message)) {
      return;
    }
    try {
      session.next(new Received(message));
    } catch (FieldNotFound
        | RejectLogon
        | IncorrectDataFormat
        | IncorrectTagValue
        | UnsupportedMessageType
        | InvalidMessage e) {
      throw new IOException(
          "the session cannot go on after a message of the type " + message.type(), e);
    }
  }

  /**
   * Sends heartbeats and test requests, and ends a silent session.
   *
   * @param reading false while the venue leaves the member's messages in the socket, so that its
   *     silence is not its fault
   */
  void tick(boolean reading) throws IOException {
    if (reading && !ended) {
      session.next();
    } else if (isLoggedOn()
        && heartbeatMillis > 0
        && Ticks.nowMillis() - sentAtMillis >= heartbeatMillis) {
      session.generateHeartbeat();
    }
  }

  /** Sends a Logout, and gives the member a moment to answer it. */
  void logOut(String cause) throws IOException {
    if (isLoggedOn()) {
      session.logout(cause);
      session.next();
    }
  }

  void close() throws IOException {
    disconnect();
    session.close();
  }

  @Override
  public void fromApp(Message message, SessionID id) throws UnsupportedMessageType {
    FixFields all = ((Received) message).all;
    // A business reject is never answered with another.
    if (!all.type().equals("j")) {
      uplink.add(InstructionReader.read(member, all), outbox.getNextTargetMsgSeqNum(), all.bytes());
    }
  }

  /**
   * A session that keeps no messages answers a ResendRequest with one gap fill. We resend instead.
   */
  @Override
  public void toAdmin(Message message, SessionID id) {
    resending = message.isSetField(Tag.GAP_FILL_FLAG);
  }

  @Override
  public boolean send(String text) {
    if (resending) {
      FixFields gapFill = requireNonNull(FixFields.parse(text));
      outbox.resend(gapFill.number(Tag.MSG_SEQ_NUM), gapFill.number(Tag.NEW_SEQ_NO));
    } else {
      outbox.add(new Outbox.Encoded(text));
    }
    resending = false;
    sentAtMillis = Ticks.nowMillis();
    return true;
  }

  @Override
  public void disconnect() {
    if (!ended) {
      ended = true;
      outbox.add(new Outbox.Close());
    }
  }

  @Override
  public String getRemoteAddress() {
    return member;
  }

  /** QuickFIX/J would keep every message behind a gap. */
  private boolean isTooFarAhead(FixFields message) {
    int sequence = message.number(Tag.MSG_SEQ_NUM);
    int expected = outbox.getNextTargetMsgSeqNum();
    if (sequence <= expected) {
      return false;
    }
    ahead.headSet(expected).clear();
    // These may be what closes the gap, or ends the session, so they get room of their own.
    boolean urgent = List.of("2", "4", "5").contains(message.type());
    if (ahead.size() >= (urgent ? 2 * MAX_AHEAD : MAX_AHEAD)) {
      return true;
    }
    ahead.add(sequence);
    return false;
  }
}
