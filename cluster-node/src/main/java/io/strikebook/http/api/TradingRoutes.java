package io.strikebook.http.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.config.MemberConfig;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.InstructionJson;
import io.strikebook.http.json.InstrumentParser;
import io.strikebook.http.json.JsonFields;
import io.strikebook.http.json.Problem;
import io.strikebook.http.json.ReportJson;
import io.strikebook.member.Booking;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Report;
import io.strikebook.member.Submit;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.reports.ReportPages;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;

/**
 * A member's orders, crosses, quotes and cancels. The token alone names the member, so no request
 * can reach another's machine. Each answers with the report that its book's decision gave.
 */
final class TradingRoutes {
  private final NodeHost host;
  private final ReportPages reports;
  private final Map<String, MemberSubmitter> submitters = new ConcurrentHashMap<>();

  TradingRoutes(NodeHost host) {
    this.host = host;
    this.reports = new ReportPages(host, BlockingVenue.TIMEOUT);
  }

  List<Route> routes() {
    String order = "/orders/{clientOrderId}";
    return List.of(
        route("POST", "/orders", call -> call.body(InstructionJson::order)),
        route("POST", "/crosses", call -> call.body(InstructionJson::cross)),
        route("PUT", order, call -> call.body(body -> InstructionJson.replace(id(call), body))),
        route("DELETE", order, TradingRoutes::cancel),
        route("DELETE", "/orders", TradingRoutes::massCancel),
        route("POST", "/quotes", call -> call.body(InstructionJson::quotes)),
        route("DELETE", "/quotes", TradingRoutes::quoteCancel));
  }

  static String id(ApiCall call) {
    return call.path("clientOrderId", InstructionJson::checkId);
  }

  private Route route(String method, String path, Function<ApiCall, MemberRequest> reader) {
    return Route.of(
        method,
        path,
        Role.MEMBER,
        call -> {
          // An instruction in the wrong place would otherwise be dropped.
          if (method.equals("DELETE")) {
            call.requireNoBody();
          }
          return submit(call, reader.apply(call));
        });
  }

  private static MemberRequest cancel(ApiCall call) {
    JsonFields query = call.query();
    Side side = query.lookUp("side") ? query.choice("side", Side.class) : null;
    String symbol = query.lookUp("symbol") ? query.text("symbol", InstrumentParser::legName) : null;
    query.end();
    return new MemberRequest.Cancel("", MemberRequest.Target.of(id(call)), symbol, side, null);
  }

  private static MemberRequest massCancel(ApiCall call) {
    JsonFields query = call.query();
    Side side = query.lookUp("side") ? query.choice("side", Side.class) : null;
    Booking account = InstructionJson.account(query);
    return new MemberRequest.MassCancel("mass-cancel", scope(query), side, account);
  }

  private static MemberRequest quoteCancel(ApiCall call) {
    String scope = scope(call.query());
    return new MemberRequest.QuoteCancel(
        "quote-cancel", scope.isEmpty() ? List.of() : List.of(scope));
  }

  /** Reads the last of a query, and refuses the rest: a misspelt scope must not cancel all. */
  private static String scope(JsonFields query) {
    String scope = query.lookUp("scope") ? query.text("scope", InstrumentParser::legName) : "";
    query.end();
    return scope;
  }

  private JsonNode submit(ApiCall call, MemberRequest request) {
    Submit.Result result = submit(call.caller().requireMember(), request, false);
    if (!result.repeated() && entersOrder(request)) {
      call.created();
    }
    return ReportJson.report(requireNonNull(result.report()));
  }

  /**
   * Gives a result with its report, or throws the refusal. The member's rate spares the operator.
   */
  Submit.Result submit(MemberConfig member, MemberRequest request, boolean byOperator) {
    Submit.Result result =
        submitters
            .computeIfAbsent(member.id(), id -> new MemberSubmitter(host, member))
            .submit(request, !byOperator);
    Report report =
        result.report() != null
            ? result.report()
            : BlockingVenue.read(() -> reports.after(member.id(), result.number() - 1))
                .reports()
                .get(0);
    Refusal refusal = report.wholeRefusal();
    if (refusal != null) {
      throw new Problem(statusOf(refusal.reason()), refusal.text())
          .with("reason", refusal.reason().toString())
          .with("report", report.number());
    }
    return new Submit.Result(result.number(), report, result.repeated());
  }

  private static boolean entersOrder(MemberRequest request) {
    return request instanceof MemberRequest.Order
        || request instanceof MemberRequest.Response
        || request instanceof MemberRequest.Cross;
  }

  private static int statusOf(Reason reason) {
    return switch (reason) {
      case UNKNOWN_ORDER -> HttpStatus.NOT_FOUND_404;
      case DUPLICATE -> HttpStatus.CONFLICT_409;
      case INTERNAL_ERROR -> HttpStatus.INTERNAL_SERVER_ERROR_500;
      default -> HttpStatus.UNPROCESSABLE_ENTITY_422;
    };
  }
}
