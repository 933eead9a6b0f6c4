package io.strikebook.fix;

import static java.util.Objects.requireNonNull;

import io.strikebook.auction.AuctionNotice;
import io.strikebook.config.Endpoint;
import io.strikebook.config.GatewayConfig;
import io.strikebook.config.Tls;
import io.strikebook.host.NodeHost;
import io.strikebook.host.NodeStartException;
import io.strikebook.host.Subscription;
import io.strikebook.machine.Notice;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A node's FIX port. Each socket has its own threads and blocking reads, so a member that is slowed
 * waits in its own socket and costs the others nothing.
 */
public final class FixGateway implements AutoCloseable {
  /** The most sockets at once. */
  static final int MAX_CONNECTIONS = 512;

  /** The most of them that have not logged on. One more closes the oldest of those. */
  static final int MAX_STRANGERS = 128;

  private static final long TICK_NANOS = 50_000_000;
  private static final long LOGOUT_MILLIS = 3_000;
  private static final Logger LOG = LoggerFactory.getLogger(FixGateway.class);

  private final NodeHost host;
  private final ServerSocket server;
  private final Door door;
  private final Map<String, Pace> paces = new HashMap<>();
  private final @Nullable SSLSocketFactory tls;
  private final boolean needsCertificate;
  private final List<Visit> visits = new CopyOnWriteArrayList<>();
  private final Subscription notices;
  private volatile boolean closed;

  private FixGateway(NodeHost host, GatewayConfig config) {
    Tls keys = config.fix().tls();
    this.host = host;
    this.door = new Door(config.members());
    this.tls = keys == null ? null : keys.context().getSocketFactory();
    this.needsCertificate = keys != null && keys.trustStore() != null;
    config.members().forEach((id, member) -> paces.put(id, new Pace(member.messagesPerSecond())));
    this.server = listen(config.fix());
    this.notices = host.subscribe(this::announce);
  }

  /** Starts to listen. */
  public static FixGateway start(NodeHost host, GatewayConfig config) {
    FixGateway gateway = new FixGateway(host, config);
    daemon("fix-accept", gateway::accept);
    daemon("fix-timer", gateway::tick);
    return gateway;
  }

  /** Logs every member out, and waits a moment for their sequence numbers to be stored. */
  @Override
  public void close() {
    notices.close();
    try {
      server.close();
    } catch (IOException e) {
      LOG.debug("cannot close the FIX port", e);
    }
    visits.forEach(visit -> visit.logOut("this node is stopping; log on to another"));
    long giveUpAt = Ticks.nowMillis() + LOGOUT_MILLIS;
    while (!visits.isEmpty() && Ticks.nowMillis() < giveUpAt) {
      LockSupport.parkNanos(TICK_NANOS / 10);
    }
    visits.forEach(Visit::hangUp);
    closed = true;
  }

  int port() {
    return server.getLocalPort();
  }

  Door door() {
    return door;
  }

  Pace pace(String member) {
    return requireNonNull(paces.get(member));
  }

  Socket secure(Socket wire) throws IOException {
    if (tls == null) {
      return wire;
    }
    SSLSocket socket = (SSLSocket) tls.createSocket(wire, null, true);
    socket.setNeedClientAuth(needsCertificate);
    return socket;
  }

  void left(Visit visit) {
    visits.remove(visit);
  }

  static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static ServerSocket listen(Endpoint endpoint) {
    endpoint.requireFree("FIX", "--fix-port");
    try {
      ServerSocket server = new ServerSocket();
      server.bind(new InetSocketAddress(endpoint.bind(), endpoint.port()), MAX_CONNECTIONS);
      return server;
    } catch (IOException e) {
      throw new NodeStartException(
          "cannot listen for FIX on port " + endpoint.port() + ": " + e.getMessage(), e);
    }
  }

  private void accept() {
    while (!server.isClosed()) {
      try {
        admit(new Visit(this, host, server.accept()));
      } catch (IOException e) {
        LOG.debug("cannot accept a FIX connection", e);
        LockSupport.parkNanos(TICK_NANOS);
      }
    }
  }

  private void admit(Visit visit) {
    List<Visit> strangers = visits.stream().filter(Visit::isStranger).toList();
    if (strangers.size() >= MAX_STRANGERS) {
      strangers.get(0).hangUp();
      left(strangers.get(0));
    }
    if (visits.size() >= MAX_CONNECTIONS) {
      visit.hangUp();
      return;
    }
    visits.add(visit);
    daemon("fix-in", visit);
  }

  private void tick() {
    while (!closed) {
      visits.forEach(Visit::tick);
      LockSupport.parkNanos(TICK_NANOS);
    }
  }

  private void announce(Notice notice) {
    if (notice instanceof AuctionNotice.Started auction) {
      visits.forEach(visit -> visit.announce(auction));
    }
  }
}
