package io.strikebook.http.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.InstrumentParser;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.JsonFields;
import io.strikebook.http.json.MarketJson;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.session.ClassView;
import io.strikebook.session.TradingSession;
import io.strikebook.session.VenueCommand;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** The venue's status, and the operator's halts and sessions (rule O1). */
final class SessionRoutes {
  private enum Opening {
    REGULAR,
    GLOBAL
  }

  private final NodeHost host;
  private final BlockingVenue venue;
  private final InstrumentParser instruments;

  SessionRoutes(NodeHost host) {
    this.host = host;
    this.venue = new BlockingVenue(host);
    this.instruments = new InstrumentParser(host.catalog());
  }

  List<Route> routes() {
    return List.of(
        Route.get("/status", call -> status()),
        command("/halt", body -> halt(body, true)),
        command("/resume", body -> halt(body, false)),
        command("/session/open", SessionRoutes::open),
        command("/session/closing", body -> new VenueCommand.Closing()),
        command("/session/close", this::close));
  }

  private Route command(String path, Function<JsonFields, VenueCommand> reader) {
    return Route.of(
        "POST",
        path,
        Role.OPERATOR,
        call -> {
          venue.run(call.body(reader));
          return status();
        });
  }

  private VenueCommand halt(JsonFields body, boolean halted) {
    return body.text("instrument", name -> instruments.halt(name, halted));
  }

  private static VenueCommand open(JsonFields body) {
    boolean global = body.choice("session", Opening.REGULAR) == Opening.GLOBAL;
    return new VenueCommand.Open(global ? TradingSession.GLOBAL : TradingSession.REGULAR);
  }

  private VenueCommand close(JsonFields body) {
    return new VenueCommand.Close(
        body.lookUp("tradeDate") ? body.date("tradeDate") : host.catalog().tradeDate());
  }

  private JsonNode status() {
    Map<String, CompletionStage<Answer>> views = new LinkedHashMap<>();
    for (String root : host.catalog().roots()) {
      views.put(
          root,
          host.query(Address.optionClass(root), ClassRoutes.NO_SERIES, BlockingVenue.TIMEOUT));
    }
    return MarketJson.day(host.catalog().day())
        .set(
            "classes",
            Json.array(
                views.entrySet(),
                view -> summary(view.getKey(), (ClassView) BlockingVenue.await(view.getValue()))));
  }

  private JsonNode summary(String root, ClassView view) {
    return Json.object()
        .put("root", root)
        .put("edition", requireNonNull(view.settings()).edition().toString())
        .put("series", host.catalog().series(root).size())
        .set("halted", Json.strings(view.halted()));
  }
}
