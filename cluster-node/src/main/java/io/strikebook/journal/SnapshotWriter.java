package io.strikebook.journal;

import io.strikebook.concurrent.Threads;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores snapshots in the background, each in the place of its machine's earlier ones. A snapshot
 * only saves time, so one that fails is dropped, and none waits for the disk.
 */
public final class SnapshotWriter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SnapshotWriter.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final int MAX_WAITING = 4_096;

  /** 4 is Akka's id for the serializer of byte arrays. */
  private static final String STORE =
      """
      WITH stored AS (
        INSERT INTO snapshot (persistence_id, sequence_number, created, snapshot_ser_id,
          snapshot_ser_manifest, snapshot_payload)
        SELECT persistence_id, sequence_number, extract(epoch FROM now()) * 1000, 4, '', ?
        FROM event_journal WHERE persistence_id = ? AND sequence_number = ?
        ON CONFLICT DO NOTHING RETURNING persistence_id, sequence_number)
      DELETE FROM snapshot USING stored
      WHERE snapshot.persistence_id = stored.persistence_id
        AND snapshot.sequence_number < stored.sequence_number
      """;

  private final ConnectionPool database;
  private final ExecutorService thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(MAX_WAITING),
          work -> Threads.daemon("journal-snapshots", work),
          new ThreadPoolExecutor.DiscardPolicy());

  SnapshotWriter(PrimaryServer primary) {
    this.database =
        primary.database(
            1,
            TIMEOUT,
            connection -> ConnectionPool.update(connection, "SET synchronous_commit = off"));
  }

  /** Stores the state after a row that has committed. It is encoded on the writer's thread. */
  public void store(RowId after, Supplier<byte[]> state) {
    thread.execute(
        () -> {
          byte[] bytes = state.get();
          try {
            database.use(
                connection ->
                    ConnectionPool.update(
                        connection, STORE, bytes, after.machine(), after.number()));
          } catch (DatabaseException e) {
            LOG.info("dropped a snapshot of {}: {}", after.machine(), e.getMessage());
          }
        });
  }

  @Override
  public void close() {
    thread.shutdownNow();
    database.close();
  }
}
