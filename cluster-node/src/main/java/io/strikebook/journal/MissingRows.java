package io.strikebook.journal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** Rows that were stored and are gone. Once a node has found that, the whole venue stops. */
final class MissingRows {
  private MissingRows() {}

  /**
   * Notes a loss, and strikes every node off, so that none writes again.
   *
   * @return false if the writer has been struck off, since what it takes for a loss may be news to
   *     it
   */
  static boolean note(Connection connection, String writer, String description)
      throws SQLException {
    Schema.lock(connection);
    String sql = "INSERT INTO damage (description) SELECT ? FROM roster WHERE writer = ? LIMIT 1";
    return ConnectionPool.update(connection, sql, description, writer) > 0
        && ConnectionPool.update(connection, "DELETE FROM roster") > 0;
  }

  /** What to tell the operator of the first loss that has been noted, if any has. */
  static Optional<String> find(Connection connection) throws SQLException {
    String sql = "SELECT description FROM damage ORDER BY found LIMIT 1";
    return ConnectionPool.select(connection, sql, row -> explain(row.getString(1))).stream()
        .findFirst();
  }

  static String explain(String description) {
    return "the journal has lost what was stored: "
        + description
        + ". The venue does not trade on it. If a standby that lagged was promoted, go back to a"
        + " server that has the rows, or restore a backup. To go on without them, check the journal"
        + " with strikebook audit, and if that passes run DELETE FROM damage";
  }
}
