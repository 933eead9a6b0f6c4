package io.strikebook.journal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** The settings of PostgreSQL on which a commit's meaning rests. */
final class DurabilitySettings {
  private DurabilitySettings() {}

  /**
   * Refuses a server whose commits a crash or a failover could lose. The session then keeps its
   * {@code synchronous_commit}, whatever a reload of the server's configuration says.
   */
  static String require(Connection connection) throws SQLException {
    String commit = ConnectionPool.setting(connection, "synchronous_commit");
    for (String setting : List.of("fsync", "synchronous_commit")) {
      if (ConnectionPool.setting(connection, setting).equals("off")) {
        throw new SQLException(
            "it has " + setting + " off, so a crash could lose acknowledged orders; turn it on");
      }
    }
    if (commit.equals("local")
        && !ConnectionPool.setting(connection, "synchronous_standby_names").isBlank()) {
      throw new SQLException(
          "it names a synchronous standby but has synchronous_commit = local, so a failover could"
              + " lose acknowledged orders; set synchronous_commit = on");
    }
    String keep = "SELECT set_config('synchronous_commit', ?, false)";
    // Without a standby the two are the same, and "on" stays safe if one is added.
    String kept = commit.equals("local") ? "on" : commit;
    return ConnectionPool.select(connection, keep, row -> row.getString(1), kept).get(0);
  }
}
