package io.strikebook.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.config.VenueFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandbyIT {
  @Test
  void everyCommitOutlivesTwoFailoversAndTheFolderKeepsTheLastPrimary(@TempDir Path path)
      throws Exception {
    DataFolder folder = new DataFolder(path);
    DatabasePorts ports = DatabasePorts.free(true);
    EmbeddedDatabase first = new EmbeddedDatabase(folder, ports.ports().get(0));
    VenueFile.Database login = first.start();
    LocalDatabase database =
        new LocalDatabase(
            folder,
            new VenueFile.Database(login.pid(), ports.url(), login.user(), login.password()));
    try (first) {
      database.execute("CREATE TABLE numbers AS SELECT 1 AS n");
      database.addStandby();
      assertThatThrownBy(database::promote).hasMessageContaining("the primary still runs");
      database.execute("INSERT INTO numbers VALUES (2)");

      database.freeze();
      database.promote();
      database.execute("INSERT INTO numbers VALUES (3)");
      database.addStandby();
      assertThat(ProcessHandle.of(login.pid()).filter(Processes::isRunning)).isEmpty();
      assertThat(database.execute("SELECT sync_state FROM pg_stat_replication"))
          .containsExactly("sync");
      database.execute("INSERT INTO numbers VALUES (4)");

      database.kill();
      database.promote();
      database.addStandby();
    } finally {
      database.killFrozen();
      database.close();
    }

    try (EmbeddedDatabase alone = new EmbeddedDatabase(folder, Processes.freePort())) {
      LocalDatabase last = new LocalDatabase(folder, alone.start());
      last.execute("INSERT INTO numbers VALUES (5)");
      assertThat(last.execute("SELECT n FROM numbers ORDER BY n"))
          .containsExactly("1", "2", "3", "4", "5");
    }
  }
}
