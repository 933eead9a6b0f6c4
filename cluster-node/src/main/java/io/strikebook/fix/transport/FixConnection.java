package io.strikebook.fix.transport;

import io.strikebook.concurrent.RateLimiter;
import io.strikebook.config.MemberConfig;
import io.strikebook.fix.application.FixApplication;
import io.strikebook.fix.session.Application;
import io.strikebook.fix.session.FixSession;
import io.strikebook.fix.session.Logon;
import io.strikebook.fix.session.LogonRefusedException;
import io.strikebook.fix.session.MessageSender;
import io.strikebook.fix.session.SessionContext;
import io.strikebook.host.GatewayClient;
import io.strikebook.host.NodeHost;
import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import io.strikebook.reports.StoredReports;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One socket, and the one thread that drives its session. Other threads reach the session only by
 * queuing a task for this one.
 */
final class FixConnection implements Runnable, SessionContext {
  /** How long the member has to close its side after the venue has. */
  private static final long LINGER_MILLIS = 1_000;

  private static final long ORIGIN_NANOS = System.nanoTime();
  private static final Logger LOG = LoggerFactory.getLogger(FixConnection.class);

  private final FixAcceptor acceptor;
  private final NodeHost host;
  private final PlainChannel channel;
  private final String peer;
  private final Selector selector;
  private final SelectionKey key;
  private final FixSession session;
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private @Nullable GatewayClient client;
  private @Nullable RateLimiter rate;
  private volatile boolean authenticated;

  FixConnection(FixAcceptor acceptor, NodeHost host, PlainChannel channel) throws IOException {
    this.acceptor = acceptor;
    this.host = host;
    this.channel = channel;
    this.peer = channel.socket.socket().getInetAddress().getHostAddress();
    channel.socket.configureBlocking(false);
    channel.socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
    this.selector = Selector.open();
    this.key = channel.socket.register(selector, SelectionKey.OP_READ);
    this.session = new FixSession(this, peer, elapsedMillis());
  }

  /** Whether it has shown a member's secret. */
  boolean isAuthenticated() {
    return authenticated;
  }

  void logOut(String cause) {
    execute(() -> session.logOut(cause));
  }

  void disconnect() {
    execute(session::disconnect);
  }

  @Override
  public void run() {
    try (selector;
        SocketChannel socket = channel.socket) {
      serve();
      closeSocket();
      while (!session.isFinished()) {
        selector.select(session.pollDelayMillis());
        poll();
      }
    } catch (IOException e) {
      LOG.debug("cannot close the FIX connection from {}", peer, e);
    } finally {
      if (client != null) {
        client.close();
      }
      acceptor.remove(this);
    }
  }

  private void serve() {
    try {
      while (!session.isDisconnected()) {
        if (awaitEvent() && !channel.read(session.input())) {
          session.onEndOfInput();
        }
        poll();
        boolean hadOutput = session.output().hasRemaining();
        channel.write(session.output());
        if (hadOutput && !session.output().hasRemaining()) {
          poll();
        }
      }
    } catch (IOException e) {
      LOG.debug("FIX connection from {} ended: {}", peer, e.toString());
    } catch (RuntimeException e) {
      LOG.warn("FIX connection from {} failed; reports follow the next Logon", peer, e);
    }
    session.disconnect();
  }

  /** Waits for the socket, a task or the session's next timer; true if there are bytes to read. */
  private boolean awaitEvent() throws IOException {
    boolean reads = session.wantsInput();
    boolean writes = session.output().hasRemaining() || channel.hasBufferedOutput();
    key.interestOps((reads ? SelectionKey.OP_READ : 0) | (writes ? SelectionKey.OP_WRITE : 0));
    if (reads && channel.hasBufferedInput()) {
      return true;
    }
    return selector.select(ready -> {}, session.pollDelayMillis()) > 0 && key.isReadable();
  }

  private void poll() {
    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
      task.run();
    }
    session.poll(elapsedMillis(), System.currentTimeMillis());
  }

  /** A socket that is closed with unread bytes is reset, which may cost the member the Logout. */
  private void closeSocket() throws IOException {
    try (SocketChannel socket = channel.socket) {
      channel.shutdownOutput();
      key.interestOps(SelectionKey.OP_READ);
      ByteBuffer ignored = ByteBuffer.allocate(authenticated ? 16 * 1024 : 1_024);
      long endMillis = elapsedMillis() + (authenticated ? LINGER_MILLIS : 0);
      while (socket.read(ignored.clear()) >= 0 && elapsedMillis() < endMillis) {
        selector.select(ready -> {}, session.pollDelayMillis());
        poll();
      }
    } catch (IOException e) {
      LOG.debug("FIX connection from {} was reset: {}", peer, e.toString());
    }
  }

  /** Runs a task on this connection's thread, before the session's next poll. */
  private void execute(Runnable task) {
    tasks.add(task);
    selector.wakeup();
  }

  @Override
  public long clockToleranceMillis() {
    return acceptor.clockToleranceMillis();
  }

  @Override
  public long takeLogonTurnMillis(String member) throws LogonRefusedException {
    return acceptor.authenticator().takeTurnMillis(peer, member, elapsedMillis());
  }

  @Override
  public @Nullable MemberConfig authenticate(String id, String secret) {
    MemberConfig member = acceptor.authenticator().authenticate(peer, id, secret);
    authenticated = member != null;
    rate = acceptor.rateOf(id);
    return member;
  }

  @Override
  public long takeMessageTurnMillis(String member) {
    return rate == null ? 0 : rate.reserve(System.nanoTime()) / 1_000_000;
  }

  @Override
  public void submit(String member, Message message) {
    if (client == null) {
      client = host.connect((from, answer) -> execute(() -> session.onAnswer(answer)));
    }
    client.submit(Address.member(member), message);
  }

  @Override
  public StoredReports storedReports(String member) {
    return new StoredReports(host.journal(), member);
  }

  @Override
  public <T> Future<T> inBackground(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    acceptor
        .threads()
        .execute(
            () -> {
              task.run();
              selector.wakeup();
            });
    return task;
  }

  @Override
  public Application startApplication(Logon logon, MessageSender sender) {
    return new FixApplication(host, acceptor.books(), logon, sender, this::execute);
  }

  private static long elapsedMillis() {
    return (System.nanoTime() - ORIGIN_NANOS) / 1_000_000;
  }
}
