package io.strikebook.node;

import io.strikebook.config.ConfigurationException;
import io.strikebook.config.MarketConfig;
import io.strikebook.host.Catalog;
import io.strikebook.host.NodeHost;
import io.strikebook.host.NodeStartException;
import io.strikebook.listing.LoadedListing;
import io.strikebook.machine.Address;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.session.Schedule;
import io.strikebook.session.SeriesListing;
import io.strikebook.session.TradingDay;
import io.strikebook.session.VenueCommand;
import io.strikebook.session.VenueView;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings the venue in line with a node's configuration: its calendar, classes and series. What is
 * listed already stays as it is, so every node may do this at every start.
 *
 * @param tradeDate the day that the venue must be on, if the user named one
 */
public record VenueSetup(
    MarketConfig market, LoadedListing listing, @Nullable LocalDate tradeDate) {
  private static final Logger LOG = LoggerFactory.getLogger(VenueSetup.class);
  private static final Duration TIMEOUT = Duration.ofMinutes(5);

  /** The trading day of a new journal. */
  public LocalDate firstDay() {
    LocalDate named = tradeDate != null ? tradeDate : market.firstTradeDate();
    return named != null ? named : LocalDate.now(Schedule.NEW_YORK);
  }

  /** Refuses a trade date that the schedule would overrule. */
  public void checkCalendar() {
    if (market.schedule() != null && (tradeDate != null || market.firstTradeDate() != null)) {
      throw new ConfigurationException(
          "a schedule follows the real calendar, so it cannot have a trade date; drop one of them");
    }
  }

  /** Refuses to begin a journal on a day that leaves nothing of the listing. */
  public void checkFirstDay() {
    if (hasExpired()) {
      throw new ConfigurationException(listing.allExpired(firstDay()));
    }
  }

  /** Whether there is a listing, and all of it expired before the first day. */
  public boolean hasExpired() {
    return !listing.series().isEmpty() && listing.liveOn(firstDay()).isEmpty();
  }

  void run(NodeHost host) throws InterruptedException {
    TradingDay stored =
        ((VenueView) await(host.query(Address.VENUE, new VenueView.Get(), TIMEOUT))).day();
    if (stored == null) {
      checkFirstDay();
    } else if (tradeDate != null && !tradeDate.equals(stored.date())) {
      throw new ConfigurationException(
          "the stored trading day is %s, not %s; leave out --trade-date, or start with new data"
              .formatted(stored.date(), tradeDate));
    }
    await(host.command(new VenueCommand.Start(firstDay(), market.schedule()), TIMEOUT));
    listing.summary(host.catalog().tradeDate()).forEach(LOG::info);
    await(
        CompletableFuture.allOf(
            listings(host.catalog()).stream()
                .map(command -> host.command(command, TIMEOUT).toCompletableFuture())
                .toArray(CompletableFuture<?>[]::new)));
  }

  /** The commands that list what the catalog lacks. */
  List<VenueCommand.ListSeries> listings(Catalog catalog) {
    Map<String, List<SeriesListing>> missing = new TreeMap<>();
    market.classes().keySet().stream()
        .filter(root -> !Objects.equals(market.classes().get(root), catalog.settings(root)))
        .forEach(root -> missing.put(root, new ArrayList<>()));
    listing.liveOn(catalog.tradeDate()).stream()
        .filter(each -> catalog.settingsOfSeries(each.symbol()) == null)
        .forEach(
            each ->
                missing
                    .computeIfAbsent(
                        OccSymbol.parse(each.symbol()).root(), root -> new ArrayList<>())
                    .add(each));
    List<VenueCommand.ListSeries> commands = new ArrayList<>();
    missing.forEach(
        (root, all) -> {
          for (int from = 0;
              from == 0 || from < all.size();
              from += VenueCommand.ListSeries.MAX_SERIES) {
            int until = Math.min(all.size(), from + VenueCommand.ListSeries.MAX_SERIES);
            List<SeriesListing> part = List.copyOf(all.subList(from, until));
            commands.add(new VenueCommand.ListSeries(root, market.classes().get(root), part));
          }
        });
    return commands;
  }

  private static <T> T await(CompletionStage<T> stage) throws InterruptedException {
    try {
      return stage.toCompletableFuture().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw new ConfigurationException("cannot list the series: " + refusal.getMessage(), e);
      }
      throw new NodeStartException("the venue did not open in time; see the nodes' logs", e);
    }
  }
}
