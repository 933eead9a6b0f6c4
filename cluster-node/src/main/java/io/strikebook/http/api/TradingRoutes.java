package io.strikebook.http.api;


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
import io.strikebook.order.Terms;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.reports.ReportPages;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * A member's orders, crosses, quotes and cancels. The token alone names the member, so no request
 * can reach another's machine. Each answers with the report that its book's decision gave.
 */
final class TradingRoutes {
  private final NodeHost host;
  private final ReportPages reports;
  private final Map<String, MemberSubmitter> lines = new ConcurrentHashMap<>();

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
          } else {
            call.query().end();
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

  private JsonNode submit(ApiCall call, MemberRequest instruction) {
    MemberConfig member = call.caller().requireMember();
    Submit.Result outcome =
        lines
            .computeIfAbsent(member.id(), id -> new MemberSubmitter(host, member))
            .submit(instruction);
    Report report =
        outcome.report() != null
            ? outcome.report()
            : BlockingVenue.read(() -> reports.after(member.id(), outcome.number() - 1))
                .reports()
                .get(0);
    if (outcome.repeated() && !answers(report, instruction)) {
      throw new Problem(
              HttpStatus.CONFLICT_409,
              "duplicate: the id " + instruction.id() + " names a different request; use a new one")
          .with("reason", Reason.DUPLICATE.toString());
    }
    Refusal refusal = report.wholeRefusal();
    if (refusal != null) {
      throw new Problem(statusOf(refusal.reason()), refusal.text())
          .with("reason", refusal.reason().toString())
          .with("report", report.number());
    }
    if (!outcome.repeated() && orderOf(instruction) != null) {
      call.created();
    }
    return ReportJson.report(report);
  }

  /** Whether the report of an id's first use could be the answer to this instruction. */
  private static boolean answers(Report report, MemberRequest instruction) {
    MemberRequest.Order order = orderOf(instruction);
    if (!(report instanceof Report.Execution first)) {
      return order == null;
    }
    if (instruction instanceof MemberRequest.Replace replace) {
      Terms terms = first.order().terms();
      return !first.reference().isEmpty()
          && (first.event() == Report.Event.CANCELLED
              || terms.equals(terms.replaced(replace.quantity(), replace.limit())));
    }
    return order != null
        && first.reference().isEmpty()
        && first.order().product().equals(order.product())
        && asWritten(first.order().terms(), order).equals(asWritten(order.terms(), order));
  }

  /** Leaves out what the member's machine adds: the legs' direction, and the member's default. */
  private static Terms asWritten(Terms terms, MemberRequest.Order order) {
    Terms.Builder written =
        terms.isReversed() ? terms.toBuilder().complex(false) : terms.toBuilder();
    return (order.terms().selfTrade() == null ? written.selfTrade(null) : written).build();
  }

  /** The order that an instruction enters, or the first of its two. */
  private static MemberRequest.@Nullable Order orderOf(MemberRequest instruction) {
    if (instruction instanceof MemberRequest.Response response) {
      return response.order();
    }
    if (instruction instanceof MemberRequest.Cross cross) {
      return cross.first();
    }
    return instruction instanceof MemberRequest.Order order ? order : null;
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
