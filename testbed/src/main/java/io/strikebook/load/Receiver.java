package io.strikebook.load;

import static java.util.Objects.requireNonNull;

import com.paritytrading.philadelphia.FIXConfig;
import com.paritytrading.philadelphia.FIXException;
import com.paritytrading.philadelphia.FIXMessageParser;
import io.strikebook.access.VenueAccess;
import io.strikebook.concurrent.Poll;
import io.strikebook.concurrent.Threads;
import io.strikebook.exit.CommandException;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one thread that reads all the members' sockets, and keeps their sessions connected. */
final class Receiver implements AutoCloseable {
  /** The venue's longest message lists 200 refused quotes, with three fields for each. */
  private static final int MOST_FIELDS = 1_024;

  private static final int MOST_FIELD_BYTES = 4_096;
  private static final long TICK_MILLIS = 100;
  private static final long LOGOUT_MILLIS = 2_000;

  private final Selector selector = Selector.open();
  private final List<Initiator> sessions = new CopyOnWriteArrayList<>();
  private final Thread thread = Threads.daemon("receiver", this::run);
  private final FIXMessageParser parser;
  private @Nullable Initiator reading;
  private volatile @Nullable Exception failure;

  Receiver() throws IOException {
    parser =
        new FIXMessageParser(
            FIXConfig.newBuilder()
                .setMaxFieldCount(MOST_FIELDS)
                .setFieldCapacity(MOST_FIELD_BYTES)
                .build(),
            message -> requireNonNull(reading).receive(message));
    thread.start();
  }

  /** Returns when the member has logged on. */
  Initiator logOn(VenueAccess access, int member, Initiator.Listener listener)
      throws InterruptedException {
    Initiator session = new Initiator(access, member, selector, listener);
    sessions.add(session);
    selector.wakeup();
    Poll.Condition<RuntimeException> loggedOn =
        () -> {
          check();
          return session.hasLoggedOn();
        };
    if (!Poll.until(Duration.ofSeconds(Initiator.LOGON_SECONDS), 1, loggedOn)) {
      String cause = session.lastFailure();
      throw CommandException.failed(
          "no node answered the logon of %s within %d seconds%s"
              .formatted(
                  access.members().get(member),
                  Initiator.LOGON_SECONDS,
                  cause.isEmpty() ? "" : "; " + cause));
    }

    return session;
  }

  /** Throws what has stopped the thread, if anything has. */
  void check() {
    Exception cause = failure;
    if (cause != null) {
      throw CommandException.failed(
          cause instanceof CommandException
              ? String.valueOf(cause.getMessage())
              : "cannot read the venue's answers: " + cause,
          cause);
    }
  }

  /** Logs all the members out. */
  @Override
  public void close() throws InterruptedException {
    try {
      sessions.forEach(Initiator::logOut);
      Poll.until(
          Duration.ofMillis(LOGOUT_MILLIS),
          10,
          () -> sessions.stream().allMatch(Initiator::isClosed));
    } finally {
      thread.interrupt();
    }
    thread.join();
  }

  private void run() {
    Consumer<SelectionKey> serve = this::serve;
    try (selector) {
      try {
        for (long tickNanos = System.nanoTime(); !thread.isInterrupted(); ) {
          boolean idle = selector.select(serve, TICK_MILLIS) == 0;
          long now = System.nanoTime();
          if (idle || now - tickNanos >= TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS)) {
            tickNanos = now;
            sessions.forEach(session -> session.tick(now));
          }
        }
      } finally {
        sessions.forEach(Initiator::close);
      }
    } catch (IOException | RuntimeException e) {
      failure = e;
    }
  }

  private void serve(SelectionKey key) {
    Initiator session = (Initiator) key.attachment();
    reading = session;
    try {
      session.ready(key, parser);
    } catch (FIXException e) {
      throw CommandException.failed("cannot read the venue's answers: " + e.getMessage(), e);
    }
  }
}
