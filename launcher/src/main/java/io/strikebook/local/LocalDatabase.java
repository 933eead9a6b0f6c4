package io.strikebook.local;

import static java.util.Objects.requireNonNull;

import io.strikebook.concurrent.Poll;
import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The PostgreSQL of a {@link LocalVenue}, to be killed, frozen and failed over. With two {@link
 * DatabasePorts} it has a synchronous standby. The data folder's {@code postgres} always leads to
 * the present primary, so nothing can start an old one again.
 */
public final class LocalDatabase {
  private static final long TIMEOUT_SECONDS = 120;
  private static final String OWN_SETTINGS = "postgresql.auto.conf";

  private static final String STANDBY_SETTINGS =
      """
      primary_conninfo = 'host=127.0.0.1 port=%d user=%s password=%s application_name=standby'
      primary_slot_name = 'standby'
      wal_retrieve_retry_interval = '200ms'
      """;

  private record Server(int port, long pid, Path files) {}

  private final DataFolder folder;
  private final VenueFile.Database login;
  private final List<Integer> ports;
  private final List<EmbeddedDatabase> started = new CopyOnWriteArrayList<>();
  private final List<ProcessHandle> frozen = new CopyOnWriteArrayList<>();
  private final Path retired;
  private Server primary;
  private @Nullable Server standby;
  private int standbys;

  LocalDatabase(DataFolder folder, VenueFile.Database login) {
    this.folder = folder;
    this.login = login;
    this.ports = DatabasePorts.in(login.url()).ports();
    this.retired = folder.path().resolve("postgres.retired");
    this.primary = new Server(ports.get(0), login.pid(), folder.postgres());
  }

  boolean wantsStandby() {
    return ports.size() > 1;
  }

  /** Runs a statement on the primary, and gives the first column of any result. */
  public List<String> execute(String sql) {
    try (Connection session = connect()) {
      return execute(session, sql);
    } catch (SQLException e) {
      throw CommandException.failed("cannot query PostgreSQL: " + e.getMessage(), e);
    }
  }

  /** Kills the primary and all its backends, as {@code kill -9} does. */
  public void kill() throws IOException, InterruptedException {
    freeze();
    killFrozen();
  }

  /** Starts a primary that was killed again, on its old port. */
  public void restart() throws IOException, InterruptedException {
    primary = start(primary.port(), primary.files());
  }

  /** Sends all the primary's processes SIGSTOP, so that its connections stay open and silent. */
  public void freeze() throws IOException, InterruptedException {
    ProcessHandle server = ProcessHandle.of(primary.pid()).orElseThrow();
    // The postmaster first, so that it starts no more.
    frozen.add(server);
    Processes.signal("STOP", List.of(server));
    frozen.addAll(server.descendants().toList());
    Processes.signal("STOP", frozen);
  }

  /**
   * Makes the standby the primary, in place of one that has been killed or frozen. It commits by
   * itself until {@link #addStandby} has returned.
   */
  public void promote() throws IOException, InterruptedException {
    Server next = requireNonNull(standby, "there is no standby");
    if (frozen.isEmpty()
        && ProcessHandle.of(primary.pid()).filter(Processes::isRunning).isPresent()) {
      throw new IllegalStateException("the primary still runs; kill it or freeze it first");
    }
    Files.move(folder.postgres().toRealPath(), retired);
    Files.deleteIfExists(folder.postgres());
    Files.createSymbolicLink(folder.postgres(), requireNonNull(next.files().getFileName()));
    primary = next;
    standby = null;
    execute("SELECT pg_promote(false)");
    await("NOT pg_is_in_recovery()", "the standby was not promoted");
  }

  /**
   * Kills a frozen old primary, and makes a standby from a base backup. Returns when that has every
   * commit so far, and each new one waits for it.
   */
  public void addStandby() throws IOException, InterruptedException {
    if (standby != null || !wantsStandby()) {
      throw new IllegalStateException("no port is left for a standby");
    }
    killFrozen();
    Path files;
    do {
      files = folder.path().resolve("postgres-" + ++standbys);
    } while (Files.exists(files));
    if (Files.exists(retired)) {
      Files.move(retired, files);
    }
    backUp(files);
    standby = start(ports.get(1 - ports.indexOf(primary.port())), files);
    String replication = "EXISTS (SELECT FROM pg_stat_replication WHERE %s)";
    await(replication.formatted("state = 'streaming'"), "the standby did not catch up");
    execute("ALTER SYSTEM SET synchronous_standby_names = 'standby'");
    execute("SELECT pg_reload_conf()");
    await(replication.formatted("sync_state = 'sync'"), "the standby did not become synchronous");
    // The checkpointer is what tells the backends to wait, so it must have read the setting too.
    execute("CHECKPOINT");
    String end = execute("SELECT pg_current_wal_flush_lsn()").get(0);
    await(replication.formatted("flush_lsn >= '" + end + "'"), "the standby fell behind");
  }

  /** Ends the processes that a signal to stop would not reach. */
  void killFrozen() throws InterruptedException {
    frozen.forEach(ProcessHandle::destroyForcibly);
    for (ProcessHandle each : frozen) {
      Processes.awaitEnd(each);
    }
    frozen.clear();
  }

  /** Stops the servers, and leaves a primary that starts and commits without a standby. */
  void close() throws InterruptedException {
    for (EmbeddedDatabase server : started) {
      server.close();
    }
    if (wantsStandby() && Files.exists(folder.postgres())) {
      try {
        Files.writeString(folder.postgres().resolve(OWN_SETTINGS), "");
        DataFolder.deleteTree(folder.postgres().resolve("pg_replslot/standby"));
        DataFolder.deleteTree(retired);
        if (standby != null) {
          DataFolder.deleteTree(standby.files());
        }
      } catch (IOException e) {
        throw CommandException.failed("cannot remove the standby: " + e.getMessage(), e);
      }
    }
  }

  private void backUp(Path files) throws IOException {
    try (Connection session = connect()) {
      execute(session, "SELECT pg_create_physical_replication_slot('standby', true)");
      execute(session, "SELECT pg_backup_start('standby', true)");
      new BaseBackup().copy(primary.files(), files);
      Files.writeString(
          files.resolve("backup_label"),
          execute(session, "SELECT labelfile FROM pg_backup_stop(false)").get(0));
    } catch (SQLException e) {
      throw CommandException.failed("cannot back PostgreSQL up: " + e.getMessage(), e);
    }
    Files.setPosixFilePermissions(files, PosixFilePermissions.fromString("rwx------"));
    Files.createFile(files.resolve("standby.signal"));
    DataFolder.writePrivately(
        files.resolve(OWN_SETTINGS),
        STANDBY_SETTINGS.formatted(primary.port(), login.user(), login.password()));
  }

  private Server start(int port, Path files) throws IOException, InterruptedException {
    EmbeddedDatabase server = new EmbeddedDatabase(folder, files.toFile().getName(), port);
    started.add(server);
    return new Server(port, server.start().pid(), files);
  }

  private void await(String condition, String otherwise) throws InterruptedException {
    try (Connection session = connect()) {
      String query = "SELECT 1 WHERE " + condition;
      if (!Poll.until(
          Duration.ofSeconds(TIMEOUT_SECONDS), 20, () -> !execute(session, query).isEmpty())) {
        throw CommandException.failed(otherwise + "; see " + folder.path().resolve("logs"));
      }
    } catch (SQLException e) {
      throw CommandException.failed(otherwise + ": " + e.getMessage(), e);
    }
  }

  private Connection connect() throws SQLException {
    String url = new DatabasePorts(List.of(primary.port())).url();
    return DriverManager.getConnection(
        url + "?socketTimeout=" + TIMEOUT_SECONDS, login.user(), login.password());
  }

  private static List<String> execute(Connection session, String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = session.createStatement()) {
      if (statement.execute(sql)) {
        ResultSet result = statement.getResultSet();
        while (result.next()) {
          values.add(result.getString(1));
        }
      }
    }
    return values;
  }
}
