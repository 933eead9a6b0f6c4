package io.strikebook.http.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.http.access.Role;
import io.strikebook.http.json.Json;
import io.strikebook.metrics.ClusterScraper;
import java.util.List;
import java.util.Set;

/**
 * The metrics of all nodes. Each node's own are open to all, but gathering them makes every node
 * work, so it takes a token of the venue's own. The feed's will do, since that is what load has.
 */
final class MetricsRoutes {
  private final ClusterScraper scraper;

  MetricsRoutes(ClusterScraper scraper) {
    this.scraper = scraper;
  }

  List<Route> routes() {
    return List.of(
        new Route("GET", "/cluster/metrics", Set.of(Role.FEED, Role.OPERATOR), call -> metrics()));
  }

  private JsonNode metrics() {
    return Json.object()
        .set(
            "nodes",
            Json.array(
                BlockingVenue.await(scraper.gather()),
                each -> Json.object().put("name", each.node()).put("samples", each.samples())));
  }
}
