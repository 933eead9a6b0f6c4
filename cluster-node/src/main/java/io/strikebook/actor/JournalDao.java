package io.strikebook.actor;

import akka.NotUsed;
import akka.actor.Scheduler;
import akka.persistence.AtomicWrite;
import akka.persistence.PersistentRepr;
import akka.persistence.jdbc.config.JournalConfig;
import akka.serialization.Serialization;
import akka.stream.Materializer;
import akka.stream.scaladsl.Source;
import io.strikebook.journal.RowId;
import scala.Option;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.concurrent.ExecutionContext;
import scala.concurrent.Future;
import scala.concurrent.duration.FiniteDuration;
import scala.runtime.BoxedUnit;
import scala.util.Try;
import slick.jdbc.JdbcBackend;
import slick.jdbc.JdbcProfile;

/**
 * The journal plugin's access to the rows, which it finds by its name in {@code journal.conf}. A
 * row that an actor persists joins the others of its cut, and all are stored in one transaction. A
 * recovery gets its rows with its snapshot, from {@link SnapshotDao}, so none is left to replay
 * here.
 */
public final class JournalDao implements akka.persistence.jdbc.journal.dao.JournalDao {
  private final Committer committer;

  @SuppressWarnings("UnusedVariable") // The plugin asks for these parameters.
  public JournalDao(
      JdbcBackend.DatabaseDef database,
      JdbcProfile profile,
      JournalConfig config,
      Serialization serialization,
      ExecutionContext context,
      Materializer materializer) {
    this.committer = MachineRegion.of(serialization.system().settings()).committer;
  }

  @Override
  public Future<Seq<Try<BoxedUnit>>> asyncWriteMessages(Seq<AtomicWrite> writes) {
    if (writes.size() != 1) {
      throw new IllegalArgumentException("a cut has one row for a machine, not " + writes.size());
    }
    PersistentRepr row = writes.head().payload().head();
    return committer.add(new RowId(row.persistenceId(), row.sequenceNr()), (byte[]) row.payload());
  }

  @Override
  public Future<Object> highestSequenceNr(String persistenceId, long recoveredTo) {
    return Future.successful(recoveredTo);
  }

  @Override
  public Source<Try<Tuple2<PersistentRepr, Object>>, NotUsed> messages(
      String persistenceId, long from, long to, long max) {
    throw new UnsupportedOperationException("rows are read through PostgresJournal");
  }

  @Override
  public Source<Try<Tuple2<PersistentRepr, Object>>, NotUsed> messagesWithBatch(
      String persistenceId,
      long from,
      long to,
      int batchSize,
      Option<Tuple2<FiniteDuration, Scheduler>> refresh) {
    return messages(persistenceId, from, to, batchSize);
  }

  @Override
  public Future<BoxedUnit> delete(String persistenceId, long to) {
    throw new UnsupportedOperationException("the journal is never deleted from");
  }
}
