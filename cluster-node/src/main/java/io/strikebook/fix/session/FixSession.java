package io.strikebook.fix.session;

import static java.util.Objects.requireNonNull;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageFramer;
import io.strikebook.machine.Answer;
import io.strikebook.member.GatewayProtocol;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One connection's FIX session, from its first byte to its close. Its driver puts the member's
 * bytes into {@link #input} and the machine's answers into {@link #onAnswer}, calls {@link #poll}
 * with the time, and writes {@link #output} to the member. Calls must come one at a time.
 */
public final class FixSession {
  /** How long a connection has to send its Logon. */
  static final long LOGON_MILLIS = 10_000;

  /** How long one write may wait for the member to read. */
  static final long SLOW_READER_MILLIS = 10_000;

  /** How long the last messages have to be stored and sent. */
  static final long DRAIN_MILLIS = 5_000;

  private static final long POLL_MILLIS = 100;
  private static final Logger LOG = LoggerFactory.getLogger(FixSession.class);

  private enum State {
    /** It is logging on, or has logged on. */
    OPEN,
    /** It reads nothing more, and sends its last messages. */
    DRAINING,
    /** The socket may close. The machine has yet to confirm the end. */
    DISCONNECTED,
    FINISHED
  }

  private final SessionContext context;
  private final String peer;
  private final SessionTime time = new SessionTime();
  private final MessageFramer framer = new MessageFramer();
  private State state = State.OPEN;
  private long stateSinceMillis;
  private @Nullable LogonHandshake handshake;
  private @Nullable SessionProtocol protocol;
  private ByteBuffer output = ByteBuffer.allocate(0);
  private long outputSinceMillis;
  private boolean inputEnded;

  /** Whether the machine counts this as the member's connection. */
  private boolean current;

  /**
   * Starts a session for a connection that has just been accepted.
   *
   * @param peer the other end's address, for the log
   */
  public FixSession(SessionContext context, String peer, long elapsedMillis) {
    this.context = context;
    this.peer = peer;
    this.time.elapsedMillis = elapsedMillis;
    this.stateSinceMillis = elapsedMillis;
  }

  /** False while the member is to be slowed, by leaving its bytes in the socket. */
  public boolean wantsInput() {
    return state == State.OPEN
        && !inputEnded
        && framer.hasRoom()
        && (protocol == null || !protocol.isPaused());
  }

  /** The buffer to put the member's next bytes in. */
  public ByteBuffer input() {
    return framer.input();
  }

  /** The member has closed its side. What it sent before is still handled. */
  public void onEndOfInput() {
    inputEnded = true;
  }

  /** The bytes to write. More follow at the first poll after these have all been taken. */
  public ByteBuffer output() {
    return output;
  }

  /** Takes an answer of the member's machine. */
  public void onAnswer(Answer answer) {
    if (protocol != null) {
      onAnswer(protocol, answer);
    } else if (handshake != null && state == State.OPEN) {
      onAnswer(handshake, answer);
    }
  }

  /**
   * Does all that the bytes, the answers and the time allow.
   *
   * @param elapsedMillis a clock for time-outs, which never jumps
   * @param epochMillis the time of day
   */
  public void poll(long elapsedMillis, long epochMillis) {
    time.elapsedMillis = elapsedMillis;
    time.epochMillis = epochMillis;
    if (protocol != null) {
      poll(protocol);
    } else if (state == State.OPEN) {
      pollLogon();
    }
    long stateMillis = elapsedMillis - stateSinceMillis;
    if (state == State.DRAINING && (isDrained() || stateMillis > DRAIN_MILLIS)) {
      disconnect();
    } else if (state == State.DISCONNECTED
        && stateMillis > 1_000L * GatewayProtocol.SILENT_SECONDS) {
      enter(State.FINISHED);
    }
  }

  /** How long the driver may wait before the next poll, if nothing happens; at least 1. */
  public long pollDelayMillis() {
    long rateMillis = protocol == null ? 0 : protocol.resumeAtMillis() - time.elapsedMillis;
    return rateMillis > 0 ? Math.min(rateMillis, POLL_MILLIS) : POLL_MILLIS;
  }

  /** Logs the member out with this cause, or disconnects it if it has not logged on. */
  public void logOut(String cause) {
    if (protocol != null) {
      protocol.logOut(cause);
    } else {
      disconnect();
    }
  }

  /** Sends nothing more. The member gets what is numbered by asking for it after its next Logon. */
  public void disconnect() {
    if (isDisconnected()) {
      return;
    }
    output = ByteBuffer.allocate(0);
    if (protocol != null) {
      protocol.end();
      if (current) {
        protocol.batches().sendLast(protocol.outbox().numbering());
      }
    }
    enter(current ? State.DISCONNECTED : State.FINISHED);
  }

  /** Whether the socket should be closed. The session needs its polls until it has finished. */
  public boolean isDisconnected() {
    return state == State.DISCONNECTED || state == State.FINISHED;
  }

  public boolean isFinished() {
    return state == State.FINISHED;
  }

  private void pollLogon() {
    try {
      FixFields first = handshake == null ? framer.next() : null;
      if (first != null) {
        handshake = new LogonHandshake(context, time, first);
      }
      if (handshake != null) {
        handshake.poll(inputEnded);
      } else if (inputEnded || time.elapsedMillis - stateSinceMillis > LOGON_MILLIS) {
        disconnect();
      }
    } catch (MessageFramer.BrokenStreamException e) {
      disconnect();
    } catch (LogonRefusedException e) {
      refuse(requireNonNull(handshake), e);
    }
  }

  private void poll(SessionProtocol session) {
    Outbox outbox = session.outbox();
    if (state == State.OPEN) {
      session.poll();
      if (session.hasEnded() || (inputEnded && !session.isPaused())) {
        session.end();
        enter(State.DRAINING);
      }
    }
    if (!isDisconnected() && !output.hasRemaining()) {
      output = outbox.encode(session.application());
      outputSinceMillis = time.elapsedMillis;
    }
    if (!isDisconnected()
        && (time.elapsedMillis - outputSinceMillis > SLOW_READER_MILLIS
            || outbox.hasOverflowed())) {
      LOG.warn("{} does not read its FIX connection from {}, and is disconnected", member(), peer);
      disconnect();
    }
    if (current) {
      session.batches().poll();
    }
  }

  private void onAnswer(LogonHandshake logon, Answer answer) {
    if (answer instanceof GatewayProtocol.Connected start) {
      Logon accepted = requireNonNull(logon.logon());
      current = true;
      framer.onLogon();
      protocol = new SessionProtocol(context, time, framer, accepted, start);
      protocol.logOn(accepted, logon.resets());
    } else if (answer instanceof GatewayProtocol.Denied denied) {
      try {
        logon.onDenied(denied);
      } catch (LogonRefusedException e) {
        refuse(logon, e);
      }
    }
  }

  private void onAnswer(SessionProtocol session, Answer answer) {
    long epoch = session.batches().epoch();
    if (answer instanceof GatewayProtocol.Update update) {
      session.batches().onUpdate(update);
      session.outbox().onUpdate(update);
    } else if (answer instanceof GatewayProtocol.Denied denied
        && denied.latestEpoch() >= epoch
        && current) {
      current = false;
      if (state == State.OPEN && denied.latestEpoch() > epoch) {
        session.end();
        session.outbox().replaceWithLogout("another connection has logged on as this member");
        enter(State.DRAINING);
      } else {
        disconnect();
        enter(State.FINISHED);
      }
    }
  }

  private void refuse(LogonHandshake logon, LogonRefusedException refusal) {
    LOG.info("Refused a FIX logon from {}: {}", peer, refusal.getMessage());
    output = logon.refusal(String.valueOf(refusal.getMessage()));
    enter(State.DRAINING);
  }

  private boolean isDrained() {
    return !output.hasRemaining() && (protocol == null || protocol.outbox().isEmpty());
  }

  private String member() {
    return requireNonNull(requireNonNull(handshake).logon()).member().id();
  }

  private void enter(State next) {
    state = next;
    stateSinceMillis = time.elapsedMillis;
  }
}
