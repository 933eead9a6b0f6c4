package io.strikebook.load;

import static com.paritytrading.philadelphia.fix44.FIX44Tags.BeginSeqNo;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.MsgType;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.NewSeqNo;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.NextExpectedMsgSeqNum;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.TestReqID;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.Text;
import static java.util.Objects.requireNonNull;

import com.paritytrading.philadelphia.FIXException;
import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXMessageOverflowException;
import com.paritytrading.philadelphia.FIXMessageParser;
import com.paritytrading.philadelphia.FIXValue;
import com.paritytrading.philadelphia.fix44.FIX44MsgTypes;
import io.strikebook.access.VenueAccess;
import io.strikebook.exit.CommandException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/**
 * One member's FIX session, which makes no garbage. When its node is lost it logs on to the next,
 * and tag 789 in the two Logons tells each side what the other has missed. So a request is entered
 * once, and an answer is heard once.
 *
 * <p>One thread calls {@link #add} and {@link #flush}. The {@link Receiver}'s thread calls the
 * rest, and takes the lock only to write or to change the state, so an answer never waits for the
 * sender.
 */
final class Initiator {
  static final int HEARTBEAT_SECONDS = 5;
  static final int LOGON_SECONDS = 30;

  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(HEARTBEAT_SECONDS);
  private static final int RECEIVE_BYTES = 128 * 1_024;
  private static final int MOST_LOGIN_CHARACTERS = 1_024;

  /** Each state, with how long the venue may be silent in it. */
  private enum State {
    /** Every node has been tried in vain. */
    RESTING(500),
    CONNECTING(5_000),
    LOGGING_ON(1_000L * LOGON_SECONDS),
    LOGGED_ON(12_000),
    CLOSED(0);

    final long timeoutNanos;

    State(long timeoutMillis) {
      timeoutNanos = TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
    }
  }

  /** Hears each message that is not the session's own, and each Reject, once and in order. */
  interface Listener {
    void onMessage(FIXMessage message, long receivedNanos);
  }

  private final VenueAccess.Login login;
  private final List<VenueAccess.Node> nodes;
  private final MessageStore requests = new MessageStore();
  private final OutboundSequence outbound;
  private final ByteBuffer received = ByteBuffer.allocate(RECEIVE_BYTES);
  private final Listener listener;
  private final Selector selector;
  private @Nullable LoadConnection transport;
  private volatile String lastFailure = "";
  private volatile State state = State.RESTING;
  private volatile boolean hasLoggedOn;
  private volatile boolean closing;
  private volatile long sentNanos;
  private long heardNanos = System.nanoTime() - State.RESTING.timeoutNanos;
  private boolean socketFull;
  private int node;
  private int triesSinceLogon;
  private int nextInbound = 1;

  /** Members start on different nodes. */
  Initiator(VenueAccess access, int member, Selector selector, Listener listener) {
    this.login = access.members().get(member);
    if (!(login.id() + login.secret()).matches("[ -\u00ff]{1," + MOST_LOGIN_CHARACTERS + "}")) {
      throw CommandException.badInput(
          "the id and secret of %s must be at most %d characters of ISO 8859-1, on one line"
              .formatted(login, MOST_LOGIN_CHARACTERS));
    }
    this.nodes = access.nodes();
    this.node = member % nodes.size();
    this.outbound = new OutboundSequence(login, requests);
    this.selector = selector;
    this.listener = listener;
  }

  /** Keeps a request for the next {@link #flush}, or the next logon. */
  synchronized void add(FIXMessage request) {
    requests.add(request);
  }

  /** Writes all that is waiting, in one system call if it can. It never waits for the socket. */
  synchronized void flush() {
    if (state == State.LOGGED_ON && !socketFull) {
      write();
    }
  }

  /** Notes that the request with this count, from 1, has been answered. */
  void answered(long request) {
    requests.answered(request);
  }

  /** Why a connection last failed; empty if none has. */
  String lastFailure() {
    return lastFailure;
  }

  boolean hasLoggedOn() {
    return hasLoggedOn;
  }

  /** Any thread may start the end. The session closes when the venue has answered. */
  synchronized void logOut() {
    closing = true;
    if (state == State.LOGGED_ON) {
      outbound.logout();
      flush();
    }
  }

  boolean isClosed() {
    return state == State.CLOSED;
  }

  /** Follows the clock. Call it several times a second. */
  void tick(long nowNanos) {
    if (closing && state != State.LOGGED_ON) {
      close();
    } else if (nowNanos - heardNanos > state.timeoutNanos) {
      failOver();
    } else if (state == State.LOGGED_ON && !closing && nowNanos - sentNanos >= HEARTBEAT_NANOS) {
      heartbeat(null);
    }
  }

  /** Does what the socket is ready for. The parser hands each message to {@link #receive}. */
  void ready(SelectionKey ready, FIXMessageParser parser) throws FIXException {
    try {
      if (state == State.CONNECTING) {
        connected();
        return;
      }
      if (ready.isWritable()) {
        writable();
      }
      if (ready.isReadable()) {
        read(parser);
      }
    } catch (FIXException e) {
      throw e;
    } catch (IOException e) {
      noteFailure(e);
      failOver();
    }
  }

  void receive(FIXMessage message) throws IOException {
    char type = OptionalFields.code(message, MsgType);
    long sequence = message.getMsgSeqNum();
    if (type == FIX44MsgTypes.Logout) {
      loggedOut(message);
    } else if (type == FIX44MsgTypes.Logon) {
      loggedOn(message);
    } else if (sequence > nextInbound) {
      throw new IOException("a message is missing, and the next Logon asks for it");
    }
    if (sequence == nextInbound) {
      nextInbound++;
      switch (type) {
        case FIX44MsgTypes.Logon, FIX44MsgTypes.Heartbeat -> {}
        case FIX44MsgTypes.TestRequest -> heartbeat(message.valueOf(TestReqID));
        case FIX44MsgTypes.ResendRequest -> resendFrom(OptionalFields.number(message, BeginSeqNo));
        case FIX44MsgTypes.SequenceReset -> nextInbound = OptionalFields.number(message, NewSeqNo);
        default -> listener.onMessage(message, heardNanos);
      }
    }
  }

  /** Ends the session for good. */
  synchronized void close() {
    disconnect();
    state = State.CLOSED;
  }

  private void read(FIXMessageParser parser) throws IOException {
    for (boolean more = true; more; ) {
      more = transport().read(received);
      parse(parser);
    }
  }

  private void parse(FIXMessageParser parser) throws IOException {
    heardNanos = System.nanoTime();
    received.flip();
    while (parser.parse(received)) {
      // The parser has passed the message on.
    }
    if (!received.compact().hasRemaining()) {
      throw new FIXMessageOverflowException("a message has over " + RECEIVE_BYTES + " bytes");
    }
  }

  private synchronized void loggedOn(FIXMessage logon) {
    state = State.LOGGED_ON;
    triesSinceLogon = 0;
    resendFrom(hasLoggedOn ? OptionalFields.number(logon, NextExpectedMsgSeqNum) : 2);
    hasLoggedOn = true;
  }

  private void loggedOut(FIXMessage logout) throws IOException {
    if (!hasLoggedOn) {
      throw CommandException.failed(
          "the venue refused the logon: " + OptionalFields.text(logout, Text));
    }
    throw new EOFException("logged out");
  }

  private synchronized void resendFrom(int sequence) {
    outbound.resendFrom(sequence);
    flush();
  }

  private synchronized void heartbeat(@Nullable FIXValue testRequest) {
    sentNanos = System.nanoTime();
    outbound.heartbeat(testRequest);
    flush();
  }

  private synchronized void failOver() {
    disconnect();
    if (closing) {
      close();
    } else if (state != State.RESTING && ++triesSinceLogon % nodes.size() == 0) {
      enter(State.RESTING);
    } else {
      connect(nodes.get(node));
    }
  }

  private void connect(VenueAccess.Node to) {
    node = (node + 1) % nodes.size();
    enter(State.CONNECTING);
    try {
      transport = new LoadConnection(to, selector, this);
      connected();
    } catch (IOException e) {
      noteFailure(e);
      // The next tick tries the next node.
      heardNanos -= State.CONNECTING.timeoutNanos;
    }
  }

  private synchronized void connected() throws IOException {
    if (transport().connect()) {
      enter(State.LOGGING_ON);
      if (hasLoggedOn) {
        outbound.laterLogon(nextInbound);
      } else {
        outbound.firstLogon();
      }
      writable();
    }
  }

  private synchronized void writable() {
    socketFull = false;
    transport().awaitRoom(false);
    write();
  }

  private void write() {
    sentNanos = System.nanoTime();
    try {
      if (!outbound.writeTo(transport(), state == State.LOGGED_ON)) {
        socketFull = true;
        transport().awaitRoom(true);
      }
    } catch (IOException e) {
      // The receiver reads the end of the connection, and fails over.
      socketFull = true;
    }
  }

  private void enter(State next) {
    state = next;
    heardNanos = System.nanoTime();
  }

  /** A certificate that is refused at the start would be refused by every node. */
  private void noteFailure(IOException cause) {
    lastFailure = transport + ": " + cause.getMessage();
    if (cause instanceof SSLHandshakeException && !hasLoggedOn) {
      throw CommandException.failed("TLS has failed with " + lastFailure, cause);
    }
  }

  private LoadConnection transport() {
    return requireNonNull(transport);
  }

  private void disconnect() {
    received.clear();
    if (transport != null) {
      transport.close();
      transport = null;
    }
  }
}
