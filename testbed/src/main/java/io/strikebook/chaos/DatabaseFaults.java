package io.strikebook.chaos;

import io.strikebook.journal.PostgresJournal;
import io.strikebook.local.LocalDatabase;
import io.strikebook.machine.Address;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpClient.Version;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The faults of PostgreSQL, and what only its tables can tell of a node's. */
final class DatabaseFaults {
  private static final int AWAY_FROM_MILLIS = 1_000;
  private static final int AWAY_UNTIL_MILLIS = 8_000;

  /** The time that a failover manager takes to give the primary up. */
  private static final int PROMOTION_FROM_MILLIS = 200;

  private static final int PROMOTION_UNTIL_MILLIS = 2_000;
  private static final int NOT_READY_SECONDS = 10;

  private static final String CUT =
      """
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()
      """;

  private final Stage stage;
  private final Rig rig;
  private final LocalDatabase database;
  private final HttpClient http = HttpClient.newBuilder().version(Version.HTTP_1_1).build();

  DatabaseFaults(Stage stage) {
    this.stage = stage;
    this.rig = stage.rig();
    this.database = rig.venue.database();
  }

  void kill(Incident incident) throws IOException, InterruptedException {
    int awayMillis = incident.dice.nextInt(AWAY_FROM_MILLIS, AWAY_UNTIL_MILLIS);
    Timers.Armed armed = stage.timers().arm(rig.shardsOf(rig.anyNode(incident.dice)));
    Stopwatch blow =
        incident.strike("kill -9 of PostgreSQL, started again " + awayMillis + " ms later");
    database.kill();
    armed.struck();
    Probe.Sweep sweep = stage.probe().sweep();
    Thread.sleep(awayMillis);
    expectNoAnswer(incident, sweep);
    database.restart();
    stage.awaitRecovery(incident, blow, sweep, armed);
    awaitReadiness();
  }

  void killPrimary(Incident incident) throws IOException, InterruptedException {
    failOver(incident, "kill -9 of", database::kill);
  }

  void freezePrimary(Incident incident) throws IOException, InterruptedException {
    failOver(incident, "SIGSTOP to", database::freeze);
  }

  /** Its outage runs from the order to promote. A frozen primary stays so until trading is back. */
  private void failOver(Incident incident, String signal, Stage.Act blow)
      throws IOException, InterruptedException {
    int awayMillis = incident.dice.nextInt(PROMOTION_FROM_MILLIS, PROMOTION_UNTIL_MILLIS);
    Timers.Armed armed = stage.timers().arm(rig.shardsOf(rig.anyNode(incident.dice)));
    incident.strike(signal + " the primary, and the standby promoted " + awayMillis + " ms later");
    blow.run();
    armed.struck();
    Probe.Sweep sweep = stage.probe().sweep();
    Thread.sleep(awayMillis);
    expectNoAnswer(incident, sweep);
    Stopwatch promotion = Stopwatch.start();
    database.promote();
    stage.awaitRecovery(incident, promotion, sweep, armed);
    awaitReadiness();
    database.addStandby();
  }

  /** Every insert fails, as on a full disk. Its outage runs from the end of that. */
  void refuseWrites(Incident incident) throws IOException, InterruptedException {
    Timers.Armed armed = stage.timers().arm(rig.shardsOf(rig.anyNode(incident.dice)));
    Stopwatch blow = incident.strike("the journal refuses writes");
    database.execute("ALTER TABLE event_journal ADD CONSTRAINT refusal CHECK (false) NOT VALID");
    Probe.Sweep sweep;
    try {
      armed.struck();
      sweep = stage.probe().sweep();
      List<Integer> ready = nodesThatAre(true);
      while (!ready.isEmpty() && blow.seconds() < NOT_READY_SECONDS) {
        Thread.sleep(Rig.POLL_MILLIS);
        ready = nodesThatAre(true);
      }
      incident.check(
          ready.isEmpty(),
          "nodes " + ready + " were still ready after " + NOT_READY_SECONDS + " s");
      incident.what =
          "the journal refuses writes until no node is ready, after "
              + ChaosText.seconds(blow.seconds());
      expectNoAnswer(incident, sweep);
    } finally {
      database.execute("ALTER TABLE event_journal DROP CONSTRAINT refusal");
    }
    stage.awaitRecovery(incident, Stopwatch.start(), sweep, armed);
    awaitReadiness();
  }

  void cut(Incident incident) throws InterruptedException {
    Stopwatch blow = incident.strike("all connections to PostgreSQL cut");
    incident.check(!database.execute(CUT).isEmpty(), "no connection was found to cut");
    stage.probe().sweep().await();
    incident.outageSeconds = blow.seconds();
    awaitReadiness();
  }

  /** A number that every later row of the journal exceeds. */
  long lastRow() {
    return Long.parseLong(
        database.execute("SELECT last_value FROM event_journal_ordering_seq").get(0));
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
    return database.execute(sql).stream().map(PostgresJournal::address).toList();
  }

  private static void expectNoAnswer(Incident incident, Probe.Sweep sweep) {
    long answered = sweep.answered();
    incident.check(answered == 0, answered + " orders were answered that could not be stored");
  }

  /** A node that has ended meanwhile is counted after the fault. */
  private void awaitReadiness() throws InterruptedException {
    while (nodesThatAre(false).stream().anyMatch(rig.venue::isRunning)) {
      Thread.sleep(Rig.POLL_MILLIS);
    }
  }

  private List<Integer> nodesThatAre(boolean ready) throws InterruptedException {
    List<Integer> nodes = new ArrayList<>();
    for (int node = 0; node < Rig.NODES; node++) {
      if (isReady(node) == ready) {
        nodes.add(node);
      }
    }
    return nodes;
  }

  private boolean isReady(int node) throws InterruptedException {
    URI probe = URI.create("http://127.0.0.1:" + rig.venue.httpPort(node) + "/health/ready");
    try {
      HttpRequest request = HttpRequest.newBuilder(probe).timeout(Duration.ofSeconds(5)).build();
      return http.send(request, BodyHandlers.discarding()).statusCode() == 200;
    } catch (IOException e) {
      return false;
    }
  }
}
