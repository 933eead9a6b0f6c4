package io.strikebook.load;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.access.VenueAccess;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads the metrics of the whole venue. Any one node gathers them, so an address may be a load
 * balancer's. An older venue cannot do that, and each address is then taken for one node.
 */
final class Scraper {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(2))
          .build();

  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** A load balancer may choose another node the next time. */
  private static final int LEAST_TRIES = 3;

  private final VenueAccess access;
  private int mostNodes;

  Scraper(VenueAccess access) {
    this.access = access;
  }

  ClusterMetrics read() throws InterruptedException {
    List<VenueAccess.Node> nodes = access.nodes();
    for (int i = 0; i < Math.max(LEAST_TRIES, nodes.size()); i++) {
      try {
        HttpResponse<String> response =
            send(
                request(nodes.get(i % nodes.size()), "/api/v1/cluster/metrics")
                    .header("Authorization", "Bearer " + access.feedToken()));
        if (response.statusCode() == HttpURLConnection.HTTP_OK) {
          return gathered(new ObjectMapper().readTree(response.body()).path("nodes"));
        }
        if (response.statusCode() == HttpURLConnection.HTTP_NOT_FOUND) {
          return oneByOne();
        }
      } catch (IOException e) {
        // Users kill nodes under load.
      }
    }
    return ClusterMetrics.NONE;
  }

  /** The most nodes that the venue has said it has, or else the number of addresses. */
  int nodes() {
    return mostNodes > 0 ? mostNodes : access.nodes().size();
  }

  private ClusterMetrics gathered(JsonNode scrapes) {
    mostNodes = Math.max(mostNodes, scrapes.size());
    Map<String, NodeMetrics> nodes = new TreeMap<>();
    for (JsonNode scrape : scrapes) {
      if (!scrape.hasNonNull("samples")) {
        return ClusterMetrics.NONE;
      }
      nodes.put(scrape.path("name").asText(), NodeMetrics.parse(scrape.path("samples").asText()));
    }
    return new ClusterMetrics(nodes);
  }

  private ClusterMetrics oneByOne() throws IOException, InterruptedException {
    Map<String, NodeMetrics> nodes = new TreeMap<>();
    for (VenueAccess.Node node : access.nodes()) {
      String samples = send(request(node, "/metrics")).body();
      nodes.put(node.http().getAuthority(), NodeMetrics.parse(samples));
    }
    return new ClusterMetrics(nodes);
  }

  private static HttpRequest.Builder request(VenueAccess.Node node, String path) {
    return HttpRequest.newBuilder(node.http().resolve(path)).timeout(TIMEOUT);
  }

  private static HttpResponse<String> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return HTTP.send(request.build(), BodyHandlers.ofString());
  }
}
