package io.strikebook.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.strikebook.codec.Codec;
import io.strikebook.config.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Checks a database, and brings it up to this release's format. Nodes of different formats never
 * run together, since the older could not read what the newer writes or sends.
 */
public final class Schema {
  /** The stored format. Version N is reached from the one before it by {@code format-N.sql}. */
  public static final int VERSION = 2;

  /** Taken by whoever changes the format or the roster. */
  private static final long LOCK = 0x5374_7269_6b65L;

  /** A node that has not renewed its entry for so long has stopped, or will be fenced. */
  private static final Duration EXPIRY = Duration.ofSeconds(5);

  /** The version of the tables, and the size of the table of types, which only grows. */
  private record Format(int version, int types) {
    static final Format NONE = new Format(0, 0);
    static final Format OWN = new Format(VERSION, Codec.STANDARD.size());

    @Override
    public String toString() {
      return types == 0 ? Integer.toString(version) : version + "." + types;
    }
  }

  private Schema() {}

  /**
   * Refuses, untouched, a database that is not durable, is damaged, is too new, or is in use by an
   * earlier release. Any other is migrated in one transaction.
   */
  public static void prepare(ConnectionPool database) {
    long giveUpAt = System.nanoTime() + EXPIRY.plusSeconds(1).toNanos();
    try {
      database.use(DurabilitySettings::require);
      while (true) {
        List<String> running = database.transact(connection -> migrate(database, connection));
        if (running.isEmpty()) {
          return;
        }
        if (System.nanoTime() - giveUpAt > 0) {
          throw new ConfigurationException(
              "the nodes %s of an earlier release use the database %s, and cannot read format %s; stop them all, then start this release"
                  .formatted(running, database, Format.OWN));
        }
        ConnectionPool.pause();
      }
    } catch (DatabaseException e) {
      throw new ConfigurationException(
          "cannot use the database " + database + ": " + e.reason(), e);
    }
  }

  /** Refuses a database that holds no journal that this release can read. */
  static void requireReadable(ConnectionPool database) {
    if (database.use(connection -> format(database, connection)).equals(Format.NONE)) {
      throw new ConfigurationException("the database " + database + " holds no Strikebook journal");
    }
  }

  /** Refuses a database that a later release has migrated, or in which a loss has been found. */
  static void requireUsable(ConnectionPool database, Connection connection) throws SQLException {
    format(database, connection);
    Optional<String> damage = MissingRows.find(connection);
    if (damage.isPresent()) {
      throw new ConfigurationException(damage.get());
    }
  }

  /** Keeps all others from changing the format or the roster until the transaction ends. */
  static void lock(Connection connection) throws SQLException {
    ConnectionPool.select(connection, "SELECT pg_advisory_xact_lock(?)", row -> 0, LOCK);
  }

  /** Gives the nodes that stand in the way; none if the database now has this release's format. */
  private static List<String> migrate(ConnectionPool database, Connection connection)
      throws SQLException {
    ConnectionPool.update(connection, "SET LOCAL idle_in_transaction_session_timeout = '10s'");
    lock(connection);
    Format found = format(database, connection);
    if (!found.equals(Format.OWN)) {
      List<String> running = found.equals(Format.NONE) ? List.of() : running(connection);
      if (!running.isEmpty()) {
        return running;
      }
      for (int next = found.version() + 1; next <= VERSION; next++) {
        try (Statement statement = connection.createStatement()) {
          statement.execute(migration(next));
        }
        ConnectionPool.update(connection, "INSERT INTO stored_format (version) VALUES (?)", next);
      }
      String grow = "UPDATE stored_format SET types = ? WHERE version = ?";
      ConnectionPool.update(connection, grow, Format.OWN.types(), VERSION);
      ConnectionPool.update(connection, "DELETE FROM roster");
    }
    requireUsable(database, connection);
    return List.of();
  }

  private static List<String> running(Connection connection) throws SQLException {
    ConnectionPool.update(connection, "LOCK TABLE roster IN EXCLUSIVE MODE");
    String sql =
        "SELECT name FROM roster WHERE renewed > clock_timestamp() - ? * interval '1 second'";
    return ConnectionPool.select(connection, sql, row -> row.getString(1), EXPIRY.toSeconds());
  }

  private static Format format(ConnectionPool database, Connection connection) throws SQLException {
    String absent = "SELECT 1 WHERE to_regclass('stored_format') IS NULL";
    if (!ConnectionPool.select(connection, absent, row -> 1).isEmpty()) {
      return Format.NONE;
    }
    // Format 1 has no column for the types.
    String sql =
        "SELECT version, (to_jsonb(f) ->> 'types')::int FROM stored_format f ORDER BY 1 DESC LIMIT 1";
    Format found =
        ConnectionPool.select(connection, sql, row -> new Format(row.getInt(1), row.getInt(2)))
            .get(0);
    if (found.version() > VERSION || found.types() > Format.OWN.types()) {
      throw new ConfigurationException(
          "the database %s has stored format %s, and this release reads up to %s; use a later release"
              .formatted(database, found, Format.OWN));
    }
    return found;
  }

  private static String migration(int version) {
    try (InputStream file = Schema.class.getResourceAsStream("format-" + version + ".sql")) {
      return new String(requireNonNull(file).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
