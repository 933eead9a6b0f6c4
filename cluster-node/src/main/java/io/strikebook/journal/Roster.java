package io.strikebook.journal;

import io.strikebook.config.ConfigurationException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The nodes that may write to the journal. A node is entered only when all others on the roster are
 * in its own cluster, and stops when it finds itself struck off. So one journal has one cluster.
 * Every write checks the roster, so the database itself refuses a node that has been struck off,
 * even one that was frozen and does not know it yet.
 */
public final class Roster implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(3);

  /** The lock can be had only if its node has no session, and is let go with the statement. */
  private static final String READ =
      """
      SELECT name, NOT pg_try_advisory_xact_lock(hashtextextended(writer, 0)),
        (extract(epoch FROM clock_timestamp() - renewed) * 1000)::bigint
      FROM roster
      """;

  /** Frees whatever those sessions hold. The fence does not depend on it. */
  private static final String END_SESSIONS =
      """
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE application_name IN (SELECT writer FROM roster WHERE name = ANY (?))
        AND usename = current_user AND pid <> pg_backend_pid()
      """;

  /**
   * One node on the roster.
   *
   * @param hasSession whether its session with the database is open; a process that ends loses it
   *     at once. It says nothing of the node that asks
   * @param silentMillis how long ago it last renewed its entry
   */
  public record Entry(String name, boolean hasSession, long silentMillis) {}

  private final ConnectionPool database;
  private final String writer;

  /** For a tool, which is not on the roster itself. */
  public Roster(ConnectionPool database) {
    this.database = database;
    this.writer = "";
  }

  /** For a node, with a session of its own. */
  Roster(PrimaryServer primary) {
    String own = primary.writer;
    String lock = "SELECT pg_advisory_lock_shared(hashtextextended(?, 0))";
    this.writer = own;
    this.database =
        primary.database(
            1,
            TIMEOUT,
            connection -> {
              ConnectionPool.select(connection, lock, row -> 0, own);
              return DurabilitySettings.require(connection);
            });
  }

  /**
   * Enters a node, unless nodes outside its cluster are on the roster.
   *
   * @param cluster the names of its cluster's nodes
   * @return the outsiders; none if the node has been entered
   */
  public List<String> enter(String node, Set<String> cluster, int shardsPerClass) {
    Object known = Stream.concat(cluster.stream(), Stream.of(node)).toArray(String[]::new);
    return database.transact(
        connection -> {
          Schema.lock(connection);
          Schema.requireUsable(database, connection);
          String sql = "SELECT name FROM roster WHERE name <> ALL (?) ORDER BY name";
          List<String> outsiders =
              ConnectionPool.select(connection, sql, row -> row.getString(1), known);
          if (outsiders.isEmpty()) {
            requireSameShards(connection, shardsPerClass);
            ConnectionPool.update(
                connection,
                "INSERT INTO roster VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                node,
                writer,
                ProcessHandle.current().pid(),
                shardsPerClass);
          }
          return outsiders;
        });
  }

  public List<Entry> read() {
    ConnectionPool.Reading<Entry> entry =
        row -> new Entry(row.getString(1), row.getBoolean(2), row.getLong(3));
    return database.use(connection -> ConnectionPool.select(connection, READ, entry));
  }

  /** Renews a node's entry. */
  public void renew(String node) {
    String sql = "UPDATE roster SET renewed = clock_timestamp() WHERE name = ?";
    database.use(connection -> ConnectionPool.update(connection, sql, node));
  }

  /** Commits a change of nothing, for a node that has no entry to show that commits go through. */
  public void testCommit() {
    database.use(
        connection -> ConnectionPool.update(connection, "UPDATE stored_format SET types = types"));
  }

  /** Says which shards a node runs, for the tools that aim faults. */
  public void announce(String node, Set<String> shards) {
    String sql = "UPDATE roster SET shards = ? WHERE name = ?";
    Object names = shards.toArray(String[]::new);
    database.use(connection -> ConnectionPool.update(connection, sql, names, node));
  }

  /**
   * Strikes off a node's rivals, unless it has been struck off itself.
   *
   * @return whether its side lives on
   */
  public boolean winsAgainst(String node, Set<String> rivals) {
    return database.transact(
        connection -> {
          Schema.lock(connection);
          String sql = "SELECT 1 FROM roster WHERE name = ?";
          boolean entered = !ConnectionPool.select(connection, sql, row -> 1, node).isEmpty();
          if (entered) {
            delete(connection, rivals);
          }
          return entered;
        });
  }

  /** Strikes off nodes that have ended or left. */
  public void strikeOff(Set<String> nodes) {
    database.transact(
        connection -> {
          Schema.lock(connection);
          return delete(connection, nodes);
        });
  }

  /** Strikes off every node, for a caller who knows that none runs. */
  public void clear() {
    database.use(connection -> ConnectionPool.update(connection, "DELETE FROM roster"));
  }

  /** Why a node is no longer on the roster, and what to do. */
  public String explainAbsence() {
    return database
        .use(MissingRows::find)
        .orElse("the other nodes have struck this one off the roster; start it again to rejoin");
  }

  /** The process ids of the nodes that last said that they run a shard. */
  public List<Long> processesWith(String shard) {
    String sql = "SELECT pid FROM roster WHERE ? = ANY (shards)";
    return database.use(
        connection -> ConnectionPool.select(connection, sql, row -> row.getLong(1), shard));
  }

  @Override
  public void close() {
    database.close();
  }

  private static int delete(Connection connection, Set<String> nodes) throws SQLException {
    Object names = nodes.toArray(String[]::new);
    ConnectionPool.select(connection, END_SESSIONS, row -> 0, names);
    return ConnectionPool.update(connection, "DELETE FROM roster WHERE name = ANY (?)", names);
  }

  private static void requireSameShards(Connection connection, int own) throws SQLException {
    String sql = "SELECT shards_per_class FROM roster WHERE shards_per_class <> ?";
    List<Integer> others = ConnectionPool.select(connection, sql, row -> row.getInt(1), own);
    if (!others.isEmpty()) {
      throw new ConfigurationException(
          "cluster.shards-per-class is %d here and %d on the running nodes; make it the same, or stop them all first"
              .formatted(own, others.get(0)));
    }
  }
}
