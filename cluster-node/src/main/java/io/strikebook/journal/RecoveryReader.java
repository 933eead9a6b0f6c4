package io.strikebook.journal;

import static java.util.Objects.requireNonNull;

import io.strikebook.concurrent.Threads;
import io.strikebook.machine.Address;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the snapshots and later rows of all the machines that are waiting to recover, with one
 * query. It tries until the database answers, and refuses a journal with a gap.
 */
public final class RecoveryReader implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RecoveryReader.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final int MAX_MACHINES = 512;

  /** The row at which the snapshot was taken is read too, to see that it is there. */
  private static final String READ =
      """
      SELECT id, found.* FROM unnest(?::text[]) AS id
      LEFT JOIN LATERAL (
        SELECT sequence_number, snapshot_payload FROM snapshot WHERE persistence_id = id
        ORDER BY sequence_number DESC LIMIT 1) AS last ON true
      CROSS JOIN LATERAL (
        SELECT -last.sequence_number, last.snapshot_payload WHERE last.sequence_number > 0
        UNION ALL
        SELECT sequence_number, event_payload FROM event_journal
        WHERE persistence_id = id AND sequence_number >= coalesce(last.sequence_number, 1)) AS found
      """;

  private record Request(String machine, CompletableFuture<RecoveryData> recovery) {}

  private final ConnectionPool database;
  private final Consumer<String> losses;
  private final BlockingQueue<Request> waiting = new LinkedBlockingQueue<>();
  private final Thread thread = Threads.daemon("journal-recovery", this::work);

  /** A gap is described to {@code losses}, and its machine never recovers. */
  RecoveryReader(PrimaryServer primary, Consumer<String> losses, JournalListener listener) {
    thread.setUncaughtExceptionHandler(
        (failed, e) -> {
          LOG.error("the journal's reader failed", e);
          listener.stopped(
              "this node cannot recover machines, because of " + e + "; start it again to rejoin");
        });
    this.database = primary.database(2, TIMEOUT, any -> 0);
    this.losses = losses;
    thread.start();
  }

  public CompletableFuture<RecoveryData> read(String machine) {
    Request request = new Request(machine, new CompletableFuture<>());
    waiting.add(request);
    return request.recovery();
  }

  /** The machines that must be started when their shard is. It blocks, and may fail. */
  public List<Address> awake() {
    return database.use(
        connection ->
            ConnectionPool.select(
                connection,
                "SELECT persistence_id FROM awake",
                row -> PostgresJournal.address(row.getString(1))));
  }

  @Override
  public void close() {
    thread.interrupt();
    database.close();
  }

  private void work() {
    int most = MAX_MACHINES;
    try {
      while (true) {
        List<Request> requests = new ArrayList<>(List.of(waiting.take()));
        waiting.drainTo(requests, most - 1);
        try {
          answer(requests);
          most = Math.min(MAX_MACHINES, 2 * most);
        } catch (DatabaseException e) {
          LOG.info("cannot recover {} machines yet: {}", requests.size(), e.getMessage());
          waiting.addAll(requests);
          // They may have been too much to read in time.
          most = Math.max(1, most / 2);
          ConnectionPool.pause();
        }
      }
    } catch (InterruptedException e) {
      LOG.debug("the reader is closed");
    }
  }

  private void answer(List<Request> requests) {
    Map<String, NavigableMap<Long, byte[]>> found = new HashMap<>();
    requests.forEach(request -> found.put(request.machine(), new TreeMap<>()));
    Object machines = found.keySet().toArray(String[]::new);
    ConnectionPool.Reading<Boolean> keep =
        row ->
            requireNonNull(found.get(row.getString(1))).put(row.getLong(2), row.getBytes(3))
                == null;
    database.use(connection -> ConnectionPool.select(connection, READ, keep, machines));
    requests.forEach(request -> answer(request, requireNonNull(found.get(request.machine()))));
  }

  /** The snapshot is among the rows, under its number made negative. */
  private void answer(Request request, NavigableMap<Long, byte[]> found) {
    Map.Entry<Long, byte[]> snapshot = found.lowerEntry(0L);
    long snapshotRow = snapshot == null ? 0 : -snapshot.getKey();
    long lastRow = found.isEmpty() ? 0 : Math.max(snapshotRow, found.lastKey());
    for (long number = Math.max(1, snapshotRow); number <= lastRow; number++) {
      if (!found.containsKey(number)) {
        losses.accept("row %d of %s is missing".formatted(number, request.machine()));
        return;
      }
    }
    request
        .recovery()
        .complete(
            new RecoveryData(
                snapshot == null ? new byte[0] : snapshot.getValue(),
                List.copyOf(found.tailMap(snapshotRow, false).values()),
                lastRow));
  }
}
