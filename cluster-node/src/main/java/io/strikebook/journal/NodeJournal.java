package io.strikebook.journal;

import io.strikebook.config.ConfigurationException;
import io.strikebook.config.DatabaseConfig;
import java.time.Duration;

/**
 * A running node's ways to the journal. Each has its own connections, so none waits for another.
 */
public record NodeJournal(
    Roster roster,
    JournalWriter writer,
    RecoveryReader recoveries,
    SnapshotWriter snapshots,
    PostgresJournal rows)
    implements AutoCloseable {
  private static final int READERS = 4;
  private static final Duration READ_TIMEOUT = Duration.ofSeconds(5);

  /** Waits for the database, checks it and migrates it. */
  public static NodeJournal open(DatabaseConfig config, JournalListener listener) {
    try (ConnectionPool database = ConnectionPool.awaitPrimary(config)) {
      requireOwnSessions(config, database);
      Schema.prepare(database);
    }
    PrimaryServer primary = new PrimaryServer(config);
    Roster roster = new Roster(primary);
    JournalWriter writer = new JournalWriter(primary, roster, listener);
    return new NodeJournal(
        roster,
        writer,
        new RecoveryReader(primary, writer::reportLoss, listener),
        new SnapshotWriter(primary),
        new PostgresJournal(primary.database(READERS, READ_TIMEOUT, any -> 0)));
  }

  /** A pooler in transaction mode gives two idle connections the same server process. */
  private static void requireOwnSessions(DatabaseConfig config, ConnectionPool first) {
    ConnectionPool.Work<Integer> process =
        connection ->
            ConnectionPool.select(connection, "SELECT pg_backend_pid()", row -> row.getInt(1))
                .get(0);
    try (ConnectionPool second = ConnectionPool.awaitPrimary(config)) {
      if (first.use(process).equals(second.use(process))) {
        throw new ConfigurationException(
            "cannot use the database " + config + ": " + DatabaseException.POOLED);
      }
    } catch (DatabaseException e) {
      throw new ConfigurationException("cannot use the database " + config + ": " + e.reason(), e);
    }
  }

  @Override
  public void close() {
    writer.close();
    recoveries.close();
    snapshots.close();
    rows.close();
    roster.close();
  }
}
