package io.strikebook.fix;

import io.strikebook.auction.AuctionNotice;
import io.strikebook.fix.application.InstructionReader;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Message;
import io.strikebook.member.GatewayProtocol;
import io.strikebook.member.Report;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quickfix.MessageUtils;

/**
 * The state of one logged-on connection, under one lock. Four threads meet here: the socket's
 * reader, its {@link Sender}, the gateway's timer, and whichever brings the machine's answers.
 * Nothing blocks while it holds the lock.
 */
final class Connection {
  private final Lock lock = new ReentrantLock();
  private final Condition room = lock.newCondition();
  private final Condition sendable = lock.newCondition();
  private final long epoch;
  private final boolean wantsAuctions;
  private final Uplink uplink;
  private final Outbox outbox;
  private final FixSession session;
  private boolean reading = true;

  /** Nothing more is sent to the member. */
  private boolean dropped;

  /** The machine no longer counts this as the member's connection. */
  private boolean denied;

  /** The machine has been told of the end. */
  private boolean ended;

  Connection(Logon logon, GatewayProtocol.Connected start, Consumer<Message> machine) {
    epoch = start.epoch();
    wantsAuctions = logon.wantsAuctions();
    uplink = new Uplink(machine, start);
    outbox = new Outbox(uplink, start);
    session = new FixSession(logon, uplink, outbox);
  }

  /** Handles a message once there is room for it; false if the session is over. */
  boolean receive(FixFields message) throws IOException, InterruptedException {
    String type = message.type();
    boolean needsCredit = !MessageUtils.isAdminMessage(type);
    lock.lock();
    try {
      while (!session.hasEnded()
          && !(outbox.hasRoom() && uplink.hasRoom(needsCredit, InstructionReader.cancels(type)))) {
        proceed();
        reading = false;
        room.await();
      }
      reading = true;
      session.receive(message);
      return !session.hasEnded();
    } finally {
      lock.unlock();
    }
  }

  /** Passes on what has been received, before the reader waits. */
  void flush() {
    locked(this::proceed);
  }

  /** Takes an answer of the member's machine. */
  void answer(Answer answer) {
    locked(
        () -> {
          if (answer instanceof GatewayProtocol.Update update) {
            uplink.acknowledge(update);
            outbox.stored(update);
            release();
            room.signal();
          } else if (answer instanceof GatewayProtocol.Denied denial
              && denial.latestEpoch() >= epoch) {
            denied = true;
            drop();
          }
        });
  }

  /** A notice is stale by the time that a backlog has cleared, so then it is left out. */
  void announce(AuctionNotice.Started auction) {
    locked(
        () -> {
          if (wantsAuctions && session.isLoggedOn() && outbox.hasRoom()) {
            outbox.announce(auction);
            proceed();
          }
        });
  }

  void tick() throws IOException {
    lock.lock();
    try {
      session.tick(reading);
      proceed();
      if (!denied) {
        uplink.tick(outbox.getNextTargetMsgSeqNum());
      }
      room.signal();
    } finally {
      lock.unlock();
    }
  }

  void logOut(String cause) throws IOException {
    lock.lock();
    try {
      session.logOut(cause);
      proceed();
    } finally {
      lock.unlock();
    }
  }

  /** Takes no more input, and closes once all that is numbered has been sent. */
  void stopReading() {
    locked(
        () -> {
          session.disconnect();
          proceed();
        });
  }

  /** Sends nothing more. The member gets what is numbered by asking for it after its next Logon. */
  void drop() {
    locked(
        () -> {
          dropped = true;
          session.disconnect();
          room.signalAll();
          sendable.signalAll();
        });
  }

  /** Tells the machine that the connection has ended, and under which numbers. */
  void end() throws IOException {
    lock.lock();
    try {
      drop();
      session.close();
      if (!denied && !ended) {
        ended = true;
        uplink.add(outbox.numbering());
        uplink.end(outbox.getNextTargetMsgSeqNum());
      }
    } finally {
      lock.unlock();
    }
  }

  /** Waits for the machine to let the connection go. */
  void awaitDenial(long millis) throws InterruptedException {
    lock.lock();
    try {
      long nanos = TimeUnit.MILLISECONDS.toNanos(millis);
      while (!denied && nanos > 0) {
        nanos = sendable.awaitNanos(nanos);
      }
    } finally {
      lock.unlock();
    }
  }

  Outbox.@Nullable Item pollOutbox() {
    lock.lock();
    try {
      if (!outbox.hasRoom()) {
        room.signal();
      }
      return dropped ? new Outbox.Close() : outbox.poll();
    } finally {
      lock.unlock();
    }
  }

  Outbox.Item awaitOutbox() throws InterruptedException {
    lock.lock();
    try {
      Outbox.Item item;
      while ((item = pollOutbox()) == null) {
        sendable.await();
      }
      return item;
    } finally {
      lock.unlock();
    }
  }

  List<Report> takeKept(long first, int most) {
    return locked(() -> outbox.takeKept(first, most));
  }

  void delivered(long report) {
    locked(() -> uplink.delivered(report));
  }

  private void proceed() {
    if (!denied) {
      uplink.flush(outbox.getNextTargetMsgSeqNum());
    }
    release();
  }

  private void release() {
    if (session.isLoggedOn()) {
      outbox.numberReports();
    }
    if (outbox.isSendable()) {
      sendable.signal();
    }
  }

  private void locked(Runnable action) {
    lock.lock();
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }

  private <T> T locked(Supplier<T> reading) {
    lock.lock();
    try {
      return reading.get();
    } finally {
      lock.unlock();
    }
  }
}
