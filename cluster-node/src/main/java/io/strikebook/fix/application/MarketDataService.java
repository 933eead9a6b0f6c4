package io.strikebook.fix.application;

import static java.util.Objects.requireNonNull;

import io.strikebook.book.BookView;
import io.strikebook.fix.application.DataRequest.Kind;
import io.strikebook.fix.codec.Tag;
import io.strikebook.fix.session.MessageSender;
import io.strikebook.host.Catalog;
import io.strikebook.host.Subscription;
import io.strikebook.machine.Address;
import io.strikebook.marketdata.BookWatcher;
import io.strikebook.marketdata.TradeTape.Print;
import io.strikebook.member.Product;
import io.strikebook.order.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Answers one connection's MarketDataRequests. The watcher's thread only marks a book as changed,
 * and the session sends each marked book as it then is, when the member is not behind. So a slow
 * reader gets fewer states, and nothing waits for it.
 */
final class MarketDataService {
  static final int MAX_BOOKS = 5_000;

  /** Each new book is read from its machine, so a connection may add only so many in a second. */
  static final int MAX_BOOKS_A_SECOND = 10_000;

  /** How many trades may wait for the member. Later ones are left out. */
  static final int MAX_WAITING_TRADES = 10_000;

  private static final int MAX_TRADES_IN_MESSAGE = 200;

  /** One book of one request. */
  private final class BookSubscription implements BookWatcher.BookListener {
    final OpenRequest request;
    final MarketDataWriter writer;
    final Queue<Print> trades = new ConcurrentLinkedQueue<>();
    final AtomicBoolean marked = new AtomicBoolean();
    volatile @Nullable BookView latest;

    // Only the session's thread uses these.
    Subscription watch = () -> {};
    @Nullable BookView sent;
    long lastTradeOfSnapshot;
    boolean closed;

    BookSubscription(OpenRequest request, Product product) {
      this.request = request;
      this.writer = new MarketDataWriter(request.id, product, request.wanted);
    }

    @Override
    public void onBook(BookView view) {
      latest = view;
      mark();
    }

    @Override
    public boolean wantsTrades() {
      return request.updates && request.wanted.trades();
    }

    @Override
    public void onTrades(List<Print> prints) {
      for (Print print : prints) {
        if (waitingTrades.get() < MAX_WAITING_TRADES) {
          waitingTrades.incrementAndGet();
          trades.add(print);
        }
      }
      mark();
    }

    void mark() {
      if (!marked.getAndSet(true)) {
        changed.add(this);
        if (!woken.getAndSet(true)) {
          sessionThread.execute(() -> woken.set(false));
        }
      }
    }

    List<Print> takeTrades() {
      List<Print> taken = new ArrayList<>();
      for (Print print; taken.size() < MAX_TRADES_IN_MESSAGE && (print = trades.poll()) != null; ) {
        waitingTrades.decrementAndGet();
        if (print.number() > lastTradeOfSnapshot) {
          taken.add(print);
        }
      }
      return taken;
    }
  }

  private static final class OpenRequest {
    final String id;
    final MarketDataWriter.Wanted wanted;
    final boolean updates;
    final boolean incremental;
    final MessageSender answers;
    final Set<BookSubscription> books = new HashSet<>();

    OpenRequest(DataRequest request, MarketDataWriter.Wanted wanted, boolean incremental) {
      this.id = request.id;
      this.wanted = wanted;
      this.updates = request.kind == Kind.SUBSCRIBE;
      this.incremental = incremental;
      this.answers = request.answers();
    }
  }

  /** Follows a book, as {@link BookWatcher#follow} does. */
  interface Books {
    Subscription follow(Address book, int depth, BookWatcher.BookListener listener);
  }

  private final Catalog catalog;
  private final Books watcher;
  private final MessageSender sender;
  private final Executor sessionThread;
  private final Map<String, OpenRequest> open = new HashMap<>();
  private final Queue<BookSubscription> changed = new ConcurrentLinkedQueue<>();
  private final AtomicInteger waitingTrades = new AtomicInteger();
  private final AtomicBoolean woken = new AtomicBoolean();
  private int books;
  private long second;
  private int booksThisSecond;

  /**
   * A task for {@code sessionThread} must be followed by a {@link #poll}, unless the member is
   * behind.
   */
  MarketDataService(Catalog catalog, Books watcher, MessageSender sender, Executor sessionThread) {
    this.catalog = catalog;
    this.watcher = watcher;
    this.sender = sender;
    this.sessionThread = sessionThread;
  }

  void handle(DataRequest request) {
    request.checkId(open.containsKey(request.id));
    if (request.kind != Kind.UNSUBSCRIBE) {
      subscribe(request);
    } else if (request.values.fault() == null) {
      List.copyOf(requireNonNull(open.get(request.id)).books).forEach(this::close);
    }
    Refusal refusal = request.values.fault();
    if (refusal != null) {
      String id = request.id;
      String reason = MarketDataReader.rejectReason(refusal, request.values.faultTag());
      request
          .answers()
          .send(
              "Y",
              out ->
                  out.text(Tag.MD_REQ_ID, id)
                      .text(Tag.MD_REQ_REJ_REASON, reason)
                      .text(Tag.TEXT, refusal.text()));
    }
  }

  /** Sends the books that have changed, for as long as the member keeps up. */
  void poll() {
    for (BookSubscription book; !sender.isBacklogged() && (book = changed.poll()) != null; ) {
      book.marked.set(false);
      send(book);
      if (!book.trades.isEmpty()) {
        book.mark();
      }
    }
  }

  void close() {
    open.values().stream().flatMap(request -> request.books.stream()).toList().forEach(this::close);
  }

  private void subscribe(DataRequest request) {
    MarketDataReader reader = new MarketDataReader(request.message, request.values, catalog);
    OpenRequest opened = new OpenRequest(request, reader.wanted(), reader.isIncremental());
    List<Product> products = reader.products(MAX_BOOKS + 1);
    request.checkLimit(books + products.size(), MAX_BOOKS, "books at a time");
    long now = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
    booksThisSecond = now == second ? booksThisSecond : 0;
    second = now;
    request.checkLimit(
        booksThisSecond + products.size(), MAX_BOOKS_A_SECOND, "new books in a second");
    if (request.values.fault() != null) {
      return;
    }
    open.put(request.id, opened);
    books += products.size();
    booksThisSecond += products.size();
    for (Product product : products) {
      BookSubscription book = new BookSubscription(opened, product);
      opened.books.add(book);
      // With two depths only, most requests for a book share one reading of it.
      book.watch =
          watcher.follow(product.book(), opened.wanted.depth() == 1 ? 1 : BookView.MAX_DEPTH, book);
    }
  }

  private void send(BookSubscription book) {
    BookView view = book.latest;
    BookView before = book.sent;
    OpenRequest request = book.request;
    if (book.closed || view == null) {
      book.takeTrades();
      return;
    }
    book.sent = view;
    if (before == null) {
      book.lastTradeOfSnapshot = view.trades();
      request.answers.send("W", book.writer.firstSnapshot(view));
      if (!request.updates) {
        close(book);
      }
      return;
    }
    List<Print> trades = book.takeTrades();
    List<MarketDataWriter.Entry> changes = book.writer.changes(before, view, trades);
    if (!changes.isEmpty()) {
      if (request.incremental) {
        request.answers.send("X", book.writer.incremental(changes));
      } else {
        request.answers.send("W", book.writer.snapshot(view, trades));
      }
    }
  }

  private void close(BookSubscription book) {
    book.closed = true;
    book.watch.close();
    books--;
    book.request.books.remove(book);
    if (book.request.books.isEmpty()) {
      open.remove(book.request.id);
    }
  }
}
