package io.strikebook.http.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.config.MemberConfig;
import io.strikebook.host.ClusterView;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Caller;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.Json;
import io.strikebook.metrics.ClusterRates;
import io.strikebook.metrics.NodeRates;
import java.util.List;
import java.util.TreeMap;

/** Who the caller is, and how the cluster is doing. */
final class NodeRoutes {
  private final NodeHost host;
  private final ClusterRates clusterRates;

  NodeRoutes(NodeHost host, ClusterRates clusterRates) {
    this.host = host;
    this.clusterRates = clusterRates;
  }

  List<Route> routes() {
    return List.of(
        Route.get("/me", call -> me(call.caller())),
        Route.of("GET", "/cluster", Role.OPERATOR, call -> cluster()));
  }

  private static JsonNode me(Caller caller) {
    ObjectNode me = Json.object().put("role", Json.word(caller.role()));
    MemberConfig member = caller.member();
    if (member != null) {
      me.put("member", member.id())
          .put("largestOrder", member.largestOrder())
          .put("mostOpenOrders", member.mostOpenOrders())
          .put("messagesPerSecond", member.messagesPerSecond())
          .set(
              "capacities",
              Json.strings(
                  member.capacities().stream()
                      .sorted()
                      .map(capacity -> String.valueOf(capacity.code()))
                      .toList()));
    }
    return me;
  }

  private JsonNode cluster() {
    return Json.object()
        .put("killable", DemoRoutes.areServed())
        .set("nodes", Json.array(BlockingVenue.await(host.cluster()).nodes(), this::node));
  }

  private JsonNode node(ClusterView.Node node) {
    ObjectNode shown =
        Json.object()
            .put("name", node.name())
            .put("pid", node.pid())
            .put("fixPort", node.fixPort())
            .put("httpPort", node.httpPort())
            .put("status", node.status())
            .put("self", node.self())
            .put("oldest", node.oldest());
    ObjectNode shards = shown.putObject("shards");
    new TreeMap<>(node.shards()).forEach(shards::put);
    NodeRates rates = clusterRates.latest(node.name());
    return shown.set("pulse", rates == null ? null : rates(rates));
  }

  private static JsonNode rates(NodeRates rates) {
    return Json.object()
        .put("ordersPerSecond", rates.ordersPerSecond())
        .put("tradesPerSecond", rates.tradesPerSecond())
        .put("inputsPerSecond", rates.inputsPerSecond())
        .put("rowsPerSecond", rates.rowsPerSecond())
        .put("commitP50Micros", rates.commitP50Micros())
        .put("commitP99Micros", rates.commitP99Micros())
        .put("orderP50Micros", rates.orderP50Micros())
        .put("orderP99Micros", rates.orderP99Micros());
  }
}
