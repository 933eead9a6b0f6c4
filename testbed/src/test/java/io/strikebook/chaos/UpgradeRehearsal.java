package io.strikebook.chaos;

import static io.strikebook.rawfix.RawFixClient.value;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.access.VenueAccess;
import io.strikebook.audit.JournalAudit;
import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.VenueFile;
import io.strikebook.fixture.Eventually;
import io.strikebook.http.client.ApiClient;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.local.DataFolder;
import io.strikebook.local.LocalVenue;
import io.strikebook.local.StoppedVenue;
import io.strikebook.participants.ParticipantPlan;
import io.strikebook.participants.Participants;
import io.strikebook.rawfix.RawFixClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import quickfix.field.ExecID;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;

/** The upgrade from the last release. {@code testbed/rehearse-upgrade} builds that, and runs it. */
class UpgradeRehearsal {
  private static final String RELEASE = System.getProperty("strikebook.release");
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  private Path folder;

  @Test
  void everyOrderSequenceNumberAndTimerOutlivesTheUpgradeAndAKilledMigration() throws Exception {
    int ports = LocalVenue.freePorts();
    String fixPort = "--fix-port=" + ports;
    String httpPort = "--http-port=" + (ports + 10);
    Path ledgers = folder.resolve("ledgers");
    Process old = release("up", "--supervised", "--nodes=3", fixPort, httpPort);
    try {
      Eventually.isTrue(
          "the release's start",
          TIMEOUT,
          () -> Files.exists(data().resolve(VenueFile.NAME)) || !old.isAlive());
      VenueAccess all = VenueAccess.of(VenueFile.read(data()));
      ApiClient operator =
          ApiClient.local(ports + 10, requireNonNull(VenueFile.read(data()).operatorToken()));
      ApiClient resting = ApiClient.local(ports + 10, all.members().get(5).secret());
      try (Participants participants =
              Participants.start(all.withMembers(5), new ParticipantPlan(1, 50, ledgers));
          UpgradeOrders orders = new UpgradeOrders(all, operator, ledgers)) {
        Eventually.isTrue("trading on the release", TIMEOUT, () -> participants.answered() > 2_000);
        JsonNode openOrders = orders.rest(resting);
        List<JsonNode> books = orders.restingBooks().stream().map(operator::book).toList();
        VenueAccess.Login member = all.members().get(7);
        List<String> reports;
        int nextOut;
        try (RawFixClient client = connect(member, ports)) {
          assertThat(client.logOn(0, "|141=Y")).contains("|35=A|");
          client.send(
              MsgType.ORDER_SINGLE,
              "11=A|55=" + orders.emptyBook() + "|54=1|38=1|40=2|44=0.01|59=3");
          reports = readTwoReports(client);
          nextOut = client.nextOut;
        }

        orders.startTimers();
        old.toHandle().destroy();
        while (!old.waitFor(100, TimeUnit.MILLISECONDS)) {
          orders.startAuction();
        }
        assertThat(old.exitValue()).isZero();
        Instant stopped = Instant.now();
        int crowdsOrders = participants.openOrders();

        killTheMigration();

        try (LocalVenue venue = LocalVenue.start(data(), 3, fixPort, httpPort)) {
          // First, so that nothing but their stored deadlines can have woken these books.
          Map<String, Long> wentOn = orders.awaitTimers(stopped);
          assertThat(wentOn).containsOnlyKeys("auction", "drill", "stop");
          assertThat(resting.get("/orders")).isEqualTo(openOrders);
          assertThat(orders.restingBooks()).map(operator::book).isEqualTo(books);
          try (RawFixClient client = connect(member, ports + 1)) {
            client.nextOut = nextOut;
            assertThat(client.logOn(0, "|141=N")).contains("|35=A|", "|34=4|");
            client.send(MsgType.RESEND_REQUEST, "7=1|16=0");
            assertThat(readTwoReports(client)).isEqualTo(reports);
          }

          long answered = participants.answered();
          Eventually.isTrue(
              "trading on this build", TIMEOUT, () -> participants.answered() > answered + 2_000);
          assertThat(participants.settle(TIMEOUT))
              .as("the members' orders were all found")
              .isTrue();
          assertThat(participants.faults()).isEmpty();
          orders.logOut();
          try (PostgresJournal journal = venue.openJournal()) {
            JournalAudit audit = JournalAudit.run(journal, ledgers, true, (rows, ofRows) -> {});
            assertThat(audit.violations()).isEmpty();
            System.out.printf(
                "Upgraded with %d open orders. Went on: %s. Audited %d rows and %d ledger entries.%n",
                crowdsOrders + openOrders.path("orders").size(),
                wentOn,
                audit.rows(),
                audit.ledgerEntries());
          }
        }
      }
    } finally {
      old.destroy();
    }

    assertThat(release("up", "--supervised", fixPort, httpPort).waitFor()).isEqualTo(2);
    assertThat(folder.resolve("release.log")).content().contains("use a later release");
  }

  /** A lock on the journal holds a new node's migration after it has dropped the old tables. */
  private void killTheMigration() throws Exception {
    try (StoppedVenue stopped = StoppedVenue.open(new DataFolder(data())).orElseThrow();
        Connection holder = connect(stopped.database());
        Connection watcher = connect(stopped.database())) {
      String contents = "SELECT md5(schema_to_xml('public', true, false, '')::text)";
      String before = select(watcher, contents);
      holder.setAutoCommit(false);
      select(holder, "LOCK TABLE event_journal");
      int ports = LocalVenue.freePorts();
      Path config =
          Files.writeString(
              folder.resolve("node.conf"),
              "database { url = \"%s\", password = \"%s\" }, fix.port = %d, http.port = %d, cluster.port = 0"
                  .formatted(
                      stopped.database().url(),
                      stopped.database().password().reveal().orElseThrow(),
                      ports,
                      ports + 1));
      Process node =
          LocalVenue.command(List.of("node", "--config=" + config))
              .redirectErrorStream(true)
              .redirectOutput(folder.resolve("killed.log").toFile())
              .start();
      String halfWay =
          """
          SELECT 1 FROM pg_locks waiting JOIN pg_locks dropped USING (pid)
          WHERE NOT waiting.granted AND dropped.mode = 'AccessExclusiveLock'
            AND dropped.relation = 'shard_journal'::regclass
          """;
      try {
        Eventually.isTrue(
            "the middle of the migration", TIMEOUT, () -> !select(watcher, halfWay).isEmpty());
      } finally {
        node.destroyForcibly().waitFor();
      }
      holder.rollback();

      assertThat(select(watcher, "SELECT max(version) FROM stored_format")).isEqualTo("1");
      assertThat(select(watcher, contents)).isEqualTo(before);
    }
  }

  private static RawFixClient connect(VenueAccess.Login member, int port) throws IOException {
    RawFixClient client = new RawFixClient(member.id(), member.secret());
    client.use(new Socket(InetAddress.getLoopbackAddress(), port));
    return client;
  }

  /** Their sequence numbers and ids. The venue must not ask for anything again meanwhile. */
  private static List<String> readTwoReports(RawFixClient client) {
    List<String> reports = new ArrayList<>();
    while (reports.size() < 2) {
      String message = client.read();
      String type = value(message, MsgType.FIELD);
      assertThat(type).isNotIn("", MsgType.RESEND_REQUEST);
      if (type.equals(MsgType.EXECUTION_REPORT)) {
        reports.add(value(message, MsgSeqNum.FIELD) + " " + value(message, ExecID.FIELD));
      }
    }
    return reports;
  }

  private Process release(String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(requireNonNull(RELEASE, "run testbed/rehearse-upgrade"));
    command.addAll(List.of(arguments));
    command.add("--data=" + data());
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("release.log").toFile())
        .start();
  }

  private Path data() {
    return folder.resolve("data");
  }

  private static Connection connect(DatabaseConfig database) throws SQLException {
    return DriverManager.getConnection(
        database.url(), database.user(), database.password().reveal().orElseThrow());
  }

  private static String select(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
      return result != null && result.next() ? result.getString(1) : "";
    }
  }
}
