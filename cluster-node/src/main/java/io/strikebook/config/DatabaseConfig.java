package io.strikebook.config;

/**
 * How to reach the journal.
 *
 * @param url a PostgreSQL JDBC URL
 */
public record DatabaseConfig(String url, String user, Secret password) {
  /** The URL without its parameters, which may hold a password. */
  @Override
  public String toString() {
    return url.replaceFirst("\\?.*", "");
  }
}
