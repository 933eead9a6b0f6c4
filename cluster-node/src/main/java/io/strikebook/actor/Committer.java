package io.strikebook.actor;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorRef;
import io.strikebook.commit.CommitLog;
import io.strikebook.commit.Cut;
import io.strikebook.host.CommitObserver;
import io.strikebook.host.StoredRow;
import io.strikebook.journal.JournalWrite;
import io.strikebook.journal.JournalWriter;
import io.strikebook.journal.RowId;
import io.strikebook.link.Frame;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.collection.immutable.Seq;
import scala.concurrent.Future;
import scala.concurrent.Promise;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;
import scala.util.Try;

/**
 * Cuts the node's commit log, has each machine's actor persist its row, stores those rows in one
 * transaction, and then lets out all that waited for them. It belongs to the {@link EventLoop}.
 */
final class Committer implements EventLoop.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(Committer.class);

  /** A cut that is being written, and the rows that its actors have persisted so far. */
  private record Commit(
      Cut cut, JournalWrite write, long startNanos, Promise<Seq<Try<BoxedUnit>>> done) {}

  /** Tells Akka that no row was rejected. */
  private static final Seq<Try<BoxedUnit>> ALL_STORED =
      CollectionConverters.asScala(List.<Try<BoxedUnit>>of()).toList();

  final EventLoop loop = new EventLoop(this);
  final CommitLog log = new CommitLog();

  /** The actors of the machines that run here, or whose last steps are not yet stored. */
  final Map<Address, ActorRef> actors = new HashMap<>();

  private final MachineRegion region;
  private @Nullable Commit commit;
  private boolean halted;

  Committer(MachineRegion region) {
    this.region = region;
  }

  @Override
  public void ran(long nowMillis, boolean quiet) {
    Cut cut = halted ? null : log.cut(nowMillis, quiet);
    if (cut == null) {
      return;
    }
    if (!cut.needsWrite()) {
      release(cut);
      finish(cut);
      return;
    }
    JournalWrite write =
        new JournalWrite(
            new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    cut.idle()
        .forEach(idle -> write.idle().add(new RowId(idle.machine().toString(), idle.number())));
    commit = new Commit(cut, write, System.nanoTime(), Promise.apply());
    for (Cut.Entry entry : cut.entries()) {
      actorOf(entry).tell(entry, ActorRef.noSender());
      if (entry.awake()) {
        write.awake().add(new RowId(entry.machine().address().toString(), entry.number()));
      }
    }
    writeIfWhole(commit);
  }

  /** Takes a row that an actor has persisted for the present cut. */
  Future<Seq<Try<BoxedUnit>>> add(RowId row, byte[] payload) {
    Commit present = requireNonNull(commit, "a row is persisted outside a cut");
    present.write().rows().add(row);
    present.write().payloads().add(payload);
    writeIfWhole(present);
    return present.done().future();
  }

  /** Stores nothing more, and so says nothing more. */
  void halt() {
    halted = true;
  }

  @Override
  public void failed(Throwable failure) {
    if (!halted) {
      halt();
      LOG.error("the commit log cannot go on", failure);
      region.services().stop("this node has failed with " + failure + "; start it again to rejoin");
    }
  }

  private void writeIfWhole(Commit present) {
    if (present.write().rows().size() == present.cut().entries().size()) {
      region
          .journal
          .writer()
          .write(
              present.write(),
              () -> {
                // On the writer's thread, which saves the members a hand-over.
                release(present.cut());
                loop.execute(() -> stored(present));
              });
    }
  }

  private void stored(Commit done) {
    long tookNanos = System.nanoTime() - done.startNanos();
    commit = null;
    finish(done.cut());
    done.done().success(ALL_STORED);
    CommitObserver observer = region.services().observer();
    long bytes = 0;
    for (byte[] payload : done.write().payloads()) {
      bytes += payload.length;
    }
    observer.wrote(bytes, tookNanos);
    for (Cut.Entry entry : done.cut().entries()) {
      StoredRow row = new StoredRow(entry.number(), entry.row().steps());
      observer.committed(entry.machine().address(), row, tookNanos);
    }
  }

  /** Saves the snapshots that waited for a cut, and lets the log make the next. */
  private void finish(Cut cut) {
    for (Cut.Entry entry : cut.entries()) {
      Step snapshot = entry.snapshot();
      if (snapshot != null) {
        actorOf(entry).tell(new MachineActor.Save(entry.number(), snapshot), ActorRef.noSender());
      }
    }
    log.stored(cut);
  }

  /** Sends all that has waited for a cut. */
  private void release(Cut cut) {
    NodeServices node = region.services();
    node.tell(cut.replies());
    cut.notices().forEach(node::publish);
    if (!cut.frames().isEmpty()) {
      send(cut.frames());
    }
  }

  /** Remoting costs by the message, so the frames for one shard travel together. */
  private void send(List<Frame> frames) {
    Map<String, List<Frame>> byShard = new LinkedHashMap<>();
    for (Frame frame : frames) {
      byShard.computeIfAbsent(region.shards.of(frame.to()), any -> new ArrayList<>()).add(frame);
    }
    JournalWriter writer = region.journal.writer();
    for (List<Frame> all : byShard.values()) {
      RemoteMessage.inParts(
          all,
          Frame::maxBytes,
          part ->
              region.route(
                  new ShardMessage.Frames(
                      part,
                      writer.name(),
                      writer.lastRow(),
                      ThreadLocalRandom.current().nextInt(part.size()))));
    }
  }

  private ActorRef actorOf(Cut.Entry entry) {
    return requireNonNull(actors.get(entry.machine().address()));
  }
}
