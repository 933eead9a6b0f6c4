package io.strikebook.journal;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The nodes that may write to the journal. A node is entered only when all others on the roster are
 * in its own cluster, and stops when it finds itself struck off. So one journal has one cluster.
 * The database itself refuses the writes of a node that has been struck off, even one that was
 * frozen and does not know it yet.
 */
public final class Roster {
  /** How often a node renews its entry. */
  public static final Duration RENEWAL = Duration.ofMillis(500);

  /** How long an entry that is not renewed keeps other clusters out. */
  public static final Duration EXPIRY = Duration.ofSeconds(5);

  private static final String FRESH =
      "renewed > clock_timestamp() - interval '" + EXPIRY.toSeconds() + " seconds'";

  private static final String CUT_FENCED =
      """
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND application_name IN (SELECT writer FROM fenced)
      """;

  private final Database database;
  private final String writer = "strikebook " + UUID.randomUUID();

  public Roster(Database database) {
    this.database = database;
  }

  /** The application name that this node's journal connections must carry, to be fenced by. */
  public String writer() {
    return writer;
  }

  /**
   * Enters a node, unless nodes outside its cluster are on the roster.
   *
   * @param cluster the names of its cluster's nodes
   * @param dropExpired whether to strike off outsiders whose entries have expired
   * @return the outsiders; none if the node has been entered
   */
  public List<String> enter(String node, Set<String> cluster, boolean dropExpired) {
    return change(
        connection -> {
          Object known = Stream.concat(cluster.stream(), Stream.of(node)).toArray(String[]::new);
          if (dropExpired) {
            Database.update(
                connection, "DELETE FROM roster WHERE name <> ALL (?) AND NOT " + FRESH, known);
          }
          String sql = "SELECT name FROM roster WHERE name <> ALL (?) ORDER BY name";
          List<String> outsiders = Database.select(connection, sql, row -> row.getString(1), known);
          if (outsiders.isEmpty()) {
            Database.update(
                connection,
                "INSERT INTO roster (name, pid, writer) VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                node,
                ProcessHandle.current().pid(),
                writer);
          }
          return outsiders;
        });
  }

  /** Renews an entry, with the shards that the node runs. False if it has been struck off. */
  public boolean renew(String node, Set<Integer> shards) {
    String sql = "UPDATE roster SET renewed = clock_timestamp(), shards = ? WHERE name = ?";
    int[] numbers = shards.stream().mapToInt(Integer::intValue).toArray();
    return database.use(connection -> Database.update(connection, sql, numbers, node) == 1);
  }

  /**
   * Settles a partition: strikes off a node's rivals, unless it has been struck off itself.
   *
   * @return whether its side lives on
   */
  public boolean prevail(String node, Set<String> rivals) {
    return change(
        connection -> {
          String sql = "SELECT 1 FROM roster WHERE name = ?";
          boolean entered = !Database.select(connection, sql, row -> 1, node).isEmpty();
          if (entered) {
            Object names = rivals.toArray(String[]::new);
            Database.update(connection, "DELETE FROM roster WHERE name = ANY (?)", names);
          }
          return entered;
        });
  }

  public void strikeOff(String node) {
    change(connection -> Database.update(connection, "DELETE FROM roster WHERE name = ?", node));
  }

  /** Strikes off every node, for a caller who knows that none runs. */
  public void clear() {
    database.use(connection -> Database.update(connection, "DELETE FROM roster"));
  }

  /** The process ids of the nodes that lately said that they run a shard. */
  public List<Long> processesWith(int shard) {
    String sql = "SELECT pid FROM roster WHERE ? = ANY (shards) AND " + FRESH;
    return database.use(
        connection -> Database.select(connection, sql, row -> row.getLong(1), shard));
  }

  /**
   * Changes the roster, and then cuts the connections of those struck off. In that order, none of
   * them can connect again in between.
   */
  private <T> T change(Database.Work<T> work) {
    T result =
        database.transact(
            connection -> {
              Database.update(connection, "LOCK TABLE roster IN EXCLUSIVE MODE");
              return work.on(connection);
            });
    database.use(connection -> Database.select(connection, CUT_FENCED, row -> 0));
    return result;
  }
}
