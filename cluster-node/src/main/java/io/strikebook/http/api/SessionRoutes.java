package io.strikebook.http.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.InstrumentParser;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.JsonFields;
import io.strikebook.http.json.MarketJson;
import io.strikebook.http.json.Problem;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.session.ClassView;
import io.strikebook.session.TradingDay;
import io.strikebook.session.TradingSession;
import io.strikebook.session.VenueCommand;
import io.strikebook.session.VenueView;
import io.strikebook.settings.ClassSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Stream;

/** The venue's status, and the operator's halts, sessions and forced openings (rules O1 and O6). */
final class SessionRoutes {
  private enum Opening {
    REGULAR,
    GLOBAL
  }

  private record ClassAnswers(
      String root, CompletionStage<Answer> view, CompletionStage<Answer> shut) {}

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
        command("/force-open", this::forceOpen),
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

  /** Refuses where no opening is due, so that the command never does nothing in silence. */
  private VenueCommand forceOpen(JsonFields body) {
    String name = body.text("instrument", instruments::rootOrSeries);
    String root = OccSymbol.isRoot(name) ? name : Address.rootOf(name);
    List<String> halted =
        venue.ask(Address.optionClass(root), ClassRoutes.NO_SERIES, ClassView.class).halted();
    if (dayOf(root, venueView()).session() == TradingSession.CLOSED) {
      throw Problem.refused("no session is running for " + root + "; open one first");
    }
    if (Stream.of(name, root, host.catalog().underlyingOf(root)).anyMatch(halted::contains)) {
      throw Problem.refused(name + " is halted; resume it first");
    }
    return new VenueCommand.ForceOpen(root, name);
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
    List<ClassAnswers> classes = new ArrayList<>();
    for (String root : host.catalog().roots()) {
      Address machine = Address.optionClass(root);
      classes.add(
          new ClassAnswers(
              root,
              host.query(machine, ClassRoutes.NO_SERIES, BlockingVenue.TIMEOUT),
              host.query(machine, new ClassView.GetShut(), BlockingVenue.TIMEOUT)));
    }
    VenueView calendar = venueView();
    return MarketJson.day(host.catalog().day())
        .set("classes", Json.array(classes, each -> summary(each, dayOf(each.root(), calendar))));
  }

  private JsonNode summary(ClassAnswers answers, TradingDay day) {
    String root = answers.root();
    ClassView view = (ClassView) BlockingVenue.await(answers.view());
    ClassView.Shut shut = (ClassView.Shut) BlockingVenue.await(answers.shut());
    ClassSettings settings = requireNonNull(view.settings());
    ObjectNode shown =
        Json.object()
            .put("root", root)
            .put("underlying", settings.underlyingOf(root))
            .put("edition", settings.edition().toString())
            .put("session", Json.word(day.session()))
            .put("series", host.catalog().series(root).size())
            .put("shutCount", shut.count());
    shown.set("halted", Json.strings(view.halted()));
    return shown.set(
        "shut",
        Json.array(
            shut.series(),
            each ->
                Json.object()
                    .put("symbol", each.symbol())
                    .put("reason", String.valueOf(each.reason()))));
  }

  private VenueView venueView() {
    return venue.ask(Address.VENUE, new VenueView.Get(), VenueView.class);
  }

  private static TradingDay dayOf(String root, VenueView calendar) {
    return calendar.classDays().getOrDefault(root, requireNonNull(calendar.day()));
  }
}
