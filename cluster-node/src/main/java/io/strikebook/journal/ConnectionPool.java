package io.strikebook.journal;

import io.strikebook.concurrent.Threads;
import io.strikebook.config.ConfigurationException;
import io.strikebook.config.DatabaseConfig;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A few connections for one purpose, each use of which has a time-out. Every failure is a {@link
 * DatabaseException}, after which the next use connects anew.
 */
public final class ConnectionPool implements AutoCloseable {
  private static final Duration TOOL_TIMEOUT = Duration.ofMinutes(2);
  private static final int TOOL_CONNECTIONS = 4;
  private static final long WATCH_MILLIS = 250;

  /** A connection that has been idle for longer is tested before it is used. */
  private static final long TRUSTED_NANOS = TimeUnit.SECONDS.toNanos(5);

  private static final String CONNECTION_FAILURE = "08006";

  private static final ScheduledExecutorService WATCHDOG =
      Executors.newSingleThreadScheduledExecutor(work -> Threads.daemon("database-watchdog", work));

  /** Work on one connection. */
  interface Work<T> {
    T on(Connection connection) throws SQLException;
  }

  /** Reads the present row of a result. */
  interface Reading<T> {
    T from(ResultSet result) throws SQLException;
  }

  private record Timed(DatabaseConnector.Opened opened, long sinceNanos) {}

  private final DatabaseConfig config;
  private final DatabaseConnector connector;
  private final Duration timeout;
  private final Work<?> setUp;
  private final Semaphore permits;
  private final Deque<Timed> idle = new ConcurrentLinkedDeque<>();
  private final Set<Timed> busy = ConcurrentHashMap.newKeySet();
  private final Future<?> watch;

  /** Opens no connection yet. Each that it opens goes through {@code setUp}. */
  ConnectionPool(
      DatabaseConfig config,
      @Nullable PrimaryServer primary,
      int connections,
      Duration timeout,
      Work<?> setUp) {
    this.config = config;
    this.connector = new DatabaseConnector(config, primary);
    this.timeout = timeout;
    this.setUp = setUp;
    this.permits = new Semaphore(connections, true);
    this.watch =
        WATCHDOG.scheduleWithFixedDelay(
            this::abortOverdue, WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Connects a tool to any server of the URL, or says in one sentence why that fails. */
  public static ConnectionPool connect(DatabaseConfig config) {
    return new ConnectionPool(config, null, TOOL_CONNECTIONS, TOOL_TIMEOUT, any -> 0)
        .reach(Duration.ZERO);
  }

  /** Connects to the primary, and waits for it as long as the configuration allows. */
  public static ConnectionPool awaitPrimary(DatabaseConfig config) {
    return new ConnectionPool(config, new PrimaryServer(config), 1, TOOL_TIMEOUT, any -> 0)
        .reach(config.startTimeout());
  }

  private ConnectionPool reach(Duration longestWait) {
    long giveUpAt = System.nanoTime() + longestWait.toNanos();
    for (boolean first = true; ; first = false) {
      try {
        return use(connection -> this);
      } catch (DatabaseException e) {
        if (!e.isAbsence() || System.nanoTime() - giveUpAt >= 0) {
          close();
          throw new ConfigurationException(
              "cannot reach the database " + config + ": " + e.reason(), e);
        }
        if (first) {
          LoggerFactory.getLogger(ConnectionPool.class)
              .warn(
                  "waiting up to {} s for the database {}: {}",
                  longestWait.toSeconds(),
                  config,
                  e.reason());
        }
        pause();
      }
    }
  }

  <T> T use(Work<T> work) {
    permits.acquireUninterruptibly();
    try {
      Timed waiting = idle.pollFirst();
      if (waiting != null && isAlive(waiting)) {
        return run(waiting.opened(), work);
      }
      return run(
          connector.open(),
          connection -> {
            setUp.on(connection);
            return work.on(connection);
          });
    } catch (SQLException e) {
      throw new DatabaseException(config, e);
    } finally {
      permits.release();
    }
  }

  /** Does work in one transaction. */
  <T> T transact(Work<T> work) {
    return use(
        connection -> {
          connection.setAutoCommit(false);
          T result = work.on(connection);
          connection.clearWarnings();
          connection.commit();
          requireConfirmed(connection.getWarnings());
          connection.setAutoCommit(true);
          return result;
        });
  }

  private <T> T run(DatabaseConnector.Opened opened, Work<T> work) throws SQLException {
    Timed use = new Timed(opened, System.nanoTime());
    busy.add(use);
    boolean sound = false;
    try {
      T result = work.on(opened.connection());
      sound = true;
      return result;
    } catch (SQLException e) {
      closeIdle();
      if (busy.contains(use)) {
        throw e;
      }
      connector.suspectHost();
      throw new SQLException("no answer in " + timeout.toSeconds() + " s", CONNECTION_FAILURE, e);
    } finally {
      if (busy.remove(use) && sound && !watch.isDone()) {
        idle.addFirst(new Timed(opened, System.nanoTime()));
      } else {
        opened.abort();
      }
    }
  }

  private boolean isAlive(Timed waiting) throws SQLException {
    if (!connector.isDeposed(waiting.opened())
        && (System.nanoTime() - waiting.sinceNanos() < TRUSTED_NANOS
            || waiting.opened().connection().isValid(1))) {
      return true;
    }
    waiting.opened().abort();
    closeIdle();
    return false;
  }

  private void abortOverdue() {
    for (Timed use : List.copyOf(busy)) {
      if (System.nanoTime() - use.sinceNanos() > timeout.toNanos() && busy.remove(use)) {
        use.opened().abort();
      }
    }
  }

  private void closeIdle() {
    for (Timed each = idle.poll(); each != null; each = idle.poll()) {
      try {
        each.opened().connection().close();
      } catch (SQLException e) {
        each.opened().abort();
      }
    }
  }

  /**
   * PostgreSQL reports success, with a warning, for a commit whose wait for the standby was
   * cancelled. Such a commit may be lost in a failover, so it does not count.
   */
  static void requireConfirmed(@Nullable SQLWarning warning) throws SQLException {
    if (warning != null) {
      throw new SQLException("a commit is not confirmed: " + warning.getMessage());
    }
  }

  static String setting(Connection connection, String name) throws SQLException {
    return select(connection, "SELECT current_setting(?)", row -> row.getString(1), name).get(0);
  }

  static <T> List<T> select(Connection connection, String sql, Reading<T> reading, Object... values)
      throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, values);
        ResultSet result = statement.executeQuery()) {
      List<T> rows = new ArrayList<>();
      while (result.next()) {
        rows.add(reading.from(result));
      }
      return rows;
    }
  }

  static int update(Connection connection, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, values)) {
      return statement.executeUpdate();
    }
  }

  static PreparedStatement prepare(Connection connection, String sql, Object... values)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  /** Waits a little before another try. */
  static void pause() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
  }

  @Override
  public void close() {
    watch.cancel(false);
    closeIdle();
  }

  @Override
  public String toString() {
    return config.toString();
  }
}
