package io.strikebook.chaos;

import io.strikebook.concurrent.Poll;
import io.strikebook.local.LocalDatabase;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpClient.Version;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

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

  private final FaultContext context;
  private final LocalCluster cluster;
  private final LocalDatabase database;
  private final HttpClient http = HttpClient.newBuilder().version(Version.HTTP_1_1).build();

  DatabaseFaults(FaultContext context) {
    this.context = context;
    this.cluster = context.cluster();
    this.database = cluster.venue.database();
  }

  void kill(FaultRun faultRun) throws IOException, InterruptedException {
    int awayMillis = faultRun.random.nextInt(AWAY_FROM_MILLIS, AWAY_UNTIL_MILLIS);
    TimerProbe.Armed armed = context.timers().arm(cluster.allShards());
    Stopwatch sinceFault =
        faultRun.inject("kill -9 of PostgreSQL, started again " + awayMillis + " ms later");
    database.kill();
    armed.faultInjected();
    LatencyProbe.Sweep sweep = context.probe().sweep();
    Thread.sleep(awayMillis);
    expectNoAnswer(faultRun, sweep);
    database.restart();
    context.awaitRecovery(faultRun, sinceFault, sweep, armed);
    awaitReadiness();
  }

  void killPrimary(FaultRun faultRun) throws IOException, InterruptedException {
    failOver(faultRun, "kill -9 of", database::kill);
  }

  void freezePrimary(FaultRun faultRun) throws IOException, InterruptedException {
    failOver(faultRun, "SIGSTOP to", database::freeze);
  }

  /** Its outage runs from the order to promote. A frozen primary stays so until trading is back. */
  private void failOver(FaultRun faultRun, String signal, FaultContext.Act sinceFault)
      throws IOException, InterruptedException {
    int awayMillis = faultRun.random.nextInt(PROMOTION_FROM_MILLIS, PROMOTION_UNTIL_MILLIS);
    TimerProbe.Armed armed = context.timers().arm(cluster.allShards());
    faultRun.inject(signal + " the primary, and the standby promoted " + awayMillis + " ms later");
    sinceFault.run();
    armed.faultInjected();
    LatencyProbe.Sweep sweep = context.probe().sweep();
    Thread.sleep(awayMillis);
    expectNoAnswer(faultRun, sweep);
    Stopwatch promotion = Stopwatch.start();
    database.promote();
    context.awaitRecovery(faultRun, promotion, sweep, armed);
    awaitReadiness();
    database.addStandby();
  }

  /** Every insert fails, as on a full disk. Its outage runs from the end of that. */
  void refuseWrites(FaultRun faultRun) throws IOException, InterruptedException {
    TimerProbe.Armed armed = context.timers().arm(cluster.allShards());
    Stopwatch sinceFault = faultRun.inject("the journal refuses writes");
    database.execute("ALTER TABLE event_journal ADD CONSTRAINT refusal CHECK (false) NOT VALID");
    LatencyProbe.Sweep sweep;
    try {
      armed.faultInjected();
      sweep = context.probe().sweep();
      List<Integer> ready = nodesThatAre(true);
      while (!ready.isEmpty() && sinceFault.seconds() < NOT_READY_SECONDS) {
        Thread.sleep(LocalCluster.POLL_MILLIS);
        ready = nodesThatAre(true);
      }
      faultRun.check(
          ready.isEmpty(),
          "nodes " + ready + " were still ready after " + NOT_READY_SECONDS + " s");
      faultRun.what =
          "the journal refuses writes until no node is ready, after "
              + ChaosText.seconds(sinceFault.seconds());
      expectNoAnswer(faultRun, sweep);
    } finally {
      database.execute("ALTER TABLE event_journal DROP CONSTRAINT refusal");
    }
    context.awaitRecovery(faultRun, Stopwatch.start(), sweep, armed);
    awaitReadiness();
  }

  void cut(FaultRun faultRun) throws InterruptedException {
    Stopwatch sinceFault = faultRun.inject("all connections to PostgreSQL cut");
    faultRun.check(!database.execute(CUT).isEmpty(), "no connection was found to cut");
    context.awaitRecovery(faultRun, sinceFault, context.probe().sweep());
    awaitReadiness();
  }

  /** A number that every later row of the journal exceeds. */
  long lastRow() {
    return Long.parseLong(
        database.execute("SELECT last_value FROM event_journal_ordering_seq").get(0));
  }

  /** The name that a running node's rows carry. */
  String writerOf(int node) {
    long pid = cluster.venue.process(node).pid();
    return database.execute("SELECT writer FROM roster WHERE pid = " + pid).get(0);
  }

  void awaitStruckOff(String writer) throws InterruptedException {
    Poll.until(
        LocalCluster.POLL_MILLIS,
        () -> !database.execute("SELECT writer FROM roster").contains(writer));
  }

  /** The machines with a row after this one from this writer. */
  List<String> writtenAfter(long row, String writer) {
    return database.execute(
        "SELECT DISTINCT persistence_id FROM event_journal WHERE ordering > %s AND writer = '%s'"
            .formatted(row, writer));
  }

  private static void expectNoAnswer(FaultRun faultRun, LatencyProbe.Sweep sweep) {
    long answered = sweep.answered();
    faultRun.check(answered == 0, answered + " orders were answered that could not be stored");
  }

  /** A node that has ended meanwhile is counted after the fault. */
  private void awaitReadiness() throws InterruptedException {
    Poll.until(
        LocalCluster.POLL_MILLIS,
        () -> nodesThatAre(false).stream().noneMatch(cluster.venue::isRunning));
  }

  private List<Integer> nodesThatAre(boolean ready) throws InterruptedException {
    List<Integer> nodes = new ArrayList<>();
    for (int node = 0; node < LocalCluster.NODES; node++) {
      if (isReady(node) == ready) {
        nodes.add(node);
      }
    }
    return nodes;
  }

  private boolean isReady(int node) throws InterruptedException {
    URI probe = URI.create("http://127.0.0.1:" + cluster.venue.httpPort(node) + "/health/ready");
    try {
      HttpRequest request = HttpRequest.newBuilder(probe).timeout(Duration.ofSeconds(5)).build();
      return http.send(request, BodyHandlers.discarding()).statusCode() == 200;
    } catch (IOException e) {
      return false;
    }
  }
}
