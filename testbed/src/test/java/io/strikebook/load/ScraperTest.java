package io.strikebook.load;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.strikebook.access.VenueAccess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ScraperTest {
  private static final String GATHERED = "/api/v1/cluster/metrics";

  private HttpServer server;
  private Scraper scraper;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
    VenueAccess.Node node = new VenueAccess.Node("127.0.0.1", 1, server.getAddress().getPort());
    scraper = new Scraper(new VenueAccess(List.of(node), List.of(), "token"));
    serve("/metrics", "orders 7");
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void oneAddressGivesEveryNode() throws Exception {
    serve(
        GATHERED,
        "{'nodes':[{'name':'a','samples':'orders 1'},{'name':'b','samples':'orders 2'}]}");

    assertThat(scraper.read().growth(ClusterMetrics.NONE, "orders")).isEqualTo(3);
    assertThat(scraper.nodes()).isEqualTo(2);
  }

  @Test
  void aSilentNodeIsCountedButLeavesNoFigures() throws Exception {
    serve(GATHERED, "{'nodes':[{'name':'a','samples':'orders 1'},{'name':'b','samples':null}]}");

    assertThat(scraper.read()).isEqualTo(ClusterMetrics.NONE);
    assertThat(scraper.nodes()).isEqualTo(2);
  }

  @Test
  void aVenueThatCannotGatherIsReadAtEachAddress() throws Exception {
    assertThat(scraper.read().growth(ClusterMetrics.NONE, "orders")).isEqualTo(7);
    assertThat(scraper.nodes()).isEqualTo(1);
  }

  private void serve(String path, String text) {
    byte[] body = text.replace('\'', '"').getBytes(US_ASCII);
    server.createContext(
        path,
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
          }
        });
  }
}
