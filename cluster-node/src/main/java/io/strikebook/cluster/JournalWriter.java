package io.strikebook.cluster;

import akka.persistence.jdbc.config.JournalConfig;
import akka.persistence.jdbc.journal.dao.DefaultJournalDao;
import akka.persistence.jdbc.journal.dao.JournalTables.JournalAkkaSerializationRow;
import akka.serialization.Serialization;
import akka.stream.Materializer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.collection.immutable.Set;
import scala.concurrent.ExecutionContext;
import scala.concurrent.Future;
import scala.concurrent.Promise;
import scala.runtime.BoxedUnit;
import slick.jdbc.JdbcBackend;
import slick.jdbc.JdbcProfile;

/**
 * The journal plugin's access to the database, with a shorter way for writes: all the rows that
 * have gathered go in one statement that commits by itself, and so in one round trip. An order
 * waits for three of those.
 */
public final class JournalWriter extends DefaultJournalDao {
  private static final String INSERT =
      """
      INSERT INTO event_journal (persistence_id, sequence_number, writer, write_timestamp,
        event_ser_id, event_payload, adapter_manifest, event_ser_manifest)
      SELECT *, '', '' FROM unnest(?::text[], ?::bigint[], ?::text[], ?::bigint[], ?::int[], ?::bytea[])
      """;

  private record Write(JournalAkkaSerializationRow row, Promise<BoxedUnit> done) {}

  /** Each machine has one row here at most. */
  private final Queue<Write> waiting = new ConcurrentLinkedQueue<>();

  private final Semaphore writers;

  /** The plugin calls this, by the name in {@code journal.conf}. */
  public JournalWriter(
      JdbcBackend.DatabaseDef database,
      JdbcProfile profile,
      JournalConfig config,
      Serialization serialization,
      ExecutionContext context,
      Materializer materializer) {
    super(database, profile, config, serialization, context, materializer);
    writers = new Semaphore(config.daoConfig().parallelism());
  }

  @Override
  public Future<BoxedUnit> queueWriteJournalRows(
      Seq<Tuple2<JournalAkkaSerializationRow, Set<String>>> rows) {
    if (rows.size() != 1) {
      throw new IllegalArgumentException("a flush stores one row, not " + rows.size());
    }
    Write write = new Write(rows.head()._1(), Promise.apply());
    waiting.add(write);
    if (writers.tryAcquire()) {
      db().ioExecutionContext().execute(this::drain);
    }
    return write.done().future();
  }

  private void drain() {
    do {
      try {
        store(gathered());
      } finally {
        writers.release();
      }
    } while (!waiting.isEmpty() && writers.tryAcquire());
  }

  private List<Write> gathered() {
    List<Write> writes = new ArrayList<>();
    int most = baseDaoConfig().batchSize();
    Write write;
    while (writes.size() < most && (write = waiting.poll()) != null) {
      writes.add(write);
    }
    return writes;
  }

  private void store(List<Write> writes) {
    if (writes.isEmpty()) {
      return;
    }
    try (Connection connection = db().source().createConnection();
        PreparedStatement insert = connection.prepareStatement(INSERT)) {
      bind(insert, writes);
      insert.executeUpdate();
    } catch (SQLException | RuntimeException e) {
      writes.forEach(write -> write.done().failure(e));
      return;
    }
    writes.forEach(write -> write.done().success(BoxedUnit.UNIT));
  }

  private static void bind(PreparedStatement insert, List<Write> writes) throws SQLException {
    int count = writes.size();
    String[] ids = new String[count];
    long[] numbers = new long[count];
    String[] lives = new String[count];
    long[] times = new long[count];
    int[] serializers = new int[count];
    byte[][] payloads = new byte[count][];
    for (int i = 0; i < count; i++) {
      JournalAkkaSerializationRow row = writes.get(i).row();
      ids[i] = row.persistenceId();
      numbers[i] = row.sequenceNumber();
      lives[i] = row.writer();
      times[i] = row.writeTimestamp();
      serializers[i] = row.eventSerId();
      payloads[i] = row.eventPayload();
    }
    Object[] columns = {ids, numbers, lives, times, serializers, payloads};
    for (int i = 0; i < columns.length; i++) {
      insert.setObject(i + 1, columns[i]);
    }
  }
}
