package io.strikebook.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.Secret;
import io.strikebook.fixture.Eventually;
import io.strikebook.fixture.Sql;
import io.strikebook.local.DataFolder;
import io.strikebook.local.EmbeddedDatabase;
import io.strikebook.local.LocalVenue;
import io.strikebook.local.Processes;
import io.strikebook.machine.Address;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node's ways to the journal, on a real PostgreSQL that is made to fail. */
class JournalIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final String SERIES = "series|A";
  private static final String WAITING = "FROM pg_stat_activity WHERE wait_event = 'SyncRep'";

  private static EmbeddedDatabase postgres;
  private static DatabaseConfig server;
  private static int databases;

  private final List<Writer> writers = new ArrayList<>();
  private DatabaseConfig config;
  private Sql sql;

  /** A node's journal, and what it has said. */
  private final class Writer implements JournalListener {
    final NodeJournal journal;
    final CompletableFuture<String> end = new CompletableFuture<>();
    final AtomicInteger failures = new AtomicInteger();
    final List<Boolean> writable = new CopyOnWriteArrayList<>();

    Writer(String name, DatabaseConfig login) {
      journal = NodeJournal.open(login, this);
      writers.add(this);
      assertThat(journal.roster().enter(name, Set.of("a", "b"), 6)).isEmpty();
      journal.writer().start();
    }

    CompletableFuture<Boolean> write(String machine, long number) {
      List<RowId> row = List.of(new RowId(machine, number));
      return write(
          new JournalWrite(row, List.of(new byte[] {(byte) number}), List.of(), List.of()));
    }

    CompletableFuture<Boolean> write(JournalWrite write) {
      CompletableFuture<Boolean> stored = new CompletableFuture<>();
      journal.writer().write(write, () -> stored.complete(true));
      return stored;
    }

    void store(String machine, long... numbers) {
      for (long number : numbers) {
        assertThat(write(machine, number)).succeedsWithin(TIMEOUT);
      }
    }

    String awaitEnd() {
      return end.orTimeout(TIMEOUT.toSeconds(), TimeUnit.SECONDS).join();
    }

    @Override
    public void writeFailed() {
      failures.incrementAndGet();
    }

    @Override
    public void writableChanged(boolean now) {
      writable.add(now);
    }

    @Override
    public void stopped(String sentence) {
      end.complete(sentence);
    }
  }

  @BeforeAll
  static void startPostgres(@TempDir Path folder) throws Exception {
    postgres = new EmbeddedDatabase(new DataFolder(folder), LocalVenue.freePorts());
    server = postgres.start().config();
  }

  @AfterAll
  static void stopPostgres() throws InterruptedException {
    postgres.close();
  }

  @BeforeEach
  void createDatabase() {
    String name = "venue" + ++databases;
    new Sql(server).run("CREATE DATABASE " + name);
    config = withUrl(server.url().replaceFirst("postgres$", name));
    sql = new Sql(config);
  }

  @AfterEach
  void closeWriters() {
    writers.forEach(writer -> writer.journal.close());
  }

  @Test
  void aNodeThatIsStruckOffWritesNothingWhateverItsRoleAndApplicationName() {
    Writer winner = new Writer("a", config);
    sql.run(
        "CREATE ROLE other LOGIN PASSWORD 'x'; GRANT pg_read_all_data, pg_write_all_data TO other");
    Writer loser =
        new Writer(
            "b",
            new DatabaseConfig(config.url() + "?ApplicationName=mine", "other", Secret.of("x")));
    loser.store(SERIES, 1);

    assertThat(winner.journal.roster().winsAgainst("a", Set.of("b"))).isTrue();
    assertThat(loser.journal.roster().winsAgainst("b", Set.of("a"))).isFalse();
    CompletableFuture<Boolean> late = loser.write(SERIES, 2);

    assertThat(loser.awaitEnd()).contains("struck this one off");
    assertThat(late).isNotDone();
    winner.store(SERIES, 2);
  }

  @Test
  void aNodeThatHasEndedHasNoSession() {
    Roster roster = new Writer("a", config).journal.roster();
    Writer other = new Writer("b", config);
    Callable<Boolean> hasSession =
        () ->
            roster.read().stream()
                .anyMatch(entry -> entry.name().equals("b") && entry.hasSession());
    Eventually.isTrue(hasSession);

    other.journal.close();

    Eventually.isTrue(() -> !hasSession.call());
  }

  @Test
  void aJournalThatRefusesWritesIsNoticedWhileIdleAndResumesUnaided() {
    Writer writer = new Writer("a", config);
    sql.run("ALTER TABLE event_journal ADD CONSTRAINT full_disk CHECK (false) NOT VALID");
    Eventually.isTrue(() -> !writer.journal.writer().isWritable());
    CompletableFuture<Boolean> stored = writer.write(SERIES, 1);

    sql.run("ALTER TABLE event_journal DROP CONSTRAINT full_disk");

    assertThat(stored).succeedsWithin(TIMEOUT);
    assertThat(writer.writable).containsExactly(false, true);
    assertThat(sql.run("SELECT count(*) FROM event_journal")).isEqualTo("1");
  }

  @Test
  void aCommitWhoseWaitForTheStandbyIsCancelledDoesNotCountUntilALaterOneIsConfirmed() {
    Writer writer = new Writer("a", config);
    writer.store(SERIES, 1);
    CompletableFuture<Boolean> stored;
    sql.set("synchronous_standby_names", "absent");
    try {
      // The setting takes effect in the background, so a first commit may still get through.
      Eventually.isTrue(this::commitsWait);
      stored = writer.write(SERIES, 2);
      Eventually.isTrue(this::cancelsAWait);
      Eventually.isTrue(() -> sql.run("SELECT count(*) FROM event_journal").equals("2"));
      Eventually.isTrue(
          () -> writer.failures.get() > 0 && !sql.run("SELECT pid " + WAITING).isEmpty());
      assertThat(stored).isNotDone();
    } finally {
      sql.set("synchronous_standby_names", "");
    }
    assertThat(stored).succeedsWithin(TIMEOUT);
    assertThat(sql.run("SELECT count(*) FROM event_journal")).isEqualTo("2");
  }

  @Test
  void aStandbyThatCommitsDoNotWaitForIsRefused() {
    sql.run("ALTER DATABASE venue" + databases + " SET synchronous_commit = local");
    sql.set("synchronous_standby_names", "absent");
    try {
      assertThatThrownBy(() -> new Writer("a", config))
          .hasMessageContaining("synchronous_commit = local");
    } finally {
      sql.set("synchronous_standby_names", "");
    }
  }

  @Test
  void aSilentHostIsPassedOverAndAReadOnlyServerIsNotTaken() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      String hosts = "//127.0.0.1:" + silent.getLocalPort() + ",";
      try (ConnectionPool database =
          ConnectionPool.awaitPrimary(withUrl(config.url().replace("//", hosts)))) {
        Schema.prepare(database);
      }
    }
    assertThat(sql.run("SELECT max(version) FROM stored_format")).isEqualTo("2");

    sql.run("ALTER DATABASE venue" + databases + " SET default_transaction_read_only = on");
    assertThatThrownBy(() -> ConnectionPool.awaitPrimary(config)).hasMessageContaining("read-only");
  }

  @Test
  void aWriteToAServerThatHasStoppedReadingTimesOut() throws Exception {
    Object large = new byte[32 << 20];
    try (ConnectionPool database =
        new ConnectionPool(config, null, 1, Duration.ofSeconds(2), any -> 0)) {
      String pid =
          database.use(
              connection ->
                  ConnectionPool.select(
                          connection, "SELECT pg_backend_pid()", row -> row.getString(1))
                      .get(0));
      List<ProcessHandle> backend = List.of(ProcessHandle.of(Long.parseLong(pid)).orElseThrow());
      Processes.signal("STOP", backend);
      try {
        assertThatThrownBy(
                () ->
                    database.use(
                        connection ->
                            ConnectionPool.select(connection, "SELECT length(?)", row -> 0, large)))
            .hasMessageContaining("no answer in 2 s");
      } finally {
        Processes.signal("CONT", backend);
      }
    }
  }

  @Test
  void nothingIsWrittenPastALostRowAndNoNodeGoesOnOrStarts() {
    Writer writer = new Writer("a", config);
    Writer other = new Writer("b", config);
    writer.store(SERIES, 1, 2);
    writer.store("series|B", 1);
    sql.run("DELETE FROM event_journal WHERE sequence_number = 2");

    CompletableFuture<Boolean> next = writer.write(SERIES, 3);

    assertThat(List.of(writer.awaitEnd(), other.awaitEnd()))
        .allSatisfy(
            said -> assertThat(said).contains("row 2 of series|A is missing", "restore a backup"));
    assertThat(next).isNotDone();
    assertThat(sql.run("SELECT max(sequence_number) FROM event_journal")).isEqualTo("1");
    assertThatThrownBy(() -> new Writer("a", config)).hasMessageContaining("row 2 of series|A");

    sql.run("DELETE FROM damage");
    new Writer("a", config).store(SERIES, 2);
  }

  @Test
  void nothingIsWrittenThatRestsOnAnotherNodesLostRow() {
    Writer sender = new Writer("a", config);
    Writer receiver = new Writer("b", config);
    sender.store(SERIES, 1);
    sender.journal.close();
    receiver
        .journal
        .writer()
        .restOn(sender.journal.writer().name(), sender.journal.writer().lastRow());
    // The row is lost, and another node has since written a different one in its place.
    sql.run("UPDATE event_journal SET writer = 'another'");

    CompletableFuture<Boolean> effect = receiver.write("member|M", 1);

    assertThat(receiver.awaitEnd()).contains("row 1 of series|A is missing");
    assertThat(effect).isNotDone();
  }

  @Test
  void aSecondWriterOfOneRowStops() {
    new Writer("a", config).store(SERIES, 1);
    Writer second = new Writer("b", config);

    CompletableFuture<Boolean> same = second.write(SERIES, 1);

    assertThat(second.awaitEnd()).contains("another node has written");
    assertThat(same).isNotDone();
  }

  @Test
  void aNodesOwnEarlierRowDoesNotPassForItsPresentWrite() {
    Writer writer = new Writer("a", config);
    writer.store(SERIES, 1);

    CompletableFuture<Boolean> same = writer.write(SERIES, 1);

    assertThat(writer.awaitEnd()).contains("has written");
    assertThat(same).isNotDone();
  }

  @Test
  void aNodeThatIsStruckOffCannotStopTheVenue() {
    Writer writer = new Writer("a", config);
    Writer struck = new Writer("b", config);
    writer.journal.roster().winsAgainst("a", Set.of("b"));

    struck.journal.writer().reportLoss("news of a later life");

    assertThat(struck.awaitEnd()).contains("struck");
    writer.store(SERIES, 1);
  }

  @Test
  void aRecoveryStartsAtTheLastSnapshotAndRefusesAGap() throws Exception {
    Writer writer = new Writer("a", config);
    writer.store(SERIES, 1, 2, 3, 4, 5);
    writer.journal.snapshots().store(new RowId(SERIES, 1), () -> new byte[] {11});
    writer.journal.snapshots().store(new RowId(SERIES, 2), () -> new byte[] {12});
    Eventually.isTrue(
        () -> sql.run("SELECT array_agg(sequence_number) FROM snapshot").equals("{2}"));

    RecoveryData found = writer.journal.recoveries().read(SERIES).get();
    assertThat(found.snapshot()).containsExactly(12);
    assertThat(found.rows()).containsExactly(new byte[] {3}, new byte[] {4}, new byte[] {5});
    assertThat(found.lastRow()).isEqualTo(5);

    sql.run("DELETE FROM event_journal WHERE sequence_number = 4");
    CompletableFuture<RecoveryData> holed = writer.journal.recoveries().read(SERIES);
    assertThat(writer.awaitEnd()).contains("row 4 of series|A is missing");
    assertThat(holed).isNotDone();
  }

  @Test
  void aLateWordThatAMachineIsIdleLeavesItsLaterTimerAlone() {
    Writer writer = new Writer("a", config);
    writer.store(SERIES, 1);
    List<RowId> second = List.of(new RowId(SERIES, 2));
    writer.write(new JournalWrite(second, List.of(new byte[0]), second, List.of())).join();

    writer
        .write(new JournalWrite(List.of(), List.of(), List.of(), List.of(new RowId(SERIES, 1))))
        .join();
    assertThat(writer.journal.recoveries().awake()).containsExactly(Address.series("A"));

    writer.write(new JournalWrite(List.of(), List.of(), List.of(), second)).join();
    assertThat(writer.journal.recoveries().awake()).isEmpty();
  }

  @Test
  void nodesOfDifferentFormatsOrShardsNeverRunTogether() {
    Writer running = new Writer("a", config);
    assertThatThrownBy(() -> running.journal.roster().enter("b", Set.of("a"), 7))
        .hasMessageContaining("cluster.shards-per-class is 7 here and 6");

    sql.run("UPDATE stored_format SET types = types + 1");
    assertThatThrownBy(() -> new Writer("b", config)).hasMessageContaining("use a later release");

    sql.run("UPDATE stored_format SET types = types - 2");
    sql.run("UPDATE roster SET renewed = now() + interval '1 hour'");
    assertThatThrownBy(() -> new Writer("b", config))
        .hasMessageContaining("[a] of an earlier release");

    sql.run("UPDATE roster SET renewed = now() - interval '1 hour'");
    new Writer("b", config).store(SERIES, 1);
    assertThat(running.awaitEnd()).contains("struck");
  }

  private boolean commitsWait() {
    CompletableFuture<String> commit =
        CompletableFuture.supplyAsync(() -> sql.run("UPDATE roster SET pid = pid + 1"));
    Eventually.isTrue(() -> commit.isDone() || !sql.run("SELECT pid " + WAITING).isEmpty());
    boolean waits = cancelsAWait();
    commit.join();
    return waits;
  }

  private boolean cancelsAWait() {
    return sql.run("SELECT bool_or(pg_cancel_backend(pid)) " + WAITING).equals("t");
  }

  private static DatabaseConfig withUrl(String url) {
    return new DatabaseConfig(url, server.user(), server.password());
  }
}
