package io.strikebook.http.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.feed.FeedEvent;
import io.strikebook.host.Catalog;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.InstrumentParser;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.JsonFields;
import io.strikebook.http.json.Problem;
import io.strikebook.http.json.SettingsJson;
import io.strikebook.machine.Address;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.session.ClassView;
import io.strikebook.session.SeriesListing;
import io.strikebook.session.VenueCommand;
import io.strikebook.settings.ClassSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Option classes: their settings and series, and listing more while the venue runs. */
final class ClassRoutes {
  /** Asks for the page after every symbol, since the catalog has the series already. */
  static final ClassView.Get NO_SERIES = new ClassView.Get("~");

  private static final int MAX_SERIES = 10_000;

  private final Catalog catalog;
  private final BlockingVenue venue;

  ClassRoutes(NodeHost host) {
    this.catalog = host.catalog();
    this.venue = new BlockingVenue(host);
  }

  List<Route> routes() {
    InstrumentParser instruments = new InstrumentParser(catalog);
    return List.of(
        Route.get("/classes/{root}", call -> show(call.path("root", instruments::root))),
        Route.of("PUT", "/classes/{root}", Role.OPERATOR, this::list));
  }

  private JsonNode list(ApiCall call) {
    String root = call.path("root", name -> name.toUpperCase(Locale.ROOT));
    if (!OccSymbol.isRoot(root)) {
      throw Problem.badRequest("'" + root + "' is not a root: use one to six letters or digits");
    }
    call.body(body -> commands(root, body)).forEach(venue::run);
    return show(root);
  }

  private List<VenueCommand> commands(String root, JsonFields body) {
    ClassSettings settings =
        body.lookUp("settings") ? body.object("settings", SettingsJson::read) : null;
    List<SeriesListing> series =
        body.lookUp("series")
            ? body.rows("series", MAX_SERIES, row -> listing(root, row))
            : List.of();
    List<VenueCommand> commands = new ArrayList<>();
    int from = 0;
    do {
      int to = Math.min(series.size(), from + VenueCommand.ListSeries.MAX_SERIES);
      commands.add(
          new VenueCommand.ListSeries(
              root, from == 0 ? settings : null, List.copyOf(series.subList(from, to))));
      from = to;
    } while (from < series.size());
    return commands;
  }

  private SeriesListing listing(String root, JsonFields row) {
    OccSymbol symbol = row.text("symbol", OccSymbol::parse);
    if (!symbol.root().equals(root)) {
      throw row.fault("symbol", symbol + " is not of the class " + root);
    }
    if (symbol.expiry().isBefore(catalog.tradeDate())) {
      throw row.fault("symbol", symbol + " expired before the trading day " + catalog.tradeDate());
    }
    FeedEvent.AwayQuote away =
        row.checked("", () -> new FeedEvent.AwayQuote(row.feedPrice("bid"), row.feedPrice("ask")));
    return new SeriesListing(symbol.toString(), away.bid(), away.offer());
  }

  private JsonNode show(String root) {
    ClassView view = venue.ask(Address.optionClass(root), NO_SERIES, ClassView.class);
    ObjectNode shown = Json.object().put("root", root);
    shown.set("settings", SettingsJson.write(requireNonNull(view.settings())));
    shown.set("halted", Json.strings(view.halted()));
    shown.set("strategies", Json.strings(view.strategies()));
    shown.set("series", Json.strings(catalog.series(root)));
    return shown;
  }
}
