package io.strikebook.config;

import java.time.Duration;

/**
 * How to reach the journal.
 *
 * @param url a PostgreSQL JDBC URL, with one host or several
 * @param startTimeout how long a node that is starting waits for the database
 */
public record DatabaseConfig(String url, String user, Secret password, Duration startTimeout) {

  /** For a tool, which does not wait. */
  public DatabaseConfig(String url, String user, Secret password) {
    this(url, user, password, Duration.ZERO);
  }

  /** The URL without its parameters, which may hold a password. */
  @Override
  public String toString() {
    return url.replaceFirst("\\?.*", "");
  }
}
