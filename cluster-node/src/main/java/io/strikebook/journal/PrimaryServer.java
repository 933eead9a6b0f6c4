package io.strikebook.journal;

import io.strikebook.config.DatabaseConfig;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The primary server as one node knows it. Each promotion begins a higher timeline. Once any of the
 * node's connections has seen one, none may use a lower: that server has been deposed, even if it
 * still takes itself for the primary.
 */
final class PrimaryServer {
  private static final String CANNOT_CONNECT = "08001";

  /** Connections keep no lock for long. Their plans stay good, since all go by primary keys. */
  private static final String SETTINGS =
      """
      SELECT set_config('application_name', ?, false), set_config('lock_timeout', '2s', false),
        set_config('idle_in_transaction_session_timeout', '2s', false),
        set_config('client_min_messages', 'warning', false), set_config('jit', 'off', false),
        set_config('default_transaction_isolation', 'read committed', false),
        set_config('enable_seqscan', 'off', false),
        set_config('plan_cache_mode', 'force_generic_plan', false)
      """;

  /** The name under which the node writes. No other process ever has it. */
  final String writer =
      "strikebook " + Long.toHexString(UUID.randomUUID().getLeastSignificantBits());

  private final DatabaseConfig config;
  private final AtomicLong highestTimeline = new AtomicLong();

  PrimaryServer(DatabaseConfig config) {
    this.config = config;
  }

  /** Connections for one purpose. Each that is opened goes through {@code setUp}. */
  ConnectionPool database(int connections, Duration timeout, ConnectionPool.Work<?> setUp) {
    return new ConnectionPool(
        config,
        this,
        connections,
        timeout,
        connection -> {
          ConnectionPool.select(connection, SETTINGS, row -> 0, writer);
          return setUp.on(connection);
        });
  }

  /** Refuses a server that is not the primary, and gives the timeline of one that is. */
  long admit(Connection connection) throws SQLException {
    if (!ConnectionPool.setting(connection, "transaction_read_only").equals("off")) {
      throw new SQLException("the server is read-only, as a standby is", CANNOT_CONNECT);
    }
    String sql = "SELECT left(pg_walfile_name(pg_current_wal_lsn()), 8)";
    long timeline =
        ConnectionPool.select(connection, sql, row -> Long.parseLong(row.getString(1), 16)).get(0);
    if (timeline < highestTimeline.accumulateAndGet(timeline, Math::max)) {
      throw new SQLException(
          "another server has been promoted in this one's place", CANNOT_CONNECT);
    }
    return timeline;
  }

  boolean isDeposed(long timeline) {
    return timeline < highestTimeline.get();
  }
}
