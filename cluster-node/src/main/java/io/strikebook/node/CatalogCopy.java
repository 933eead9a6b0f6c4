package io.strikebook.node;

import io.strikebook.host.Catalog;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Query;
import io.strikebook.session.ClassView;
import io.strikebook.session.TradingDay;
import io.strikebook.session.TradingStatus;
import io.strikebook.session.VenueView;
import io.strikebook.settings.ClassSettings;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This node's copy of what the venue and class machines list, which one thread keeps fresh. */
final class CatalogCopy implements Catalog {
  private static final Logger LOG = LoggerFactory.getLogger(CatalogCopy.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** News of a change may be lost, so the venue is also asked this often. */
  private static final long POLL_MILLIS = 1_000;

  private record Listed(
      long number, ClassSettings settings, List<String> series, Set<String> set) {}

  private record State(
      long version, TradingDay day, Map<String, Listed> classes, Set<String> underlyings) {}

  /** Completes once the venue has a trading day, and this copy has it. */
  final CompletableFuture<Boolean> loaded = new CompletableFuture<>();

  private final GatewayClients clients;
  private final Semaphore changes = new Semaphore(0);
  private volatile State state = new State(-1, TradingStatus.UNLISTED.day(), Map.of(), Set.of());

  CatalogCopy(GatewayClients clients) {
    this.clients = clients;
  }

  @Override
  public LocalDate tradeDate() {
    return state.day().date();
  }

  @Override
  public TradingDay day() {
    return state.day();
  }

  @Override
  public @Nullable ClassSettings settings(String root) {
    Listed listed = state.classes().get(root);
    return listed == null ? null : listed.settings();
  }

  @Override
  public @Nullable ClassSettings settingsOfSeries(String symbol) {
    Listed listed = state.classes().get(Address.rootOf(symbol));
    return listed != null && listed.set().contains(symbol) ? listed.settings() : null;
  }

  @Override
  public boolean isListedName(String name) {
    return state.classes().containsKey(name) || state.underlyings().contains(name);
  }

  @Override
  public List<String> roots() {
    return List.copyOf(state.classes().keySet());
  }

  @Override
  public List<String> series(String root) {
    Listed listed = state.classes().get(root);
    return listed == null ? List.of() : listed.series();
  }

  /** The copy has all of the venue's changes up to this number. */
  long version() {
    return state.version();
  }

  void awaitLoaded() throws InterruptedException {
    try {
      loaded.get();
    } catch (ExecutionException e) {
      throw new IllegalStateException("loading is retried, and never fails", e);
    }
  }

  void refreshSoon() {
    changes.release();
  }

  /** Runs until its thread is interrupted. */
  void keepFresh() {
    try {
      while (true) {
        try {
          refresh();
        } catch (ExecutionException | ClassCastException e) {
          LOG.info("cannot refresh the catalog yet: {}", e.toString());
        }
        if (changes.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          changes.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void refresh() throws InterruptedException, ExecutionException {
    VenueView venue = (VenueView) ask(Address.VENUE, new VenueView.Get());
    if (venue.day() == null) {
      return;
    }
    Map<String, Listed> classes = new LinkedHashMap<>();
    for (Map.Entry<String, Long> each : new TreeMap<>(venue.classes()).entrySet()) {
      Listed known = state.classes().get(each.getKey());
      Listed listed =
          known != null && known.number() == each.getValue()
              ? known
              : fetch(each.getKey(), each.getValue());
      if (listed != null) {
        classes.put(each.getKey(), listed);
      }
    }
    Set<String> underlyings = new HashSet<>();
    classes.forEach((root, listed) -> underlyings.add(listed.settings().underlyingOf(root)));
    state = new State(venue.confirmed(), venue.day(), classes, underlyings);
    loaded.complete(true);
  }

  private @Nullable Listed fetch(String root, long number)
      throws InterruptedException, ExecutionException {
    List<String> series = new ArrayList<>();
    ClassView page;
    do {
      String after = series.isEmpty() ? "" : series.get(series.size() - 1);
      page = (ClassView) ask(Address.optionClass(root), new ClassView.Get(after));
      series.addAll(page.series());
    } while (page.more());
    return page.settings() == null
        ? null
        : new Listed(number, page.settings(), List.copyOf(series), new HashSet<>(series));
  }

  private Answer ask(Address machine, Query query) throws InterruptedException, ExecutionException {
    return clients.sendWithRetries(client -> client.ask(machine, query), TIMEOUT).get();
  }
}
