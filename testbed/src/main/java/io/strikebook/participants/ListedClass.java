package io.strikebook.participants;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.access.VenueAccess;
import io.strikebook.exit.CommandException;
import io.strikebook.http.client.ApiClient;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Price;
import io.strikebook.settings.ClassSettings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A class, as the venue describes it.
 *
 * @param stock the stock's midpoint; the median strike if it has no quote yet
 * @param series nearest the money first
 */
public record ListedClass(
    String root, LocalDate tradeDate, ClassSettings settings, long stock, List<OccSymbol> series) {

  /** The class of {@code chaos}, which stays listed after a run, and is for its timers alone. */
  public static final String CHAOS = "CHAOS";

  /** The largest class, from the first node that answers. */
  public static ListedClass read(List<ApiClient> nodes) {
    return largest(nodes, 1).get(0);
  }

  /** At most so many classes, the largest first, from the first node that answers. */
  public static List<ListedClass> largest(List<ApiClient> nodes, int most) {
    return VenueAccess.firstAnswer(nodes, node -> largest(node, most));
  }

  private static List<ListedClass> largest(ApiClient venue, int most) {
    List<ListedClass> chains =
        venue
            .status()
            .path("classes")
            .valueStream()
            .filter(each -> each.path("series").asInt() > 0)
            .filter(each -> !each.path("root").asText().equals(CHAOS))
            .sorted(Comparator.comparingInt(each -> -each.path("series").asInt()))
            .limit(most)
            .map(each -> read(venue, each.path("root").asText()))
            .toList();
    if (chains.isEmpty()) {
      throw CommandException.badInput("the venue lists no series; start it with --listing");
    }
    return chains;
  }

  /** Any listed class. */
  public static ListedClass read(ApiClient venue, String root) {
    JsonNode listed = venue.get("/classes/" + root);
    Map<String, String> settings = new HashMap<>();
    listed
        .path("settings")
        .properties()
        .forEach(s -> settings.put(s.getKey(), s.getValue().asText()));
    List<OccSymbol> series = new ArrayList<>();
    listed.path("series").forEach(symbol -> series.add(OccSymbol.parse(symbol.asText())));
    long stock = stock(venue.stock(root), series);
    series.sort(Comparator.comparingLong(symbol -> Math.abs(symbol.strike() - stock)));
    return new ListedClass(
        root,
        LocalDate.parse(venue.status().path("tradeDate").asText()),
        ClassSettings.parse(settings),
        stock,
        List.copyOf(series));
  }

  private static long stock(JsonNode quote, List<OccSymbol> series) {
    if (quote.hasNonNull("bid") && quote.hasNonNull("ask")) {
      return (Price.parse(quote.path("bid").asText()) + Price.parse(quote.path("ask").asText()))
          / 2;
    }
    return series.stream().mapToLong(OccSymbol::strike).sorted().toArray()[series.size() / 2];
  }
}
