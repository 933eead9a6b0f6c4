package io.strikebook.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.strikebook.concurrent.Poll;
import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.Secret;
import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A data folder's PostgreSQL, on loopback, with a password and with fsync on. A small shell keeps
 * it, and stops it when the pipe from this process closes, even if that is by {@code kill -9}.
 */
public final class EmbeddedDatabase implements AutoCloseable {
  private static final String USER = "strikebook";
  private static final long STOP_SECONDS = 60;

  /** PostgreSQL's own defaults keep fsync and synchronous_commit on, and every node checks them. */
  private static final String SETTINGS =
      "-c listen_addresses=127.0.0.1 -c unix_socket_directories= -c shared_buffers=256MB"
          + " -c max_wal_size=2GB -c max_connections=150 -c log_checkpoints=off"
          + " -c log_min_error_statement=panic";

  /** Its arguments are the binaries' folder, the server's options, its user, and its name. */
  private static final String WRAPPER_SCRIPT =
      """
      trap '' INT HUP TERM PIPE
      if [ ! -d "$4" ]; then
        rm -rf postgres.new
        "$1/initdb" -D postgres.new -U "$3" --pwfile postgres.password -A scram-sha-256 \
          -E UTF8 --locale=C >/dev/null </dev/null || exit
        # A node may connect from a loopback address of its own.
        echo 'host all all 127.0.0.0/8 scram-sha-256' >>postgres.new/pg_hba.conf
        mv postgres.new "$4" || exit
      fi
      for attempt in 1 2 3; do
        if "$1/pg_ctl" start -s -t 600 -D "$4" -l "logs/$4.log" -o "$2" >&2 </dev/null; then
          echo started
          read -r _
          [ -d "$4" ] || exit 0
          exec "$1/pg_ctl" stop -s -m fast -D "$4"
        fi
        sleep 1
      done
      exit 1
      """;

  private final DataFolder folder;
  private final String name;
  private final int port;
  private @Nullable Process wrapper;
  private boolean closed;

  public EmbeddedDatabase(DataFolder folder, int port) {
    this(folder, "postgres", port);
  }

  /** A server with its files and its log under another name. */
  EmbeddedDatabase(DataFolder folder, String name, int port) {
    this.folder = folder;
    this.name = name;
    this.port = port;
  }

  /** Creates the database if need be, and returns once it takes connections. */
  public VenueFile.Database start() throws IOException, InterruptedException {
    Files.createDirectories(folder.path().resolve("logs"));
    folder.createSecrets();
    Path binaries = PostgresBinaries.locate(folder.path());
    stopLeftover();
    if (launch(binaries).inputReader(UTF_8).readLine() == null) {
      throw CommandException.failed(
          "the embedded PostgreSQL did not start%s; see %s"
              .formatted(isRoot() ? " (try an ordinary user)" : "", folder.log(name)));
    }
    DatabaseConfig login = login();
    return new VenueFile.Database(
        Long.parseLong(Files.readAllLines(pidFile()).get(0)),
        login.url(),
        login.user(),
        login.password().reveal().orElseThrow());
  }

  /** How to reach it once it has started. The folder must have its secrets. */
  DatabaseConfig login() throws IOException {
    return new DatabaseConfig(
        new DatabasePorts(List.of(port)).url(),
        USER,
        Secret.of(Files.readString(folder.databasePassword()).strip()));
  }

  private synchronized Process launch(Path binaries) throws IOException {
    if (closed) {
      throw CommandException.failed("the venue was stopped");
    }
    // PostgreSQL will not run as root. In a user namespace of its own, root is nobody.
    List<String> command = new ArrayList<>(isRoot() ? List.of("unshare", "-U") : List.of());
    command.addAll(
        List.of(
            "sh",
            "-c",
            WRAPPER_SCRIPT,
            "keeper",
            binaries.toString(),
            SETTINGS + " -p " + port,
            USER,
            name));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.path().toFile())
            .redirectError(Redirect.appendTo(folder.log(name).toFile()));
    builder.environment().keySet().removeIf(variable -> variable.startsWith("PG"));
    builder.environment().put("LC_ALL", "C");
    wrapper = builder.start();
    return wrapper;
  }

  /** Ends a server that outlived its keeper, or clears away the trace of one that was killed. */
  private void stopLeftover() throws IOException, InterruptedException {
    List<String> lines;
    try {
      lines = Files.readAllLines(pidFile());
    } catch (NoSuchFileException e) {
      return;
    }
    // The first line is the process id, the second the folder, the third the time of the start.
    if (lines.size() > 2 && lines.get(0).matches("[0-9]+") && isOwnFolder(Path.of(lines.get(1)))) {
      Optional<ProcessHandle> server =
          ProcessHandle.of(Long.parseLong(lines.get(0)))
              .filter(process -> isServer(process, Long.parseLong(lines.get(2))));
      server.ifPresent(ProcessHandle::destroy);
      if (!Poll.until(
          Duration.ofSeconds(STOP_SECONDS),
          50,
          () -> server.filter(Processes::isRunning).isEmpty())) {
        throw CommandException.failed(
            "the PostgreSQL of an earlier up, process " + lines.get(0) + ", does not stop; end it");
      }
    }
    Files.deleteIfExists(pidFile());
  }

  /** A copy of a running venue's folder names the original's server, which must be left alone. */
  private boolean isOwnFolder(Path named) throws IOException {
    return !Files.exists(named) || Files.isSameFile(named, folder.path().resolve(name));
  }

  private static boolean isServer(ProcessHandle process, long startSecond) {
    ProcessHandle.Info info = process.info();
    return info.command().filter(command -> command.endsWith("/postgres")).isPresent()
        && info.startInstant()
            .filter(start -> Math.abs(start.getEpochSecond() - startSecond) < STOP_SECONDS)
            .isPresent();
  }

  private Path pidFile() {
    return folder.path().resolve(name).resolve("postmaster.pid");
  }

  private static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }

  @Override
  public synchronized void close() throws InterruptedException {
    closed = true;
    if (wrapper != null) {
      Processes.closeInputAndWait(wrapper, STOP_SECONDS);
    }
  }
}
