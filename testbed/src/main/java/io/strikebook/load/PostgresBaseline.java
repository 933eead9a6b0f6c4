package io.strikebook.load;

import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.local.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What PostgreSQL alone does on the venue's database, by pgbench, with one journal row a commit.
 *
 * @param commitsPerSecond from 16 clients
 * @param commitMillis the mean of one client's
 */
record PostgresBaseline(double commitsPerSecond, double commitMillis) {
  private static final int SECONDS = 8;
  private static final Pattern RATE = Pattern.compile("^tps = ([0-9.]+)", Pattern.MULTILINE);

  private static final String INSERT =
      """
      INSERT INTO pgbench_journal (persistence_id, sequence_number, writer, event_ser_id,
        event_ser_manifest, event_payload)
      VALUES ('client' || :client_id, nextval('pgbench_number'), 'pgbench', 4, '', repeat('x', 200)::bytea);
      """;

  static PostgresBaseline measure(VenueFile.Database login, Path scratch)
      throws IOException, InterruptedException {
    Path script = Files.writeString(scratch.resolve("pgbench.sql"), INSERT);
    try (Connection database =
            DriverManager.getConnection(login.url(), login.user(), login.password());
        Statement sql = database.createStatement()) {
      sql.execute("CREATE TABLE pgbench_journal (LIKE event_journal INCLUDING ALL)");
      sql.execute("CREATE SEQUENCE pgbench_number");
      return new PostgresBaseline(pgbench(login, script, 16), 1e3 / pgbench(login, script, 1));
    } catch (SQLException e) {
      throw CommandException.failed("cannot make pgbench's table: " + e.getMessage(), e);
    }
  }

  private static double pgbench(VenueFile.Database login, Path script, int clients)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
            "pgbench",
            "--no-vacuum",
            "--protocol=prepared",
            "--client=" + clients,
            "--jobs=" + Math.min(2, clients),
            "--time=" + SECONDS,
            "--file=" + script,
            "--username=" + login.user(),
            login.url().substring("jdbc:".length()));
    command.environment().put("PGPASSWORD", login.password());
    String output;
    try {
      output = Processes.run(command);
    } catch (Processes.FailedException e) {
      throw CommandException.failed("pgbench failed: " + e.getMessage(), e);
    } catch (IOException e) {
      throw CommandException.badInput("--pgbench needs PostgreSQL's pgbench on the PATH", e);
    }

    Matcher rate = RATE.matcher(output);
    if (!rate.find()) {
      throw CommandException.failed("pgbench failed: " + output.strip());
    }
    return Double.parseDouble(rate.group(1));
  }
}
