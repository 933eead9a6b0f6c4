package io.strikebook.journal;

import io.strikebook.config.DatabaseConfig;
import java.sql.SQLException;
import java.util.Set;

/** The database failed, or did not answer in time. */
public final class DatabaseException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  static final String POOLED =
      "its connections share sessions, as behind PgBouncer in transaction mode; set pool_mode = session";

  /** A prepared statement is there already, or is not: another client has had the session. */
  private static final Set<String> SHARED_SESSION = Set.of("42P05", "26000");

  private final SQLException failure;

  DatabaseException(DatabaseConfig database, SQLException failure) {
    super("the database " + database + " failed: " + causeOf(failure), failure);
    this.failure = failure;
  }

  /** The cause in one line. */
  String reason() {
    return causeOf(failure);
  }

  boolean hasState(String sqlState) {
    return sqlState.equals(failure.getSQLState());
  }

  /** Whether waiting may cure it. */
  boolean isAbsence() {
    return DatabaseConnector.isAbsence(failure);
  }

  private static String causeOf(SQLException failure) {
    if (SHARED_SESSION.contains(String.valueOf(failure.getSQLState()))) {
      return POOLED;
    }
    return String.valueOf(failure.getMessage())
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("^ERROR: ", "");
  }
}
