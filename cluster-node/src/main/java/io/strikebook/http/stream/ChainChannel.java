package io.strikebook.http.stream;

import io.strikebook.book.BookView;
import io.strikebook.host.Subscription;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.MarketJson;
import io.strikebook.machine.Address;
import io.strikebook.marketdata.Watchlist;
import io.strikebook.marketdata.Watchlist.Subject;
import io.strikebook.protocol.OccSymbol;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The tops of a class's books, or of one expiry's. An update holds the lines that have changed, and
 * waits while the reader is behind. When series are listed or delisted, a new snapshot follows.
 */
final class ChainChannel implements Channel {
  private static final long UPDATE_MILLIS = 200;
  private static final long LEAST_MILLIS = 400;
  private static final long MOST_MILLIS = 15_000;

  /** A snapshot waits no longer for silent books; their lines follow as updates. */
  private static final long SNAPSHOT_MILLIS = 3_000;

  private final Watchlist watchlist;
  private final Supplier<List<String>> listing;
  private final @Nullable LocalDate expiry;
  private final SubscriptionWriter writer;
  private final List<Subscription> watches = new ArrayList<>();
  private final Map<String, BookView> unsent = new TreeMap<>();
  private List<String> listed = List.of();
  private boolean snapshotOwed;
  private long snapshotByMillis;
  private long nextAtMillis = Long.MIN_VALUE;

  ChainChannel(
      Watchlist watchlist,
      Supplier<List<String>> listing,
      @Nullable LocalDate expiry,
      SubscriptionWriter writer) {
    this.watchlist = watchlist;
    this.listing = listing;
    this.expiry = expiry;
    this.writer = writer;
    watchAll(listing.get(), StreamServer.nowMillis());
  }

  @Override
  public void tick(long nowMillis) {
    if (nowMillis < nextAtMillis || !writer.hasRoom()) {
      return;
    }
    boolean due =
        snapshotOwed
            ? unsent.size() == watches.size() || nowMillis >= snapshotByMillis
            : !unsent.isEmpty();
    if (due) {
      writer.send(
          snapshotOwed,
          Json.array(unsent.entrySet(), line -> MarketJson.top(line.getKey(), line.getValue())));
      unsent.clear();
      snapshotOwed = false;
    }
    if (!snapshotOwed) {
      nextAtMillis = nowMillis + UPDATE_MILLIS;
      List<String> now = listing.get();
      if (!now.equals(listed)) {
        watchAll(now, nowMillis);
      }
    }
  }

  @Override
  public int weight() {
    return watches.size();
  }

  @Override
  public void close() {
    watches.forEach(Subscription::close);
    watches.clear();
  }

  private void watchAll(List<String> symbols, long nowMillis) {
    close();
    listed = symbols;
    snapshotOwed = true;
    snapshotByMillis = nowMillis + SNAPSHOT_MILLIS;
    symbols.stream()
        .filter(symbol -> expiry == null || OccSymbol.parse(symbol).expiry().equals(expiry))
        .limit(StreamConnection.MAX_BOOKS + 1)
        .forEach(this::watch);
  }

  private void watch(String symbol) {
    Subject top =
        new Subject(Address.series(symbol), new BookView.Get(1), LEAST_MILLIS, MOST_MILLIS);
    watches.add(watchlist.watch(top, view -> unsent.put(symbol, (BookView) view)));
  }
}
