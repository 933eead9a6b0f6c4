package io.strikebook.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.strikebook.exit.CommandException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Checks a database, and brings its tables up to this release's stored format. */
public final class Schema {
  /** The stored format. Version N is reached from the one before it by {@code format-N.sql}. */
  public static final int VERSION = 1;

  private static final long MIGRATION_LOCK = 0x5374_7269_6b65L;

  private Schema() {}

  /** Refuses a database that is not durable or is too new, untouched; migrates any other. */
  public static void prepare(Database database) {
    try {
      database.transact(
          connection -> {
            requireDurable(database, connection);
            Database.select(
                connection, "SELECT pg_advisory_xact_lock(?)", row -> 0, MIGRATION_LOCK);
            for (int next = version(database, connection) + 1; next <= VERSION; next++) {
              Database.update(connection, migration(next));
              Database.update(connection, "INSERT INTO stored_format (version) VALUES (?)", next);
            }
            return VERSION;
          });
    } catch (IllegalStateException e) {
      throw CommandException.badInput("cannot prepare the tables: " + e.getMessage(), e);
    }
  }

  /** Refuses a database that holds no journal that this release can read. */
  static void requireReadable(Database database) {
    if (database.use(connection -> version(database, connection)) == 0) {
      throw CommandException.badInput("the database " + database + " holds no Strikebook journal");
    }
  }

  private static void requireDurable(Database database, Connection connection) throws SQLException {
    for (String setting : List.of("fsync", "synchronous_commit")) {
      if (Database.select(connection, "SELECT current_setting(?)", row -> row.getString(1), setting)
          .contains("off")) {
        throw CommandException.badInput(
            "the database %s has %s off, so a crash could lose acknowledged orders; turn it on"
                .formatted(database, setting));
      }
    }
  }

  private static int version(Database database, Connection connection) throws SQLException {
    String absent = "SELECT 1 WHERE to_regclass('stored_format') IS NULL";
    if (!Database.select(connection, absent, row -> 1).isEmpty()) {
      return 0;
    }
    int version =
        Database.select(connection, "SELECT max(version) FROM stored_format", row -> row.getInt(1))
            .get(0);
    if (version > VERSION) {
      throw CommandException.badInput(
          "the database %s has stored format %d, and this release reads up to %d; use a later release"
              .formatted(database, version, VERSION));
    }
    return version;
  }

  private static String migration(int version) {
    try (InputStream file = Schema.class.getResourceAsStream("format-" + version + ".sql")) {
      return new String(requireNonNull(file).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
