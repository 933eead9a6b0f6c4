package io.strikebook.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.config.VenueFile;
import io.strikebook.local.DataFolder;
import io.strikebook.local.EmbeddedDatabase;
import io.strikebook.local.LocalVenue;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FenceIT {
  @Test
  void aNodeThatIsStruckOffLosesItsConnectionsAndGetsNoNewOne(@TempDir Path folder)
      throws Exception {
    try (EmbeddedDatabase postgres =
        new EmbeddedDatabase(new DataFolder(folder), LocalVenue.freePorts())) {
      VenueFile.Database login = postgres.start();
      try (Database database = Database.connect(login.config())) {
        Schema.prepare(database);
        Roster winner = new Roster(database);
        Roster loser = new Roster(database);
        try (Connection winning = connect(login, winner);
            Connection losing = connect(login, loser)) {
          assertThat(winner.enter("winner", Set.of(), false)).isEmpty();
          assertThat(loser.enter("loser", Set.of("winner"), false)).isEmpty();
          admit(losing);

          assertThat(winner.prevail("winner", Set.of("loser"))).isTrue();

          assertThat(loser.prevail("loser", Set.of("winner"))).isFalse();
          assertThat(losing.isValid(0)).isFalse();
          admit(winning);
        }
        try (Connection again = connect(login, loser)) {
          assertThatThrownBy(() -> admit(again)).hasMessageContaining("struck off");
        }
      }
    }
  }

  private static Connection connect(VenueFile.Database login, Roster roster) throws SQLException {
    Connection connection =
        DriverManager.getConnection(login.url(), login.user(), login.password());
    connection.setClientInfo("ApplicationName", roster.writer());
    return connection;
  }

  private static void admit(Connection connection) throws SQLException {
    Database.select(connection, "SELECT admit_writer()", row -> 0);
  }
}
