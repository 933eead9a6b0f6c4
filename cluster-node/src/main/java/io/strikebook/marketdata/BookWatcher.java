package io.strikebook.marketdata;

import static java.util.Objects.requireNonNull;

import io.strikebook.book.BookView;
import io.strikebook.host.NodeHost;
import io.strikebook.host.Subscription;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.marketdata.TradeTape.Print;
import io.strikebook.marketdata.Watchlist.Subject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows books and their trades for listeners on any thread. However many listen to a book, it is
 * read once, on a thread of this watcher's, and its trades are read once from the journal.
 */
public final class BookWatcher implements AutoCloseable {
  private static final long TICK_MILLIS = 25;

  /** The least time between two reads of a book, and the most if no change is heard of. */
  private static final long LEAST_MILLIS = 50;

  private static final long MOST_MILLIS = 10_000;
  private static final long RETRY_MILLIS = 1_000;
  private static final int JOURNAL_READERS = 2;
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final Logger LOG = LoggerFactory.getLogger(BookWatcher.class);

  /** Hears of one book, on the watcher's thread. No call may block. */
  public interface BookListener {
    /** The book as it is at first, and then each time that it is found changed. */
    void onBook(BookView view);

    boolean wantsTrades();

    /** New trades, in order. */
    void onTrades(List<Print> trades);
  }

  private final class Followed {
    final Subject subject;
    final List<BookListener> listeners = new ArrayList<>();
    Subscription watch = () -> {};
    @Nullable BookView latest;
    long tradesRead;
    boolean reading;

    Followed(Subject subject) {
      this.subject = subject;
    }

    void onAnswer(Answer answer) {
      if (answer instanceof BookView view) {
        tradesRead = latest == null ? view.trades() : tradesRead;
        latest = view;
        listeners.forEach(listener -> listener.onBook(view));
        readTrades();
      }
    }

    void readTrades() {
      long last = requireNonNull(latest).trades();
      if (reading || last <= tradesRead) {
        return;
      }
      if (listeners.stream().noneMatch(BookListener::wantsTrades)) {
        tradesRead = last;
        return;
      }
      reading = true;
      long after = Math.max(tradesRead, last - TradeTape.MAX_TRADES);
      readers.execute(
          () -> {
            try {
              List<Print> trades = tape.read(subject.machine(), after, last);
              later(0, () -> onRead(trades, last));
            } catch (IllegalStateException e) {
              LOG.debug("trades could not be read, and will be again", e);
              later(RETRY_MILLIS, () -> onRead(List.of(), after));
            }
          });
    }

    void onRead(List<Print> trades, long last) {
      reading = false;
      tradesRead = last;
      listeners.stream().filter(BookListener::wantsTrades).forEach(each -> each.onTrades(trades));
      readTrades();
    }
  }

  private final ScheduledExecutorService thread =
      new ScheduledThreadPoolExecutor(
          1, daemons("book-watcher"), new ThreadPoolExecutor.DiscardPolicy());
  private final ExecutorService readers =
      Executors.newFixedThreadPool(JOURNAL_READERS, daemons("book-trades"));
  private final Map<Subject, Followed> followed = new HashMap<>();
  private final TradeTape tape;
  private final Watchlist watchlist;
  private final Subscription notices;
  private volatile boolean ticking;

  public BookWatcher(NodeHost host) {
    this.tape = new TradeTape(host.journal());
    this.watchlist =
        new Watchlist(
            (machine, query) -> host.query(machine, query, TIMEOUT),
            host::publish,
            work -> later(0, work),
            () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    this.notices =
        host.subscribe(
            notice -> {
              if (ticking) {
                watchlist.hear(notice);
              }
            });
  }

  /** Follows so many levels of a book's sides. A call or two may still come after the end. */
  public Subscription follow(Address book, int depth, BookListener listener) {
    Subject subject = new Subject(book, new BookView.Get(depth), LEAST_MILLIS, MOST_MILLIS);
    later(0, () -> join(subject, listener));
    return () -> later(0, () -> leave(subject, listener));
  }

  @Override
  public void close() {
    notices.close();
    thread.shutdownNow();
    readers.shutdownNow();
  }

  private void join(Subject subject, BookListener listener) {
    Followed book = followed.get(subject);
    if (book == null) {
      book = new Followed(subject);
      followed.put(subject, book);
      book.watch = watchlist.watch(subject, book::onAnswer);
    }
    book.listeners.add(listener);
    if (book.latest != null) {
      listener.onBook(book.latest);
    }
    if (!ticking) {
      ticking = true;
      tick();
    }
  }

  private void leave(Subject subject, BookListener listener) {
    Followed book = followed.get(subject);
    if (book != null && book.listeners.remove(listener) && book.listeners.isEmpty()) {
      followed.remove(subject);
      book.watch.close();
    }
  }

  /** Runs only while some book is followed. */
  private void tick() {
    ticking = !followed.isEmpty();
    if (ticking) {
      later(TICK_MILLIS, this::tick);
      watchlist.tick();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failure is logged here.
  private void later(long millis, Runnable work) {
    thread.schedule(
        () -> {
          try {
            work.run();
          } catch (RuntimeException e) {
            LOG.error("market data failed", e);
          }
        },
        millis,
        TimeUnit.MILLISECONDS);
  }

  private static ThreadFactory daemons(String name) {
    return work -> {
      Thread thread = new Thread(work, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
