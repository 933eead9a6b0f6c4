package io.strikebook.http.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.Problem;
import io.strikebook.http.json.ReportJson;
import io.strikebook.machine.Address;
import io.strikebook.member.MemberView;
import io.strikebook.member.Report;
import io.strikebook.protocol.Reason;
import io.strikebook.reports.ReportPages;
import java.util.List;

/** What a member may read of its own: its orders and its reports, however they were entered. */
final class BlotterRoutes {
  private final BlockingVenue venue;
  private final ReportPages reports;

  BlotterRoutes(NodeHost host) {
    this.venue = new BlockingVenue(host);
    this.reports = new ReportPages(host, BlockingVenue.TIMEOUT);
  }

  List<Route> routes() {
    return List.of(
        Route.of("GET", "/orders", Role.MEMBER, this::openOrders),
        Route.of("GET", "/orders/{clientOrderId}", Role.MEMBER, this::order),
        Route.of("GET", "/reports", Role.MEMBER, this::reports));
  }

  private JsonNode openOrders(ApiCall call) {
    MemberView.OpenOrders page =
        venue.ask(
            Address.member(member(call)),
            new MemberView.GetOrders(call.after()),
            MemberView.OpenOrders.class);
    return Json.object()
        .put("more", page.more())
        .put("lastReport", page.lastReport())
        .set("orders", Json.array(page.orders(), ReportJson::order));
  }

  private JsonNode order(ApiCall call) {
    String id = TradingRoutes.id(call);
    MemberView.Found found =
        venue.ask(
            Address.member(member(call)), new MemberView.GetOrder(id), MemberView.Found.class);
    if (found.order() != null) {
      return ReportJson.order(found.order());
    }
    if (found.report() > 0
        && page(call, found.report() - 1).reports().get(0) instanceof Report.Execution last) {
      return ReportJson.order(last.order());
    }
    throw Problem.notFound("unknown-order: no order of yours has had the id " + id + " today")
        .with("reason", Reason.UNKNOWN_ORDER.toString());
  }

  private JsonNode reports(ApiCall call) {
    MemberView.Reports page = page(call, call.after());
    return Json.object()
        .put("lastReport", page.last())
        .set("reports", Json.array(page.reports(), ReportJson::report));
  }

  private MemberView.Reports page(ApiCall call, long after) {
    return BlockingVenue.read(() -> reports.after(member(call), after));
  }

  private static String member(ApiCall call) {
    return call.caller().requireMember().id();
  }
}
