package io.strikebook.journal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** Rows that were stored and are gone. Once a node has found that, the whole venue stops. */
final class Damage {
  private Damage() {}

  /** Notes a loss, and strikes every node off, so that none writes again. */
  static int note(Connection connection, String description) throws SQLException {
    Database.update(connection, "INSERT INTO damage (description) VALUES (?)", description);
    return Database.update(connection, "DELETE FROM roster");
  }

  /** What to tell the operator of the first loss that has been noted, if any has. */
  static Optional<String> find(Connection connection) throws SQLException {
    String sql = "SELECT description FROM damage ORDER BY found LIMIT 1";
    return Database.select(connection, sql, row -> explain(row.getString(1))).stream().findFirst();
  }

  static String explain(String description) {
    return "the journal has lost what was stored: "
        + description
        + ". The venue does not trade on it. If a standby that lagged was promoted, go back to a"
        + " server that has the rows, or restore a backup. To go on without them, check the journal"
        + " with strikebook audit, and if that passes run DELETE FROM damage";
  }
}
