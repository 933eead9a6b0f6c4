package io.strikebook.journal;

import static java.util.Objects.requireNonNullElse;

import io.strikebook.concurrent.Threads;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores a node's writes, one at a time, each in one round trip. A write that fails, or whose fate
 * is unknown, is made again with the same rows until it is known to be stored. No later one goes
 * first, since it would rest on this one.
 */
public final class JournalWriter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(JournalWriter.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(3);

  /** An idle node tries the journal this often, so that its readiness stays true. */
  private static final long PROBE_SECONDS = 2;

  private static final String UNIQUE_VIOLATION = "23505";
  private static final String STRUCK_OFF = "SB001";
  private static final String ROW_MISSING = "SB002";
  private static final String STORE = "SELECT store_cut(?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";

  private final ConnectionPool database;
  private final String name;
  private final Roster roster;
  private final JournalListener listener;
  private final BlockingQueue<Runnable> jobs = new LinkedBlockingQueue<>();

  /** A row of this node's last commit, and of each other node's that it has heard of since. */
  private final Map<String, RowId> lastRows = new ConcurrentHashMap<>();

  private final Thread thread = Threads.daemon("journal-writer", this::work);
  private volatile boolean writable = true;
  private volatile boolean stopped;

  JournalWriter(PrimaryServer primary, Roster roster, JournalListener listener) {
    this.database = primary.database(1, TIMEOUT, DurabilitySettings::require);
    this.name = primary.writer;
    this.roster = roster;
    this.listener = listener;
  }

  /** Starts to write. The node must be on the roster. */
  public void start() {
    jobs.add(this::probe);
    thread.start();
  }

  /** Stores a write, and then calls back, on the writer's thread. */
  public void write(JournalWrite write, Runnable whenStored) {
    jobs.add(
        () -> {
          Map<String, RowId> checked = new HashMap<>(lastRows);
          if (retryUntilDone(again -> storeOnce(write, checked, again))) {
            if (!write.rows().isEmpty()) {
              // A journal that has this commit has all that came before it.
              checked.forEach(lastRows::remove);
              lastRows.put(name, write.rows().get(0));
            }
            whenStored.run();
          }
        });
  }

  /** This node's name as a writer. */
  public String name() {
    return name;
  }

  /** A row of this node's last commit, if it has made any. */
  public @Nullable RowId lastRow() {
    return lastRows.get(name);
  }

  /**
   * Has all later writes check that another node's row is still there. What that node has sent may
   * rest on it, and a standby that lagged could have been promoted without it.
   */
  public void restOn(String writer, RowId row) {
    lastRows.put(writer, row);
  }

  /** Stops the venue, because a row that was stored is gone. */
  public void reportLoss(String description) {
    jobs.add(() -> stopVenue(description));
  }

  public boolean isWritable() {
    return writable && !stopped;
  }

  @Override
  public void close() {
    stopped = true;
    thread.interrupt();
    database.close();
  }

  private void work() {
    try {
      while (!stopped) {
        requireNonNullElse(jobs.poll(PROBE_SECONDS, TimeUnit.SECONDS), (Runnable) this::probe)
            .run();
      }
    } catch (InterruptedException e) {
      LOG.debug("the writer is closed");
    } catch (RuntimeException | Error e) {
      LOG.error("the journal's writer failed", e);
      stop("this node cannot write, because of " + e + "; start it again to rejoin");
    }
  }

  /** Stores a row, and rolls it back. */
  private void probe() {
    JournalWrite probe =
        new JournalWrite(List.of(new RowId(name(), 1)), List.of(new byte[0]), List.of(), List.of());
    retryUntilDone(
        again ->
            database.use(
                connection -> {
                  connection.setAutoCommit(false);
                  store(connection, probe, new HashMap<>(lastRows));
                  connection.rollback();
                  connection.setAutoCommit(true);
                  return 0;
                }));
  }

  /** Tries until the attempt succeeds, and says whether it did before the node had to stop. */
  private boolean retryUntilDone(Consumer<Boolean> attempt) {
    String cause = "";
    for (int failures = 0; !stopped; failures++) {
      try {
        attempt.accept(failures > 0);
        if (!writable) {
          LOG.warn("the journal takes writes again");
          setWritable(true);
        } else if (failures > 0) {
          LOG.warn("a write failed, and its second try went through: {}", cause);
        }
        return !stopped;
      } catch (DatabaseException e) {
        if (e.hasState(ROW_MISSING)) {
          stopVenue(e.reason());
        } else if (e.hasState(STRUCK_OFF)) {
          stopStruckOff();
        } else {
          cause = String.valueOf(e.getMessage());
          failed(e, failures);
        }
      }
    }
    return false;
  }

  /** One failure may be no more than a lost connection, so the first is followed by no pause. */
  private void failed(DatabaseException failure, int before) {
    listener.writeFailed();
    if (before > 0) {
      if (writable && !stopped) {
        LOG.error(
            "the journal takes no writes, so nothing trades until it does: {}",
            failure.getMessage());
        setWritable(false);
      }
      ConnectionPool.pause();
    }
  }

  private void storeOnce(JournalWrite write, Map<String, RowId> checked, boolean again) {
    try {
      database.use(connection -> store(connection, write, checked));
    } catch (DatabaseException e) {
      if (!e.hasState(UNIQUE_VIOLATION)) {
        throw e;
      }
      if (again && isStored(write)) {
        // An earlier try did commit. This commit comes after it, so a standby that has one has
        // both.
        database.use(connection -> store(connection, JournalWrite.NOTHING, checked));
      } else {
        stop("another node has written for this one's machines; start it again to rejoin");
      }
    }
  }

  /** Stores a write, provided that the rows in {@code byWriter} are still in the journal. */
  private int store(Connection connection, JournalWrite write, Map<String, RowId> byWriter)
      throws SQLException {
    List<RowId> needed = List.copyOf(byWriter.values());
    try (PreparedStatement statement =
        ConnectionPool.prepare(
            connection,
            STORE,
            name,
            RowId.machines(write.rows()),
            RowId.numbers(write.rows()),
            write.payloads().toArray(byte[][]::new),
            RowId.machines(needed),
            RowId.numbers(needed),
            byWriter.keySet().toArray(String[]::new),
            RowId.machines(write.awake()),
            RowId.numbers(write.awake()),
            RowId.machines(write.idle()),
            RowId.numbers(write.idle()))) {
      statement.execute();
      ConnectionPool.requireConfirmed(statement.getWarnings());
    }
    return write.rows().size();
  }

  /** A write is stored whole or not at all, so its first row tells. */
  private boolean isStored(JournalWrite write) {
    RowId row = write.rows().get(0);
    String sql =
        "SELECT 1 FROM event_journal WHERE persistence_id = ? AND sequence_number = ? AND writer = ? AND event_payload = ?";
    return database.use(
        connection ->
            !ConnectionPool.select(
                    connection,
                    sql,
                    any -> 1,
                    row.machine(),
                    row.number(),
                    name,
                    write.payloads().get(0))
                .isEmpty());
  }

  private void stopVenue(String loss) {
    try {
      if (!database.transact(connection -> MissingRows.note(connection, name, loss))) {
        stopStruckOff();
        return;
      }
    } catch (DatabaseException e) {
      LOG.error("cannot tell the other nodes of the loss: {}", e.getMessage());
    }
    stop(MissingRows.explain(loss));
  }

  private void stopStruckOff() {
    try {
      stop(roster.explainAbsence());
    } catch (DatabaseException e) {
      stop("this node has been struck off the roster; start it again to rejoin");
    }
  }

  private void stop(String sentence) {
    stopped = true;
    listener.stopped(sentence);
  }

  private void setWritable(boolean now) {
    writable = now;
    listener.writableChanged(now);
  }
}
