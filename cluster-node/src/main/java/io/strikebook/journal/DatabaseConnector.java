package io.strikebook.journal;

import static java.util.Objects.requireNonNull;

import io.strikebook.config.ConfigurationException;
import io.strikebook.config.DatabaseConfig;
import java.io.IOException;
import java.net.Socket;
import java.net.URL;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Opens connections to the hosts of a URL, one host at a time. The driver's own way has one
 * time-out for all hosts, so a silent first host would leave the others none.
 */
final class DatabaseConnector {
  private static final Pattern URL = Pattern.compile("(jdbc:postgresql://)([^/?]*)(.*)");

  private static final String ONE_HOST_SECONDS = "5";
  private static final String EACH_HOST_SECONDS = "2";

  /**
   * A connection, its socket if the driver took that from {@link PlainSockets}, and its server's
   * timeline.
   */
  record Opened(Connection connection, @Nullable Socket socket, long timeline) {

    /** Ends it at once, even if a read or a write of it is blocked. */
    void abort() {
      try {
        if (socket != null) {
          socket.close();
        }
        connection.abort(Runnable::run);
      } catch (IOException | SQLException e) {
        LoggerFactory.getLogger(DatabaseConnector.class).debug("cannot abort a connection", e);
      }
    }
  }

  private final List<String> urls;
  private final Properties properties = new Properties();
  private final @Nullable PrimaryServer primary;
  private volatile int first;

  /** Without a primary to ask, it takes any server. */
  DatabaseConnector(DatabaseConfig config, @Nullable PrimaryServer primary) {
    Matcher url = URL.matcher(config.url());
    this.urls =
        url.matches()
            ? Stream.of(url.group(2).split(",", -1))
                .map(host -> url.group(1) + host + url.group(3))
                .toList()
            : List.of(config.url());
    try {
      for (String each : urls) {
        DriverManager.getDriver(each);
      }
    } catch (SQLException e) {
      throw new ConfigurationException(
          config + " is not a URL such as jdbc:postgresql://HOST:5432/DATABASE");
    }
    this.primary = primary;
    String seconds = urls.size() == 1 ? ONE_HOST_SECONDS : EACH_HOST_SECONDS;
    properties.setProperty("user", config.user());
    properties.setProperty("password", config.password().reveal().orElseThrow());
    properties.setProperty("ApplicationName", "strikebook");
    properties.setProperty("connectTimeout", seconds);
    properties.setProperty("socketTimeout", seconds);
    properties.setProperty("socketFactory", PlainSockets.class.getName());
    properties.setProperty("tcpKeepAlive", "true");
    properties.setProperty("prepareThreshold", "1");
    // Otherwise a failed write puts its rows into the log.
    properties.setProperty("logServerErrorDetail", "false");
  }

  /** Whether a failure is one that waiting may cure, unlike a wrong password or name. */
  static boolean isAbsence(SQLException failure) {
    String state = String.valueOf(failure.getSQLState());
    return (state.startsWith("08") && !state.equals("08004") && !state.equals("08P01"))
        || state.startsWith("57P")
        || state.startsWith("53");
  }

  Opened open() throws SQLException {
    SQLException failure = null;
    int start = first;
    for (int i = 0; i < urls.size(); i++) {
      int host = (start + i) % urls.size();
      try {
        Opened opened = open(urls.get(host));
        first = host;
        return opened;
      } catch (SQLException e) {
        failure = failure == null || !isAbsence(e) ? e : failure;
      }
    }
    throw requireNonNull(failure);
  }

  boolean isDeposed(Opened opened) {
    return primary != null && primary.isDeposed(opened.timeline());
  }

  /** Has the next host tried first, because the present one has stopped answering. */
  void suspectHost() {
    first = (first + 1) % urls.size();
  }

  private Opened open(String url) throws SQLException {
    Connection connection = DriverManager.getConnection(url, properties);
    Socket socket = PlainSockets.takeLast();
    try {
      long timeline = primary == null ? 0 : primary.admit(connection);
      connection.setNetworkTimeout(Runnable::run, 0);
      return new Opened(connection, socket, timeline);
    } catch (SQLException e) {
      new Opened(connection, socket, 0).abort();
      throw e;
    }
  }
}
