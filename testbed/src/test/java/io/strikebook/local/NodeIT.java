package io.strikebook.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.Secret;
import io.strikebook.config.VenueFile;
import io.strikebook.fixture.Eventually;
import io.strikebook.fixture.KeyStores;
import io.strikebook.fixture.Sql;
import io.strikebook.http.client.ApiClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code node}, set by file and environment, on a PostgreSQL that it did not start. */
class NodeIT {
  private static final String TOKEN = "the-operator-token";

  @TempDir private static Path folder;
  private static EmbeddedDatabase postgres;
  private static VenueFile.Database login;

  private final List<Started> nodes = new ArrayList<>();

  private record Started(Process process, Path output, int httpPort) {
    String printed() throws IOException {
      return Files.readString(output, UTF_8);
    }

    void awaitReady() throws IOException {
      Eventually.isTrue(() -> !process.isAlive() || printed().contains("ready: "));
      assertThat(printed()).contains("ready: ");
    }

    String awaitExit(int status) throws IOException {
      Eventually.isTrue(() -> !process.isAlive());
      assertThat(process.exitValue()).as(printed()).isEqualTo(status);
      return printed();
    }
  }

  @BeforeAll
  static void startPostgres() throws Exception {
    postgres = new EmbeddedDatabase(new DataFolder(folder), LocalVenue.freePorts());
    login = postgres.start();
  }

  @AfterAll
  static void stopPostgres() throws InterruptedException {
    postgres.close();
  }

  @AfterEach
  void killNodes() throws InterruptedException {
    for (Started node : nodes) {
      node.process().destroyForcibly().waitFor();
    }
  }

  @Test
  void aDatabaseThatIsNotDurableIsRefusedUntouched() throws Exception {
    sql("postgres", "CREATE DATABASE lax");
    sql("postgres", "ALTER DATABASE lax SET synchronous_commit = off");
    assertThat(start("lax", "").awaitExit(2))
        .hasLineCount(1)
        .contains("has synchronous_commit off");

    sql("postgres", "ALTER DATABASE lax RESET synchronous_commit");
    try {
      setFsync("off");
      assertThat(start("lax", "").awaitExit(2)).hasLineCount(1).contains("has fsync off");
    } finally {
      setFsync("on");
    }
    assertThat(tables("lax")).isEqualTo("0");
  }

  @Test
  void aDatabaseOfALaterReleaseIsRefusedUntouched() throws Exception {
    sql("postgres", "CREATE DATABASE later");
    sql("later", "CREATE TABLE stored_format AS SELECT 99 AS version");

    assertThat(start("later", "").awaitExit(2)).hasLineCount(1).contains("has stored format 99");
    assertThat(tables("later")).isEqualTo("1");
  }

  @Test
  void aMissingDatabaseGetsOneSentence() throws Exception {
    assertThat(start("absent", "").awaitExit(2))
        .hasLineCount(1)
        .contains("cannot reach the database", "does not exist")
        .doesNotContain(login.password());
  }

  @Test
  void nodesFindEachOtherOverTlsAndKeepASecondClusterOffTheirJournal() throws Exception {
    sql("postgres", "CREATE DATABASE venue");
    Files.writeString(folder.resolve("chain.csv"), "symbol\nABC351221C00010000\n");
    String settings =
        "listing = chain.csv, log.format = json\ncluster.tls { key-store = %s, password = store-password }"
            .formatted(keyStore());
    Started first = start("venue", settings);
    Started second = start("venue", settings);
    first.awaitReady();
    second.awaitReady();
    assertThat(sql("venue", "SELECT count(*) FROM roster")).isEqualTo("2");

    int port = LocalVenue.freePorts();
    Started rival =
        start("venue", "cluster { port = %d, seeds = [\"127.0.0.1:%d\"] }".formatted(port, port));
    assertThat(rival.awaitExit(2)).contains("another cluster", "uses this database");

    first.process().destroy();
    first.awaitExit(0);
    assertThat(
            ApiClient.local(second.httpPort(), TOKEN)
                .book("ABC351221C00010000")
                .get("state")
                .asText())
        .isEqualTo("open");

    sql("venue", "DELETE FROM roster");
    assertThat(second.awaitExit(1)).contains("struck this one off the roster");
  }

  private Started start(String database, String settings) throws IOException {
    int ports = LocalVenue.freePorts();
    Path config = folder.resolve(ports + ".conf");
    Files.writeString(config, "cluster { port = 0, failure-timeout = 20s }\n" + settings);
    Path output = folder.resolve(ports + ".log");
    ProcessBuilder node =
        LocalVenue.command(List.of("node", "--config=" + config))
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    node.environment()
        .putAll(
            Map.of(
                "STRIKEBOOK_DATABASE_URL", url(database),
                "STRIKEBOOK_DATABASE_PASSWORD", login.password(),
                "STRIKEBOOK_OPERATOR_TOKEN", TOKEN,
                "STRIKEBOOK_FIX_PORT", Integer.toString(ports),
                "STRIKEBOOK_HTTP_PORT", Integer.toString(ports + 1)));
    Started started = new Started(node.start(), output, ports + 1);
    nodes.add(started);
    return started;
  }

  private static String keyStore() throws IOException, InterruptedException {
    KeyStores.create(folder.resolve("node.p12"));
    return "node.p12";
  }

  private static void setFsync(String value) throws SQLException {
    sql("postgres", "ALTER SYSTEM SET fsync = " + value);
    sql("postgres", "SELECT pg_reload_conf()");
    Eventually.isTrue(() -> sql("postgres", "SHOW fsync").equals(value));
  }

  private static String tables(String database) throws SQLException {
    return sql(database, "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'");
  }

  private static String url(String database) {
    return login.url().replaceFirst("postgres$", database);
  }

  private static String sql(String database, String sql) {
    return new Sql(new DatabaseConfig(url(database), login.user(), Secret.of(login.password())))
        .run(sql);
  }
}
