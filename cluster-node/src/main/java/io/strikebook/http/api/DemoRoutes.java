package io.strikebook.http.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.host.ClusterView;
import io.strikebook.host.NodeHost;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.Json;
import io.strikebook.http.json.Problem;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The route that only the nodes of {@code demo} have. A node kills nothing itself: it asks its
 * supervisor, which kills only nodes that it has started.
 */
public final class DemoRoutes {
  /** The system property that {@code demo} sets for its nodes. */
  public static final String PROPERTY = "strikebook.demo";

  /** What a node prints, before a process id, to have that node killed. */
  public static final String KILL = "kill ";

  /** How long a node that is to be killed itself has for its answer. */
  private static final long ANSWER_MILLIS = 100;

  private final NodeHost host;

  public DemoRoutes(NodeHost host) {
    this.host = host;
  }

  static boolean areServed() {
    return Boolean.getBoolean(PROPERTY);
  }

  public List<Route> routes() {
    return List.of(Route.of("POST", "/cluster/kill", Role.OPERATOR, this::kill));
  }

  private JsonNode kill(ApiCall call) {
    String name = call.body(fields -> fields.text("node"));
    ClusterView.Node victim =
        BlockingVenue.await(host.cluster()).nodes().stream()
            .filter(node -> node.name().equals(name) && node.pid() != 0)
            .findFirst()
            .orElseThrow(
                () -> Problem.refused("no node of that name answers; GET /cluster has the names"));
    CompletableFuture.delayedExecutor(victim.self() ? ANSWER_MILLIS : 0, TimeUnit.MILLISECONDS)
        .execute(() -> System.out.println(KILL + victim.pid()));
    return Json.object().put("node", name).put("pid", victim.pid());
  }
}
