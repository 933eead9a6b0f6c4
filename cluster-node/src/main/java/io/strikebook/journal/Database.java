package io.strikebook.journal;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import io.strikebook.config.DatabaseConfig;
import io.strikebook.exit.CommandException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A few connections for all but the machines' own writes. A failure is an illegal state. */
public final class Database implements AutoCloseable {
  private static final int CONNECTIONS = 4;
  private static final int CONNECT_MILLIS = 5_000;
  private static final int SILENCE_SECONDS = 120;

  /** Work on one connection. */
  interface Work<T> {
    T on(Connection connection) throws SQLException;
  }

  /** Reads the present row of a result. */
  interface Reading<T> {
    T from(ResultSet result) throws SQLException;
  }

  private final DatabaseConfig config;
  private final HikariDataSource pool;

  private Database(DatabaseConfig config, HikariDataSource pool) {
    this.config = config;
    this.pool = pool;
  }

  /** Connects, or says in one sentence why that fails. */
  public static Database connect(DatabaseConfig config) {
    HikariConfig pool = new HikariConfig();
    pool.setJdbcUrl(config.url());
    pool.setUsername(config.user());
    pool.setPassword(config.password().reveal().orElseThrow());
    pool.setMaximumPoolSize(CONNECTIONS);
    pool.setMinimumIdle(0);
    pool.setConnectionTimeout(CONNECT_MILLIS);
    pool.addDataSourceProperty("socketTimeout", Integer.toString(SILENCE_SECONDS));
    pool.addDataSourceProperty("ApplicationName", "strikebook");
    try {
      return new Database(config, new HikariDataSource(pool));
    } catch (HikariPool.PoolInitializationException e) {
      String cause = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      throw CommandException.badInput("cannot reach the database " + config + ": " + cause, e);
    } catch (RuntimeException e) {
      // Its message would repeat the URL, which may hold a password.
      throw CommandException.badInput(
          config + " is not a URL such as jdbc:postgresql://HOST:5432/DATABASE");
    }
  }

  <T> T use(Work<T> work) {
    try (Connection connection = pool.getConnection()) {
      return work.on(connection);
    } catch (SQLException e) {
      throw new IllegalStateException("the database " + config + " failed: " + e.getMessage(), e);
    }
  }

  /** Does work in one transaction, which the pool rolls back if the work throws. */
  <T> T transact(Work<T> work) {
    return use(
        connection -> {
          connection.setAutoCommit(false);
          update(connection, "SET LOCAL idle_in_transaction_session_timeout = '10s'");
          T result = work.on(connection);
          connection.commit();
          return result;
        });
  }

  static <T> List<T> select(Connection connection, String sql, Reading<T> reading, Object... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      try (ResultSet result = statement.executeQuery()) {
        List<T> rows = new ArrayList<>();
        while (result.next()) {
          rows.add(reading.from(result));
        }
        return rows;
      }
    }
  }

  static int update(Connection connection, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      return statement.executeUpdate();
    }
  }

  private static void bind(PreparedStatement statement, Object... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }

  @Override
  public void close() {
    pool.close();
  }

  @Override
  public String toString() {
    return config.toString();
  }
}
