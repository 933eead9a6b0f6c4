package io.strikebook.http.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.config.MemberConfig;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.InstrumentParser;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.JsonFields;
import io.strikebook.http.json.Problem;
import io.strikebook.http.json.RiskJson;
import io.strikebook.machine.Address;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.MemberView;
import io.strikebook.member.Report;
import io.strikebook.member.RiskLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Rules R1 to R3: a member's risk limits, its kill switch and its reset. A member reaches its own
 * under {@code /risk}, and the operator any member's under {@code /members/{member}/risk}.
 */
final class RiskRoutes {
  private final BlockingVenue venue;
  private final TradingRoutes trading;
  private final Map<String, MemberConfig> members;

  RiskRoutes(NodeHost host, TradingRoutes trading, Map<String, MemberConfig> members) {
    this.venue = new BlockingVenue(host);
    this.trading = trading;
    this.members = members;
  }

  List<Route> routes() {
    List<Route> routes = new ArrayList<>();
    routes.add(
        Route.of("PUT", "/risk/limits", Role.MEMBER, call -> run(call, false, RiskRoutes::limits)));
    for (boolean operator : List.of(false, true)) {
      String path = operator ? "/members/{member}/risk" : "/risk";
      Role role = operator ? Role.OPERATOR : Role.MEMBER;
      routes.add(Route.of("GET", path, role, call -> show(member(call, operator))));
      routes.add(
          Route.of(
              "POST",
              path + "/kill",
              role,
              call -> run(call, operator, body -> kill(body, operator))));
      routes.add(
          Route.of(
              "POST",
              path + "/reset",
              role,
              call -> run(call, operator, body -> reset(body, operator))));
    }
    routes.add(Route.of("GET", "/members", Role.OPERATOR, call -> showAll()));
    return routes;
  }

  private JsonNode run(ApiCall call, boolean operator, Function<JsonFields, MemberRequest> reader) {
    MemberConfig member = member(call, operator);
    MemberRequest request = call.body(reader);
    Report report = trading.submit(member, request, operator).report();
    ObjectNode shown = show(member);
    return report instanceof Report.MassCancelled cancel
        ? shown.put("cancelled", cancel.orders())
        : shown;
  }

  private MemberConfig member(ApiCall call, boolean operator) {
    if (!operator) {
      return call.caller().requireMember();
    }
    String id = call.path("member", name -> name.toUpperCase(Locale.ROOT));
    MemberConfig member = members.get(id);
    if (member == null) {
      throw Problem.notFound("no member has the id '" + id + "'");
    }
    return member;
  }

  private ObjectNode show(MemberConfig member) {
    return RiskJson.write(
        member.id(),
        venue.ask(Address.member(member.id()), new MemberView.GetRisk(), MemberView.Risk.class));
  }

  private JsonNode showAll() {
    return Json.object().set("members", Json.array(new TreeMap<>(members).values(), this::show));
  }

  private static MemberRequest limits(JsonFields body) {
    return new MemberRequest.SetRiskLimits(
        "risk-limits", body.rows("limits", RiskLimit.MAX_PER_MEMBER, RiskJson::readLimit));
  }

  private static MemberRequest kill(JsonFields body, boolean operator) {
    return new MemberRequest.MassCancel(
        operator ? "operator" : "kill-switch",
        scope(body),
        null,
        null,
        body.flag("quotes", true),
        body.flag("lockOut", true),
        operator);
  }

  private static MemberRequest reset(JsonFields body, boolean operator) {
    return new MemberRequest.RiskReset(
        operator ? "operator" : "risk-reset", scope(body), operator, null);
  }

  private static String scope(JsonFields body) {
    return body.lookUp("underlying") ? body.text("underlying", InstrumentParser::legName) : "";
  }
}
