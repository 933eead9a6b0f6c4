package io.strikebook.protocol.fix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import quickfix.ConfigError;
import quickfix.Session;
import quickfix.SessionSettings;
import quickfix.SessionStateListener;
import quickfix.SocketInitiator;

/**
 * Keeps one session connected: when a connection ends or fails, it tries the next node at once.
 * QuickFIX/J's own failover goes back to the first node whenever that takes a TCP connection, as a
 * frozen node does, and would never reach the others.
 */
final class Failover extends SocketInitiator {
  /** The rest after every node has been tried in vain. */
  private static final long REST_MILLIS = 500;

  /** Lets the session see the end of the old connection before it gets a new one. */
  private static final long DRAIN_MILLIS = 20;

  /** How long a host that does not answer at all is waited for. */
  private static final long CONNECT_SECONDS = 5;

  private static final int QUEUE_CAPACITY = 10_000;
  private static final String NEVER_SECONDS = "1000000000";

  private final Session session;
  private final List<InetSocketAddress> nodes;
  private final Semaphore losses = new Semaphore(0);
  private final AtomicInteger triesSinceLogon = new AtomicInteger();
  private final Thread thread = new Thread(this::keepConnected, "strikebook-failover");

  /** Held while the connectors are changed, which nobody may do once it is closed. */
  private final Object connectors = new Object();

  private volatile boolean closed;
  private volatile int node;

  Failover(Session session, SessionSettings settings, List<InetSocketAddress> nodes)
      throws ConfigError {
    super((id, same) -> session, settings, QUEUE_CAPACITY);
    this.session = session;
    this.nodes = nodes;
    settings.setString(session.getSessionID(), SETTING_RECONNECT_INTERVAL, NEVER_SECONDS);
    session.addStateListener(new Watch());
    thread.setDaemon(true);
  }

  void connect() throws ConfigError {
    aim();
    start();
    thread.start();
  }

  /** Stops for good, with a Logout unless it is forced. */
  void disconnect(boolean force) {
    synchronized (connectors) {
      closed = true;
    }
    losses.release();
    stop(force);
  }

  private void keepConnected() {
    try {
      while (!closed) {
        if (losses.tryAcquire(CONNECT_SECONDS, TimeUnit.SECONDS) || !session.hasResponder()) {
          // One address may be a load balancer's, so the first try after a session never waits.
          int tries = triesSinceLogon.getAndIncrement();
          Thread.sleep(tries > 0 && tries % nodes.size() == 0 ? REST_MILLIS : 0);
          moveOn();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ConfigError e) {
      throw new IllegalStateException("the settings were good for the first connection", e);
    }
  }

  private void moveOn() throws InterruptedException, ConfigError {
    synchronized (connectors) {
      if (!closed) {
        stopInitiators();
      }
    }
    do {
      Thread.sleep(DRAIN_MILLIS);
    } while (getQueueSize() > 0 && !closed);
    losses.drainPermits();
    node = (node + 1) % nodes.size();
    aim();
    synchronized (connectors) {
      if (!closed) {
        createDynamicSession(session.getSessionID());
      }
    }
  }

  private void sendLogon() {
    try {
      session.next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The node that is being tried, or that has the session. */
  InetSocketAddress node() {
    return nodes.get(node);
  }

  private void aim() {
    InetSocketAddress next = node();
    getSettings()
        .setString(session.getSessionID(), SETTING_SOCKET_CONNECT_HOST, next.getHostString());
    getSettings().setLong(session.getSessionID(), SETTING_SOCKET_CONNECT_PORT, next.getPort());
  }

  private final class Watch implements SessionStateListener {
    /** The session's timer would send the Logon only at its next tick, up to a second later. */
    @Override
    public void onConnect() {
      getScheduledExecutorService().execute(Failover.this::sendLogon);
    }

    @Override
    public void onLogon() {
      // What was sent while the Logon awaited its answer has only been stored. The node asks for it
      // when a later message shows the gap.
      if (triesSinceLogon.getAndSet(0) > 0) {
        session.generateHeartbeat();
      }
    }

    @Override
    public void onConnectException(Exception cause) {
      losses.release();
    }

    @Override
    public void onDisconnect() {
      losses.release();
    }
  }
}
