package io.strikebook.operator;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.cli.options.ListingOptions;
import io.strikebook.config.ListingFormat;
import io.strikebook.exit.CommandException;
import io.strikebook.http.client.ApiClient;
import io.strikebook.listing.ListingFile;
import io.strikebook.listing.LoadedListing;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.session.ClassMachine;
import io.strikebook.session.SeriesListing;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code strikebook list}. */
@Command(
    name = "list",
    description = "List the series of a file on a running venue.",
    footer = {
      "",
      "Series that are listed already, or have expired, are passed over. Examples:",
      "  strikebook list chain.csv",
      "  strikebook list tomorrow.csv --url https://venue:8080"
    })
public final class ListCommand extends OperatorCommand {
  /** Half of what a request may hold, so that it is answered well within its time. */
  private static final int SERIES_PER_REQUEST = 5_000;

  @Parameters(paramLabel = "FILE", description = "A listing, as for up --listing.")
  private Path file = Path.of("");

  @Mixin private final ListingOptions options = new ListingOptions();

  @Override
  JsonNode request(ApiClient venue) {
    ListingFormat format = options.over(ListingFormat.UNSTATED);
    LocalDate today = LocalDate.parse(venue.status().path("tradeDate").asText());
    LoadedListing listing = ListingFile.read(file, format, today);
    listing.summary(today).forEach(this::tell);
    Map<String, List<SeriesListing>> byRoot =
        listing.liveOn(today).stream()
            .collect(
                Collectors.groupingBy(
                    each -> OccSymbol.parse(each.symbol()).root(),
                    TreeMap::new,
                    Collectors.toList()));
    if (byRoot.isEmpty()) {
      throw CommandException.badInput(
          "all %d series of %s expired before the trading day %s"
              .formatted(listing.series().size(), file, today));
    }
    byRoot.forEach(
        (root, series) -> {
          for (int from = 0; from < series.size(); from += SERIES_PER_REQUEST) {
            int until = Math.min(series.size(), from + SERIES_PER_REQUEST);
            list(venue, root, series.subList(from, until));
          }
        });
    return venue.status();
  }

  private static void list(ApiClient venue, String root, List<SeriesListing> series) {
    Map<String, ?> body = Map.of("series", series.stream().map(ListCommand::row).toList());
    Set<String> listed = new HashSet<>();
    venue
        .send("PUT", "/classes/" + root, body)
        .path("series")
        .forEach(symbol -> listed.add(symbol.asText()));
    for (SeriesListing each : series) {
      if (!listed.contains(each.symbol())) {
        throw CommandException.badInput(
            "the venue did not list %s: it has expired, or %s has its %d series"
                .formatted(each.symbol(), root, ClassMachine.MAX_SERIES));
      }
    }
  }

  private static Map<String, String> row(SeriesListing series) {
    Map<String, String> row = new HashMap<>(Map.of("symbol", series.symbol()));
    if (series.bid() != Price.NONE) {
      row.put("bid", Price.format(series.bid()));
    }
    if (series.offer() != Price.NONE) {
      row.put("ask", Price.format(series.offer()));
    }
    return row;
  }
}
