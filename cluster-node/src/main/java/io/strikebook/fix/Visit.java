package io.strikebook.fix;

import io.strikebook.auction.AuctionNotice;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.MessageFramer;
import io.strikebook.fix.codec.Tag;
import io.strikebook.host.GatewayClient;
import io.strikebook.host.NodeHost;
import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import io.strikebook.member.GatewayProtocol;
import io.strikebook.reports.StoredReports;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One socket, from its first byte to its close, on a thread of its own. */
final class Visit implements Runnable {
  /** How long a socket has to send its Logon. */
  static final long LOGON_MILLIS = 10_000;

  /** How long one write may wait for the member to read. */
  static final long SLOW_READER_MILLIS = 10_000;

  /** How long the last messages have to be stored and sent. */
  private static final long DRAIN_MILLIS = 5_000;

  private static final Logger LOG = LoggerFactory.getLogger(Visit.class);

  private final FixGateway gateway;
  private final NodeHost host;

  /** The TCP socket, which can be closed at once even when TLS above it is stuck in a write. */
  private final Socket wire;

  private final long startMillis = Ticks.nowMillis();
  private volatile String member = "";
  private volatile @Nullable Connection connection;
  private volatile @Nullable Sender sender;

  Visit(FixGateway gateway, NodeHost host, Socket wire) {
    this.gateway = gateway;
    this.host = host;
    this.wire = wire;
  }

  /** Whether it has yet to show a member's secret. */
  boolean isStranger() {
    return member.isEmpty();
  }

  @Override
  public void run() {
    try (Socket socket = gateway.secure(wire)) {
      socket.setTcpNoDelay(true);
      MessageFramer framer = new MessageFramer(socket.getInputStream());
      FixFields first = framer.next();
      while (first == null && framer.fill()) {
        first = framer.next();
      }
      if (first != null) {
        logOn(socket, framer, first);
      }
    } catch (IOException e) {
      LOG.debug("FIX connection from {} ended: {}", wire.getInetAddress(), e.toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      LOG.warn("FIX connection of {} failed", member, e);
    } finally {
      hangUp();
      gateway.left(this);
    }
  }

  /** Enforces the time limits, and drives the session's timers. */
  void tick() {
    Connection live = connection;
    Sender writing = sender;
    try {
      if (isStranger() && Ticks.nowMillis() - startMillis > LOGON_MILLIS) {
        hangUp();
      } else if (live != null) {
        live.tick();
        if (writing != null && writing.blockedMillis() > SLOW_READER_MILLIS && !wire.isClosed()) {
          LOG.warn(
              "{} has not read its FIX connection for {} ms, and is disconnected",
              member,
              SLOW_READER_MILLIS);
          hangUp();
        }
      }
    } catch (IOException | RuntimeException e) {
      LOG.warn("FIX connection of {} failed", member, e);
      hangUp();
    }
  }

  void announce(AuctionNotice.Started auction) {
    Connection live = connection;
    if (live != null) {
      live.announce(auction);
    }
  }

  void logOut(String cause) {
    Connection live = connection;
    try {
      if (live != null) {
        live.logOut(cause);
        return;
      }
    } catch (IOException e) {
      LOG.debug("cannot log {} out", member, e);
    }
    hangUp();
  }

  void hangUp() {
    Connection live = connection;
    if (live != null) {
      live.drop();
    }
    try {
      wire.close();
    } catch (IOException e) {
      LOG.debug("cannot close a FIX socket", e);
    }
  }

  private void logOn(Socket socket, MessageFramer framer, FixFields first)
      throws IOException, InterruptedException {
    Handshake handshake = new Handshake();
    try {
      Logon logon = gateway.door().admit(wire.getInetAddress(), first);
      member = logon.member().id();
      framer.loggedOn();
      try (GatewayClient client = host.connect((from, answer) -> handshake.answer(answer))) {
        Address address = Address.member(member);
        Consumer<Message> machine = message -> client.submit(address, message);
        GatewayProtocol.Connected start =
            handshake.connect(logon, machine, () -> isOpen(socket, framer));
        Connection live = new Connection(logon, start, machine);
        connection = live;
        handshake.handOver(live);
        Sender writing =
            new Sender(
                live,
                member,
                socket.getOutputStream(),
                new StoredReports(host.journal(), member),
                start.numbering().report());
        serve(live, writing, framer, first);
      }
    } catch (Logon.RefusedException e) {
      LOG.info(
          "Refused a FIX logon from {}: {}",
          wire.getInetAddress().getHostAddress(),
          e.getMessage());
      // It stands outside the member's session, and uses none of its sequence numbers.
      MessageEncoder logout = new MessageEncoder(first.first(Tag.SENDER_COMP_ID));
      logout
          .begin("5", 1, System.currentTimeMillis())
          .text(Tag.TEXT, String.valueOf(e.getMessage()))
          .end();
      logout.drainTo(socket.getOutputStream());
    }
  }

  private void serve(Connection live, Sender writing, MessageFramer framer, FixFields logon)
      throws IOException, InterruptedException {
    sender = writing;
    Thread thread = FixGateway.daemon("fix-out-" + member, () -> send(live, writing));
    try {
      read(live, framer, logon);
    } catch (MessageFramer.BrokenStreamException e) {
      live.logOut(String.valueOf(e.getMessage()));
    } finally {
      live.stopReading();
      thread.join(DRAIN_MILLIS);
      hangUp();
      live.end();
      live.awaitDenial(1_000L * GatewayProtocol.SILENT_SECONDS);
    }
  }

  private void read(Connection live, MessageFramer framer, FixFields logon)
      throws IOException, InterruptedException {
    Pace pace = gateway.pace(member);
    for (FixFields message = logon; message == null || live.receive(message); ) {
      message = framer.next();
      long waitNanos = message == null ? 0 : pace.takeNanos();
      if (message == null || waitNanos > 0) {
        live.flush();
        TimeUnit.NANOSECONDS.sleep(waitNanos);
      }
      if (message == null && !framer.fill()) {
        return;
      }
    }
  }

  private void send(Connection live, Sender writing) {
    try {
      writing.run();
      // Before the member can see the close and log on again, so that this end is a disconnect.
      live.end();
    } catch (IOException e) {
      LOG.debug("FIX connection of {} ended: {}", member, e.toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      LOG.warn(
          "Cannot send the reports of {}; it gets them after its next logon: {}",
          member,
          e.toString());
    } finally {
      hangUp();
    }
  }

  private static boolean isOpen(Socket socket, MessageFramer framer) {
    try {
      socket.setSoTimeout(1);
      try {
        return framer.fill();
      } catch (SocketTimeoutException e) {
        return true;
      } finally {
        socket.setSoTimeout(0);
      }
    } catch (IOException e) {
      return false;
    }
  }
}
