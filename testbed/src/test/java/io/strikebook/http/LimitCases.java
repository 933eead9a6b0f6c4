package io.strikebook.http;

import static io.strikebook.http.HttpUser.line;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.fixture.Eventually;
import io.strikebook.http.api.ApiCall;
import io.strikebook.protocol.Price;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each stated limit, on nodes with a small heap. The venue trades on after each. */
abstract class LimitCases extends HttpCases {
  @BeforeEach
  void listClass() {
    list("");
  }

  @AfterEach
  void bothNodesStillTrade() {
    Eventually.passes(() -> buyer.order(id("after"), "buy", 1, call15, "2.50").ok());
    seller.order(id("after"), "sell", 1, call15, "2.50").ok();
    awaitOrder(buyer, id("after"), "filled 1");
  }

  @Test
  void aBodyIsRefusedByItsStatedLengthOrAsItArrives() throws IOException {
    try (Socket socket = connect()) {
      write(socket, head("POST /api/v1/orders", buyer) + "Content-Length: 10000000000\r\n\r\n{");
      assertThat(statusLine(socket)).contains("413");
    }
    byte[] body = " ".repeat(ApiCall.MAX_BODY_BYTES + 1).getBytes(UTF_8);
    assertThat(
            buyer
                .send(
                    "POST",
                    "/orders",
                    BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .problem(413))
        .contains("262144 bytes");
  }

  @Test
  void headersDepthAndRowsAreLimited() {
    new HttpUser(buyer.port(), "x".repeat(HttpConnectors.MAX_HEADER_BYTES))
        .send("GET", "/me", "")
        .problem(431);
    assertThat(buyer.post("/orders", "[".repeat(100_000)).problem(400)).contains("nest 8 deep");
    assertThat(feed(Collections.nCopies(10_001, "{}").toArray(String[]::new)).problem(400))
        .isEqualTo("rows: has 10001 rows; the limit is 10000");
    assertThat(feed(Collections.nCopies(600_000, "{}").toArray(String[]::new)).problem(400))
        .contains("too long");
  }

  @Test
  void stalledRequestsOfOneTokenCostTheOthersNothing() throws IOException {
    List<Socket> stalled = new ArrayList<>();
    try {
      for (int i = 0; i < RequestFilter.MAX_REQUESTS_PER_TOKEN + 8; i++) {
        stalled.add(connect());
        write(stalled.get(i), head("POST /api/v1/orders", buyer) + "Content-Length: 9\r\n\r\n{");
      }
      Eventually.passes(() -> buyer.send("GET", "/me", "").problem(429));
      member("SELLER", 0).get("/me");
      assertThat(HttpUser.page(buyer.port(), "/health/ready").statusCode()).isEqualTo(200);
    } finally {
      closeAll(stalled);
    }
  }

  @Test
  void aNodeHasAtMost128RequestsUnderWay() throws IOException {
    Map<HttpUser, String> routes =
        Map.of(
            buyer,
            "POST /api/v1/orders",
            seller,
            "POST /api/v1/orders",
            member("FIRM1", 0),
            "POST /api/v1/orders",
            feed,
            "POST /api/v1/feed",
            operator,
            "PUT /api/v1/classes/" + root);
    List<Socket> stalled = new ArrayList<>();
    try {
      for (Map.Entry<HttpUser, String> route : routes.entrySet()) {
        for (int i = 0; i < 30; i++) {
          Socket socket = connect();
          stalled.add(socket);
          write(socket, head(route.getValue(), route.getKey()) + "Content-Length: 9\r\n\r\n{");
        }
      }
      Eventually.passes(
          () ->
              assertThat(member("RETAIL", 0).send("GET", "/me", "").problem(429))
                  .startsWith("128 requests"));
    } finally {
      closeAll(stalled);
    }
  }

  @Test
  void aStreamWatchesAtMost5000Books() {
    String series =
        IntStream.rangeClosed(100, 197)
            .mapToObj(strike -> "{'symbol':'%s351221P%05d000'}".formatted(root, strike))
            .collect(Collectors.joining(","));
    operator.send("PUT", "/classes/" + root, "{'series':[" + series + "]}").ok();
    String chain = "'channel':'chain','root':'" + root + "'";
    try (StreamClient listener = new StreamClient(buyer)) {
      for (int i = 0; i < 50; i++) {
        listener.send("{'op':'subscribe','id':'" + i + "'," + chain + "}");
      }
      listener.send("{'op':'subscribe','id':'over'," + chain + "}");
      JsonNode refusal = listener.await(message -> message.has("problem"));
      assertThat(refusal.path("id").asText()).isEqualTo("over");
      assertThat(line(refusal.path("problem"), "detail")).contains("5000 books");
    }
  }

  @Test
  void aStreamThatAsksTooFastIsClosed() {
    try (StreamClient listener = new StreamClient(buyer)) {
      for (int i = 0; i < 20_000 && listener.heard.stream().noneMatch(m -> m.has("problem")); i++) {
        listener.send("{'op':'unsubscribe','id':'none'}");
      }
      assertThat(line(listener.awaitProblem(), "detail")).contains("200 requests a second");
      assertThat(listener.closed).succeedsWithin(Duration.ofSeconds(60)).isEqualTo(1008);
    }
  }

  @Test
  void idleConnectionsMakeWayWhenAllAreTaken() throws IOException {
    List<Socket> idle = new ArrayList<>();
    try {
      for (int i = 0; i < HttpConnectors.MAX_CONNECTIONS; i++) {
        idle.add(connect());
      }
      try (Socket late = connect()) {
        write(late, head("GET /api/v1/me", buyer) + "\r\n");
        assertThat(statusLine(late)).contains("200");
      }
      idle.get(0).setSoTimeout(20_000);
      assertThat(idle.get(0).getInputStream().read())
          .as("closed before the usual 30 s")
          .isEqualTo(-1);
    } finally {
      closeAll(idle);
    }
  }

  @Test
  void aFasterMemberIsSlowedAndNotRefused() {
    long startNanos = System.nanoTime();
    for (int i = 0; i < 12; i++) {
      member("RETAIL", 0).send("DELETE", "/orders", "").ok();
    }
    assertThat(Duration.ofNanos(System.nanoTime() - startNanos))
        .isGreaterThan(Duration.ofMillis(1_300));
  }

  @Test
  void subscriptionsMessagesAndStreamsAreLimited() {
    try (StreamClient listener = new StreamClient(buyer)) {
      for (int i = 0; i <= 64; i++) {
        listener.send(
            "{'op':'subscribe','id':'%d','channel':'stock','root':'%s'}".formatted(i, root));
      }
      assertThat(line(listener.awaitProblem(), "detail")).endsWith("64 subscriptions");
      listener.send("{'op':'" + "x".repeat(5_000) + "'}");
      assertThat(listener.closed).succeedsWithin(Duration.ofSeconds(60)).isEqualTo(1009);
    }
    List<StreamClient> many =
        IntStream.rangeClosed(0, 32).mapToObj(i -> new StreamClient(member("FIRM1", 1))).toList();
    Eventually.passes(
        () ->
            assertThat(many)
                .filteredOn(each -> each.heard.toString().contains("32 of one token"))
                .hasSize(1));
    many.forEach(StreamClient::close);
  }

  @Test
  void aNodeHasAtMost128Streams() {
    List<StreamClient> many =
        Stream.of(
                buyer.token(),
                seller.token(),
                feed.token(),
                operator.token(),
                venue.secret("FIRM1"))
            .flatMap(
                token -> Collections.nCopies(26, new HttpUser(venue.httpPort(1), token)).stream())
            .map(StreamClient::new)
            .toList();
    try {
      Eventually.passes(
          () -> assertThat(many).filteredOn(each -> each.closed.isDone()).hasSize(130 - 128));
    } finally {
      many.forEach(StreamClient::close);
    }
  }

  @Test
  void aClientThatStopsReadingIsCutOff() throws IOException {
    for (int i = 0; i < 20; i++) {
      buyer.order(id("" + i), "buy", 1, call10, Price.format(10_000 + i * Price.CENT)).ok();
      seller.order(id("" + i), "sell", 1, call10, Price.format(60_000 + i * 500)).ok();
    }
    try (Socket socket = new Socket()) {
      socket.setReceiveBufferSize(1_024);
      socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), buyer.port()));
      write(
          socket,
          head("GET /api/v1/stream", buyer)
              + "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"
              + "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n");
      assertThat(statusLine(socket)).contains("101");
      for (int i = 0; i < 64; i++) {
        byte[] request =
            "{\"op\":\"subscribe\",\"id\":\"%d\",\"channel\":\"book\",\"instrument\":\"%s\"}"
                .formatted(i, call10)
                .getBytes(UTF_8);
        socket
            .getOutputStream()
            .write(new byte[] {(byte) 0x81, (byte) (0x80 | request.length), 0, 0, 0, 0});
        socket.getOutputStream().write(request);
      }
      assertThat(HttpUser.page(buyer.port(), "/metrics").body())
          .contains("strikebook_stream_connections 1.0");

      AtomicLong bid = new AtomicLong(Price.DOLLAR);
      Eventually.passes(
          () -> {
            feed(away(call10, Price.format(bid.incrementAndGet()), "6.00")).ok();
            assertThat(HttpUser.page(buyer.port(), "/metrics").body().lines())
                .contains("strikebook_stream_connections 0.0");
          });
    }
  }

  @Test
  void aScenarioIsLimitedInSizeVirtualTimeAndAnswers() {
    String start = "class X drill-period=1ms tick=0.01\\nseries C X 2027-06-18 call 10\\n";
    Map<String, Integer> statuses =
        Map.of(
            "#".repeat(70_000),
            413,
            start + "show C\\n".repeat(1_000),
            422,
            start + "wait 601s",
            422,
            start + "away C 1.00 1.05\\norder M buy 1 C market\\nwait 599s",
            422);

    statuses.forEach(
        (text, status) -> buyer.post("/lab/runs", "{'text':'" + text + "'}").problem(status));
    buyer.post("/lab/runs", "{'text':'" + start + "wait 600s'}").ok();
  }

  private Socket connect() throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), buyer.port());
  }

  private static String head(String request, HttpUser user) {
    return request
        + " HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer "
        + user.token()
        + "\r\n";
  }

  private static void write(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(UTF_8));
  }

  private static String statusLine(Socket socket) throws IOException {
    socket.setSoTimeout(60_000);
    return new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), UTF_8);
  }

  private static void closeAll(List<Socket> sockets) throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
