package io.strikebook.fix.transport;

import io.strikebook.concurrent.RateLimiter;
import io.strikebook.concurrent.Threads;
import io.strikebook.config.Endpoint;
import io.strikebook.config.GatewayConfig;
import io.strikebook.config.MemberConfig;
import io.strikebook.config.Tls;
import io.strikebook.host.NodeHost;
import io.strikebook.host.NodeStartException;
import io.strikebook.marketdata.BookWatcher;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A node's FIX port. Each connection has a thread of its own, so a member that is slowed waits in
 * its own socket and costs the others nothing.
 */
public final class FixAcceptor implements AutoCloseable {
  /** The most sockets at once. */
  public static final int MAX_CONNECTIONS = 512;

  /** The most of them that have not logged on. One more closes the oldest of those. */
  public static final int MAX_UNAUTHENTICATED = 128;

  private static final long CLOSE_NANOS = 3_000_000_000L;
  private static final long PAUSE_NANOS = 10_000_000;
  private static final Logger LOG = LoggerFactory.getLogger(FixAcceptor.class);

  private final NodeHost host;
  private final GatewayConfig config;
  private final ServerSocketChannel server;
  private final Authenticator authenticator;
  private final BookWatcher books;
  private final Map<String, RateLimiter> rates = new HashMap<>();
  private final @Nullable SSLContext tls;
  private final List<FixConnection> connections = new CopyOnWriteArrayList<>();
  private final Executor threads =
      Executors.newCachedThreadPool(work -> Threads.daemon("fix", work));

  private FixAcceptor(NodeHost host, GatewayConfig config) {
    Tls keys = config.fix().tls();
    this.host = host;
    this.config = config;
    this.authenticator = new Authenticator(config.members());
    this.tls = keys == null ? null : keys.context();
    for (MemberConfig member : config.members().values()) {
      if (member.messagesPerSecond() > 0) {
        rates.put(
            member.id(), RateLimiter.perSecond(member.messagesPerSecond(), System.nanoTime()));
      }
    }
    this.server = listen(config.fix());
    this.books = new BookWatcher(host);
  }

  /** Starts to listen. */
  public static FixAcceptor start(NodeHost host, GatewayConfig config) {
    FixAcceptor acceptor = new FixAcceptor(host, config);
    acceptor.threads.execute(acceptor::accept);
    return acceptor;
  }

  /** Logs every member out, and waits a moment for their sequence numbers to be stored. */
  @Override
  public void close() {
    try {
      server.close();
    } catch (IOException e) {
      LOG.debug("cannot close the FIX port", e);
    }
    connections.forEach(each -> each.logOut("this node is stopping; log on to another"));
    long startNanos = System.nanoTime();
    while (!connections.isEmpty() && System.nanoTime() - startNanos < CLOSE_NANOS) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    connections.forEach(FixConnection::disconnect);
    books.close();
  }

  BookWatcher books() {
    return books;
  }

  Authenticator authenticator() {
    return authenticator;
  }

  /** The limit that all of a member's connections to this node share, if it has one. */
  @Nullable RateLimiter rateOf(String member) {
    return rates.get(member);
  }

  long clockToleranceMillis() {
    return config.fixClockTolerance().toMillis();
  }

  Executor threads() {
    return threads;
  }

  void remove(FixConnection connection) {
    connections.remove(connection);
  }

  private static ServerSocketChannel listen(Endpoint endpoint) {
    endpoint.requireFree("FIX", "--fix-port");
    try {
      return ServerSocketChannel.open()
          .bind(new InetSocketAddress(endpoint.bind(), endpoint.port()), MAX_CONNECTIONS);
    } catch (IOException e) {
      throw new NodeStartException(
          "cannot listen for FIX on port " + endpoint.port() + ": " + e.getMessage(), e);
    }
  }

  private void accept() {
    while (server.isOpen()) {
      try {
        admit(server.accept());
      } catch (IOException e) {
        LOG.debug("cannot accept a FIX connection", e);
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  private void admit(SocketChannel socket) throws IOException {
    List<FixConnection> waiting =
        connections.stream().filter(each -> !each.isAuthenticated()).toList();
    if (waiting.size() >= MAX_UNAUTHENTICATED) {
      waiting.get(0).disconnect();
      remove(waiting.get(0));
    }
    if (connections.size() >= MAX_CONNECTIONS) {
      socket.close();
      return;
    }
    try {
      FixConnection connection = new FixConnection(this, host, channelOf(socket));
      connections.add(connection);
      threads.execute(connection);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  private PlainChannel channelOf(SocketChannel socket) {
    Tls keys = config.fix().tls();
    if (tls == null || keys == null) {
      return new PlainChannel(socket);
    }
    SSLEngine engine = tls.createSSLEngine();
    engine.setUseClientMode(false);
    engine.setNeedClientAuth(keys.trustStore() != null);
    return new TlsChannel(socket, engine);
  }
}
