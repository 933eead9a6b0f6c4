package io.strikebook.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.audit.StoredRows;
import io.strikebook.checking.Invocation;
import io.strikebook.codec.Codec;
import io.strikebook.config.VenueFile;
import io.strikebook.host.StoredRow;
import io.strikebook.http.client.ApiClient;
import io.strikebook.journal.ConnectionPool;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.journal.Schema;
import io.strikebook.link.Entity;
import io.strikebook.link.Row;
import io.strikebook.link.Step;
import io.strikebook.local.DataFolder;
import io.strikebook.local.EmbeddedDatabase;
import io.strikebook.local.LocalVenue;
import io.strikebook.machine.Address;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Loads each pinned database into PostgreSQL, and opens it with the machines, a node and the tools.
 */
class PinnedDatabaseIT {
  @TempDir static Path folder;
  private static EmbeddedDatabase postgres;
  private static VenueFile.Database server;
  private static final Map<PinnedFiles, VenueFile.Database> LOADED = new HashMap<>();

  @BeforeAll
  static void load() throws Exception {
    postgres =
        new EmbeddedDatabase(new DataFolder(folder.resolve("shared")), LocalVenue.freePorts());
    server = postgres.start();
    for (PinnedFiles pinned : PinnedFiles.all().toList()) {
      LOADED.put(pinned, create("format" + pinned.version()));
      load(LOADED.get(pinned), pinned);
    }
  }

  @AfterAll
  static void stop() throws InterruptedException {
    postgres.close();
  }

  @Test
  void theyHoldEveryKindOfFactAndOfMessageBetweenMachines() throws Exception {
    Set<Class<?>> found = new HashSet<>();
    for (VenueFile.Database login : LOADED.values()) {
      try (PostgresJournal journal = PostgresJournal.open(login.config())) {
        for (Address machine : journal.machines()) {
          StoredRows.of(journal, machine)
              .forEachRemaining(stored -> found.addAll(StoredTypes.in(new Row(stored.steps()))));
          snapshots(login, machine)
              .values()
              .forEach(snapshot -> found.addAll(StoredTypes.in(snapshot)));
        }
      }
    }

    // A type that was added after the pins has a specimen alone.
    int newest = found.stream().mapToInt(StoredTypes::idOf).max().orElseThrow();
    assertThat(found)
        .containsAll(
            StoredTypes.stored().stream()
                .filter(type -> StoredTypes.idOf(type) <= newest)
                .toList());
  }

  @ParameterizedTest
  @MethodSource("io.strikebook.format.PinnedFiles#all")
  void theBooksComeBackFromRowsAloneAndFromEachSnapshot(PinnedFiles pinned) throws Exception {
    VenueFile.Database login = LOADED.get(pinned);
    List<String> fromRows = new ArrayList<>();
    List<String> fromSnapshots = new ArrayList<>();
    try (PostgresJournal journal = PostgresJournal.open(login.config())) {
      for (Address machine : journal.machines()) {
        Map<Long, Step> snapshots = snapshots(login, machine);
        List<StoredRow> rows = journal.read(machine, 1, Integer.MAX_VALUE);
        Entity whole = BookDescriptions.empty(machine);
        for (StoredRow stored : rows) {
          stored.steps().forEach(whole::replay);
          if (snapshots.containsKey(stored.number()) || stored.number() == rows.size()) {
            fromRows.add(BookDescriptions.line(machine, stored.number(), whole));
          }
        }
        snapshots.forEach(
            (number, snapshot) -> {
              Entity resumed = BookDescriptions.empty(machine);
              resumed.replay(snapshot);
              fromSnapshots.add(BookDescriptions.line(machine, number, resumed));
              rows.stream().skip(number).forEach(stored -> stored.steps().forEach(resumed::replay));
              fromSnapshots.add(BookDescriptions.line(machine, rows.size(), resumed));
            });
      }
    }
    List<String> books = Files.readAllLines(pinned.books());
    assertThat(fromRows).containsExactlyInAnyOrderElementsOf(books);
    assertThat(fromSnapshots).hasSizeGreaterThanOrEqualTo(books.size() / 2).isSubsetOf(books);
  }

  @ParameterizedTest
  @MethodSource("io.strikebook.format.PinnedFiles#all")
  void aNodeTakesItUpAndGoesOn(PinnedFiles pinned) throws Exception {
    Path data = folder.resolve("venue" + pinned.version());
    try (EmbeddedDatabase own =
        new EmbeddedDatabase(new DataFolder(data), LocalVenue.freePorts())) {
      load(own.start(), pinned);
    }
    Path listing = Files.writeString(folder.resolve("chain.csv"), "symbol\nABC351221C00010000\n");
    String books = Files.readString(pinned.books());
    try (LocalVenue venue = LocalVenue.start(data, 1, "--listing=" + listing)) {
      ApiClient operator = ApiClient.local(venue.httpPort(0), venue.file().operatorToken());
      List<String> listed = new ArrayList<>();
      operator.get("/classes/XYZ").path("series").forEach(each -> listed.add(each.asText()));
      assertThat(listed).hasSizeGreaterThan(2);
      for (String series : listed) {
        JsonNode book = operator.book(series);
        assertThat(
                books
                    .lines()
                    .filter(line -> line.startsWith("series|" + series))
                    .reduce((a, b) -> b)
                    .orElseThrow())
            .contains(
                "away %s/%s, %s trades, last %s,"
                    .formatted(
                        book.get("awayBid").asText("-"),
                        book.get("awayAsk").asText("-"),
                        book.get("trades"),
                        book.get("last").asText("-")));
      }
      assertThat(operator.open(false).findValuesAsText("session")).contains("regular");
    }
    assertThat(Invocation.of("audit", "--data", data).succeeded()).contains("every check passed");
  }

  @ParameterizedTest
  @MethodSource("io.strikebook.format.PinnedFiles#all")
  void auditAndExportReadItThroughANodesConfiguration(PinnedFiles pinned) throws Exception {
    VenueFile.Database login = LOADED.get(pinned);
    Path config = configOf(login);
    JsonNode audit =
        new ObjectMapper()
            .readTree(
                Invocation.of("audit", "--config", config, "--settled", "--json").succeeded());
    assertThat(audit.get("rows").asText())
        .isEqualTo(sql(login, "SELECT count(*) FROM event_journal"));

    Path trades = folder.resolve(pinned.version() + "-trades.jsonl");
    Invocation.of("export", "trades", "--config", config, "--output", trades)
        .assertEnded(0, "wrote");
    assertThat(
            Files.readAllLines(trades).stream().filter(line -> line.contains("\"type\":\"stock\"")))
        .hasSize(audit.get("reached").path("trades.stock-leg").asInt());
    Invocation.of("export", "orders", "--config", config, "--output", trades)
        .assertEnded(2, "trades.jsonl exists");
  }

  @Test
  void aRowThatCannotBeReadIsNamedAndLeavesNoExport() throws Exception {
    VenueFile.Database copy = copy("damaged");
    sql(
        copy,
        "UPDATE event_journal SET event_payload = substring(event_payload for 9) WHERE persistence_id = 'member|M2' AND sequence_number = 3");
    Path orders = folder.resolve("orders.csv");

    Invocation.of("audit", "--config", configOf(copy)).assertEnded(1, "row 3 of member|M2");
    Invocation.of("export", "orders", "--config", configOf(copy), "--output", orders)
        .assertEnded(1, "row 3 of member|M2");
    assertThat(orders).doesNotExist();
  }

  @Test
  void aRowThatWasDeletedFailsTheAudit() throws Exception {
    VenueFile.Database copy = copy("holed");
    sql(
        copy,
        "DELETE FROM event_journal WHERE persistence_id = 'member|M2' AND sequence_number = 3");

    Invocation audit = Invocation.of("audit", "--config", configOf(copy));
    assertThat(audit.out()).contains("row 3 should come next");
    assertThat(audit.status()).isEqualTo(1);
  }

  @Test
  void aLaterFormatIsRefusedUntouched() throws Exception {
    VenueFile.Database copy = copy("later");
    sql(copy, "INSERT INTO stored_format (version) VALUES (" + (Schema.VERSION + 1) + ")");
    String contents = "SELECT md5(schema_to_xml('public', true, false, '')::text)";
    String before = sql(copy, contents);

    Invocation.of("audit", "--config", configOf(copy)).assertEnded(2, "use a later release");
    try (ConnectionPool database = ConnectionPool.connect(copy.config())) {
      assertThatThrownBy(() -> Schema.prepare(database))
          .hasMessageContaining("use a later release");
    }
    assertThat(sql(copy, contents)).isEqualTo(before);
  }

  @Test
  void aSourceThatHoldsNoJournalGetsOneSentence() throws Exception {
    Path bare = Files.writeString(folder.resolve("bare.conf"), "log.level = warn\n");
    Invocation.of("audit", "--config", configOf(create("empty")))
        .assertEnded(2, "holds no Strikebook journal");
    Invocation.of("audit", "--config", bare).assertEnded(2, "names no database");
    Invocation.of("audit", "--data", folder.resolve("absent")).assertEnded(2, "holds no venue");
    Invocation.of("audit", "--data", folder, "--config", bare).assertEnded(2, "give only one");
    Invocation.of("export", "orders", "--database", "nonsense").assertEnded(2, "is not a URL");
  }

  private static void load(VenueFile.Database database, PinnedFiles pinned)
      throws IOException, SQLException {
    try (InputStream dump = new GZIPInputStream(Files.newInputStream(pinned.database()))) {
      sql(database, new String(dump.readAllBytes(), UTF_8));
    }
  }

  private static VenueFile.Database create(String name) throws SQLException {
    sql(server, "CREATE DATABASE " + name);
    String url = server.url().replaceFirst("/postgres$", "/" + name);
    return new VenueFile.Database(server.pid(), url, server.user(), server.password());
  }

  private static VenueFile.Database copy(String name) throws IOException, SQLException {
    VenueFile.Database copy = create(name);
    load(copy, PinnedFiles.LATEST);
    return copy;
  }

  private static Path configOf(VenueFile.Database database) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "node", ".conf"),
        "database { url = \"%s\", password = \"%s\" }"
            .formatted(database.url(), database.password()));
  }

  private static Map<Long, Step> snapshots(VenueFile.Database login, Address machine)
      throws SQLException {
    Map<Long, Step> snapshots = new TreeMap<>();
    try (Connection connection = connect(login);
        PreparedStatement select =
            connection.prepareStatement(
                "SELECT sequence_number, snapshot_payload FROM snapshot WHERE persistence_id = ?")) {
      select.setString(1, machine.toString());
      try (ResultSet rows = select.executeQuery()) {
        while (rows.next()) {
          snapshots.put(rows.getLong(1), Codec.STANDARD.decode(rows.getBytes(2), Step.class));
        }
      }
    }
    return snapshots;
  }

  /** Runs statements, and gives the first cell of the result, if there is one. */
  private static String sql(VenueFile.Database database, String text) throws SQLException {
    try (Connection connection = connect(database);
        Statement statement = connection.createStatement()) {
      return statement.execute(text) && statement.getResultSet().next()
          ? statement.getResultSet().getString(1)
          : "";
    }
  }

  private static Connection connect(VenueFile.Database database) throws SQLException {
    return DriverManager.getConnection(database.url(), database.user(), database.password());
  }
}
