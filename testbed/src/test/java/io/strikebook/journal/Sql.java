package io.strikebook.journal;

import io.strikebook.config.DatabaseConfig;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.awaitility.Awaitility;

/** Runs statements on a database, apart from the code under test. */
record Sql(DatabaseConfig config) {

  /** Gives the first cell of the result, or nothing if there is none. */
  String run(String text) {
    String password = config.password().reveal().orElseThrow();
    try (Connection connection =
            DriverManager.getConnection(config.url(), config.user(), password);
        Statement statement = connection.createStatement()) {
      return statement.execute(text) && statement.getResultSet().next()
          ? String.valueOf(statement.getResultSet().getString(1))
          : "";
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Changes a setting of the server, and waits until new sessions have it. */
  void set(String name, String value) {
    run("ALTER SYSTEM SET " + name + " = '" + value + "'");
    run("SELECT pg_reload_conf()");
    Awaitility.await().until(() -> run("SHOW " + name).equals(value));
  }
}
