package io.strikebook.journal;

import io.strikebook.codec.Codec;
import io.strikebook.config.DatabaseConfig;
import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Row;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import java.util.List;
import java.util.Locale;

/** Reads the machines' rows by persistence id and number, so that no late commit is skipped. */
public final class PostgresJournal implements Journal, AutoCloseable {
  /** Steps through the primary key from one id to the next, instead of scanning every row. */
  private static final String IDS =
      """
      WITH RECURSIVE ids AS (
        SELECT min(persistence_id) AS id FROM event_journal
        UNION ALL
        SELECT (SELECT min(persistence_id) FROM event_journal WHERE persistence_id > id)
        FROM ids WHERE id IS NOT NULL)
      SELECT id FROM ids WHERE id IS NOT NULL
      """;

  private static final String ROWS =
      """
      SELECT sequence_number, event_payload FROM event_journal
      WHERE persistence_id = ? AND sequence_number >= ? ORDER BY sequence_number LIMIT ?
      """;
  private static final String LAST =
      "SELECT max(sequence_number) FROM event_journal WHERE persistence_id = ?";
  private final ConnectionPool database;

  public PostgresJournal(ConnectionPool database) {
    this.database = database;
  }

  /** Opens the journal of a live or stopped venue, without changing it. */
  public static PostgresJournal open(DatabaseConfig config) {
    ConnectionPool database = ConnectionPool.connect(config);
    try {
      Schema.requireReadable(database);
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
    return new PostgresJournal(database);
  }

  @Override
  public List<StoredRow> read(Address machine, long first, int limit) {
    ConnectionPool.Reading<StoredRow> reading =
        row -> decode(machine, row.getLong(1), row.getBytes(2));
    return database.use(
        connection ->
            ConnectionPool.select(connection, ROWS, reading, machine.toString(), first, limit));
  }

  private static StoredRow decode(Address machine, long number, byte[] bytes) {
    try {
      return new StoredRow(number, steps(bytes));
    } catch (RuntimeException e) {
      throw new IllegalStateException(
          "row %d of %s is damaged, or comes from a later release".formatted(number, machine), e);
    }
  }

  @Override
  public long lastNumber(Address machine) {
    return database.use(
        connection ->
            ConnectionPool.select(connection, LAST, row -> row.getLong(1), machine.toString())
                .get(0));
  }

  @Override
  public List<Address> machines() {
    return database.use(
        connection -> ConnectionPool.select(connection, IDS, row -> address(row.getString(1))));
  }

  /** Decodes a row. In format 1 a row is one bare step. */
  public static List<Step> steps(byte[] payload) {
    Object decoded = Codec.STANDARD.decode(payload, Record.class);
    return decoded instanceof Step step ? List.of(step) : ((Row) decoded).steps();
  }

  /** The machine with a persistence id, which is its address as text. */
  public static Address address(String persistenceId) {
    int bar = persistenceId.indexOf('|');
    return new Address(
        Address.Kind.valueOf(persistenceId.substring(0, bar).toUpperCase(Locale.ROOT)),
        persistenceId.substring(bar + 1));
  }

  @Override
  public void close() {
    database.close();
  }
}
