package io.strikebook.chaos;

import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.machine.Address;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The faults of PostgreSQL, and what only its tables can tell of a node's. */
final class DatabaseFaults {
  private static final int AWAY_FROM_MILLIS = 1_000;
  private static final int AWAY_UNTIL_MILLIS = 8_000;

  private static final String CUT =
      """
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()
      """;

  private final Stage stage;
  private final Rig rig;

  DatabaseFaults(Stage stage) {
    this.stage = stage;
    this.rig = stage.rig();
  }

  void kill(Incident incident) throws IOException, InterruptedException {
    int awayMillis = incident.dice.nextInt(AWAY_FROM_MILLIS, AWAY_UNTIL_MILLIS);
    Timers.Armed armed = stage.timers().arm(rig.shardsOf(rig.anyNode(incident.dice)));
    Stopwatch blow =
        incident.strike("kill -9 of PostgreSQL, started again " + awayMillis + " ms later");
    rig.venue.killDatabase();
    armed.struck();
    Probe.Sweep sweep = stage.probe().sweep();
    Thread.sleep(awayMillis);
    incident.check(
        sweep.answered() == 0, sweep.answered() + " orders were answered without a database");
    rig.venue.startDatabase();
    stage.awaitRecovery(incident, blow, sweep, armed);
  }

  void cut(Incident incident) throws InterruptedException {
    Stopwatch blow = incident.strike("all connections to PostgreSQL cut");
    incident.check(!select(CUT).isEmpty(), "no connection was found to cut");
    stage.probe().sweep().await();
    incident.outageSeconds = blow.seconds();
  }

  /** A number that every later row of the journal exceeds. */
  long lastRow() {
    return Long.parseLong(select("SELECT last_value FROM event_journal_ordering_seq").get(0));
  }

  /** The machines with a row after this one from a writer that was at work before that time. */
  List<Address> writtenAfter(long row, long writerBeforeMillis) {
    // Each life of a machine writes under a name of its own.
    String sql =
        String.format(
            Locale.ROOT,
            """
            SELECT DISTINCT late.persistence_id FROM event_journal late JOIN event_journal early
              ON early.persistence_id = late.persistence_id
              AND early.sequence_number = late.sequence_number - 1 AND early.writer = late.writer
            WHERE late.ordering > %d AND early.write_timestamp <= %d
            """,
            row,
            writerBeforeMillis);
    return select(sql).stream().map(PostgresJournal::address).toList();
  }

  private List<String> select(String sql) {
    VenueFile.Database login = rig.venue.file().database();
    try (Connection connection =
            DriverManager.getConnection(login.url(), login.user(), login.password());
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<String> values = new ArrayList<>();
      while (result.next()) {
        values.add(result.getString(1));
      }
      return values;
    } catch (SQLException e) {
      throw CommandException.failed("cannot query PostgreSQL: " + e.getMessage(), e);
    }
  }
}
