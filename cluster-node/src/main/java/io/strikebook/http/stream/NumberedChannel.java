package io.strikebook.http.stream;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.strikebook.host.Subscription;
import io.strikebook.machine.Answer;
import io.strikebook.marketdata.Watchlist;
import io.strikebook.marketdata.Watchlist.Subject;
import java.util.concurrent.Executor;
import java.util.function.ToLongFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stored items that a machine has numbered: a book's trades, or a member's reports. The numbers are
 * the same on every node, so a client resumes anywhere with the last that it has. A page is read
 * only when the client has taken the one before.
 */
final class NumberedChannel implements Channel {
  /** Where a client starts that names no number. */
  static final long LATEST = -1;

  private static final Logger LOG = LoggerFactory.getLogger(NumberedChannel.class);
  private static final long RETRY_MILLIS = 1_000;

  /** Some items, and the number after which the next page starts. */
  record Page(ArrayNode items, long through) {}

  /**
   * Reads the items after a number, or after {@link #LATEST}, towards the last there is. It may
   * block.
   */
  interface Reader {
    Page read(long after, long last);
  }

  private final SubscriptionWriter writer;
  private final Reader reader;
  private final Executor streamThread;
  private final Executor readers;
  private Subscription watch = () -> {};
  private long sent;
  private long last = -1;
  private boolean snapshotOwed = true;
  private long readAtMillis = Long.MIN_VALUE;

  NumberedChannel(
      SubscriptionWriter writer,
      Reader reader,
      long after,
      Executor streamThread,
      Executor readers) {
    this.writer = writer;
    this.reader = reader;
    this.sent = after;
    this.streamThread = streamThread;
    this.readers = readers;
  }

  /** Learns the last number from the answers to a query. */
  Channel follow(Watchlist watchlist, Subject subject, ToLongFunction<Answer> lastNumber) {
    watch =
        watchlist.watch(
            subject,
            answer -> {
              last = lastNumber.applyAsLong(answer);
              tick(StreamServer.nowMillis());
            });
    return this;
  }

  @Override
  public void tick(long nowMillis) {
    if (last >= 0
        && (snapshotOwed || last > sent)
        && nowMillis >= readAtMillis
        && writer.hasRoom()) {
      readAtMillis = Long.MAX_VALUE;
      long after = sent;
      long upTo = last;
      readers.execute(() -> read(after, upTo));
    }
  }

  @Override
  public void close() {
    watch.close();
  }

  private void read(long after, long upTo) {
    try {
      Page page = reader.read(after, upTo);
      streamThread.execute(() -> deliver(page));
    } catch (IllegalStateException e) {
      LOG.debug("a page could not be read, and will be again", e);
      streamThread.execute(() -> readAtMillis = StreamServer.nowMillis() + RETRY_MILLIS);
    }
  }

  private void deliver(Page page) {
    if (snapshotOwed || !page.items().isEmpty()) {
      writer.send(page.items());
    }
    snapshotOwed = false;
    sent = Math.max(sent, page.through());
    readAtMillis = Long.MIN_VALUE;
  }
}
