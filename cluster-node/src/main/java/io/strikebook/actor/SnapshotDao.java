package io.strikebook.actor;

import akka.persistence.SnapshotMetadata;
import akka.persistence.jdbc.config.SnapshotConfig;
import akka.serialization.Serialization;
import akka.stream.Materializer;
import io.strikebook.journal.NodeJournal;
import io.strikebook.journal.RowId;
import java.util.function.Supplier;
import scala.Option;
import scala.Tuple2;
import scala.concurrent.ExecutionContext;
import scala.concurrent.Future;
import scala.concurrent.Promise;
import scala.runtime.BoxedUnit;
import slick.jdbc.JdbcBackend;
import slick.jdbc.JdbcProfile;

/**
 * The snapshot plugin's access to the database, which it finds by its name in {@code journal.conf}.
 * It offers a machine its last snapshot together with the rows after it, so that one query serves
 * all the machines that are recovering. The plugin's own would make three for each.
 */
public final class SnapshotDao implements akka.persistence.jdbc.snapshot.dao.SnapshotDao {

  /** What an actor saves. It is encoded later, off the machines' thread. */
  interface State extends Supplier<byte[]> {}

  private final NodeJournal journal;

  @SuppressWarnings("UnusedVariable") // The plugin asks for these parameters.
  public SnapshotDao(
      JdbcBackend.DatabaseDef database,
      JdbcProfile profile,
      SnapshotConfig config,
      Serialization serialization,
      ExecutionContext context,
      Materializer materializer) {
    this.journal = MachineRegion.of(serialization.system().settings()).journal;
  }

  @Override
  public Future<Option<Tuple2<SnapshotMetadata, Object>>> latestSnapshot(String id) {
    Promise<Option<Tuple2<SnapshotMetadata, Object>>> offer = Promise.apply();
    var unused =
        journal
            .recoveries()
            .read(id)
            .thenAccept(
                found ->
                    offer.success(
                        Option.apply(
                            new Tuple2<>(new SnapshotMetadata(id, found.lastRow(), 0), found))));
    return offer.future();
  }

  @Override
  public Future<Option<Tuple2<SnapshotMetadata, Object>>> snapshotForMaxSequenceNr(
      String id, long maxSequenceNr) {
    throw unsupported();
  }

  @Override
  public Future<BoxedUnit> save(SnapshotMetadata metadata, Object state) {
    journal
        .snapshots()
        .store(new RowId(metadata.persistenceId(), metadata.sequenceNr()), (State) state);
    return Future.unit();
  }

  @Override
  public Future<Option<Tuple2<SnapshotMetadata, Object>>> snapshotForMaxTimestamp(
      String id, long maxTimestamp) {
    throw unsupported();
  }

  @Override
  public Future<Option<Tuple2<SnapshotMetadata, Object>>> snapshotForMaxSequenceNrAndMaxTimestamp(
      String id, long maxSequenceNr, long maxTimestamp) {
    throw unsupported();
  }

  @Override
  public Future<BoxedUnit> delete(String id, long sequenceNr) {
    throw unsupported();
  }

  @Override
  public Future<BoxedUnit> deleteAllSnapshots(String id) {
    throw unsupported();
  }

  @Override
  public Future<BoxedUnit> deleteUpToMaxSequenceNr(String id, long maxSequenceNr) {
    throw unsupported();
  }

  @Override
  public Future<BoxedUnit> deleteUpToMaxTimestamp(String id, long maxTimestamp) {
    throw unsupported();
  }

  @Override
  public Future<BoxedUnit> deleteUpToMaxSequenceNrAndMaxTimestamp(
      String id, long maxSequenceNr, long maxTimestamp) {
    throw unsupported();
  }

  private static UnsupportedOperationException unsupported() {
    return new UnsupportedOperationException("only a machine's last snapshot is kept");
  }
}
