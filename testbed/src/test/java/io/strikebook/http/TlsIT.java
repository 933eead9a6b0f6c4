package io.strikebook.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.config.Secret;
import io.strikebook.config.Tls;
import io.strikebook.fixture.KeyStores;
import io.strikebook.fixture.Sql;
import io.strikebook.local.LocalVenue;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Order;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A venue that speaks TLS at all three of its ports, with certificates that the test makes. */
class TlsIT {
  private static final String PASSWORD = KeyStores.PASSWORD;
  private static final int MONITORING_PORT = LocalVenue.freePorts();

  private static Path keys;
  private static Path strangers;
  private static Path certificate;
  private static LocalVenue venue;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    keys = folder.resolve("keys.p12");
    strangers = folder.resolve("strangers.p12");
    certificate = folder.resolve("venue.pem");
    for (Path store : List.of(keys, strangers)) {
      KeyStores.create(store);
    }
    KeyStores.keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
    Path settings =
        Files.writeString(
            folder.resolve("venue.conf"),
            """
            http.tls { key-store = keys.p12, password = store-password }
            fix.tls { key-store = keys.p12, password = store-password, trust-store = keys.p12 }
            cluster.tls { key-store = keys.p12, password = store-password }
            monitoring.port = %d
            """
                .formatted(MONITORING_PORT));
    venue = LocalVenue.start(folder.resolve("data"), 1, "--config=" + settings);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    if (venue != null) {
      venue.close();
    }
  }

  @Test
  void httpAnswersOnlyAClientThatSpeaksTlsAndTrustsTheCertificate() {
    String data = "--data=" + venue.folder().path();
    String address = "127.0.0.1:" + venue.httpPort(0);
    assertThat(OperatingCases.command("status", data, "--ca-cert=" + certificate))
        .startsWith("0 trading day");
    assertThat(OperatingCases.command("status", data)).startsWith("1 ");
    assertThat(OperatingCases.command("status", data, "--url=https://" + address))
        .startsWith("1 ")
        .contains("certification path");

    WebSocket stream =
        HttpClient.newBuilder()
            .sslContext(showing(keys))
            .build()
            .newWebSocketBuilder()
            .header("Authorization", "Bearer " + venue.secret("FIRM1"))
            .buildAsync(
                URI.create("wss://" + address + "/api/v1/stream"), new WebSocket.Listener() {})
            .join();
    assertThat(stream.isInputClosed()).isFalse();
    stream.abort();
  }

  /** A probe or a scrape names the pod's address, which no ordinary certificate has. */
  @Test
  void httpAnswersAtAnAddressThatTheCertificateDoesNotName() throws IOException {
    try (Socket socket =
        showing(keys).getSocketFactory().createSocket("127.0.0.1", venue.httpPort(0))) {
      String request = "GET /health/ready HTTP/1.1\r\nHost: 127.0.0.9:8080\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(US_ASCII));

      assertThat(socket.getInputStream().readNBytes(12))
          .asString(US_ASCII)
          .isEqualTo("HTTP/1.1 200");
    }
  }

  @Test
  void theMonitoringPortServesProbesAndScrapesWithoutTlsAndNothingElse() {
    assertThat(HttpUser.page(MONITORING_PORT, "/health/live").statusCode()).isEqualTo(200);
    assertThat(HttpUser.page(MONITORING_PORT, "/health/ready").statusCode()).isEqualTo(200);
    assertThat(HttpUser.page(MONITORING_PORT, "/metrics").body()).contains("strikebook_ready 1");
    assertThat(List.of("/", "/api/v1/status", "/api/v1/stream"))
        .allMatch(path -> HttpUser.page(MONITORING_PORT, path).statusCode() == 404);
  }

  @Test
  void aFixMemberWithATrustedCertificateTrades() throws Exception {
    BlockingQueue<Execution> reports = new LinkedBlockingQueue<>();
    try (FixClient client =
        FixClient.member("FIRM1", venue.secret("FIRM1"))
            .node("127.0.0.1", venue.fixPort(0))
            .setting("SocketUseSSL", "Y")
            .setting("SocketKeyStore", keys.toString())
            .setting("SocketKeyStorePassword", PASSWORD)
            .setting("SocketTrustStore", keys.toString())
            .setting("SocketTrustStorePassword", PASSWORD)
            .connect(reports::add)) {
      client.enter(Order.simple("A", Side.BUY, 1, "XYZ351221C00100000").limit(Price.DOLLAR));
      assertThat(reports.poll(90, TimeUnit.SECONDS)).hasToString("A ACCEPTED, 1 open");
    }
  }

  @Test
  void theJavaClientLogsOnOnlyAtAHostThatATrustedCertificateNames() throws Exception {
    try (FixClient client = logOn("127.0.0.1", showing(keys))) {
      assertThat(client.isLoggedOn()).isTrue();
    }
    assertThatThrownBy(() -> logOn("localhost", showing(keys)))
        .hasMessage("the certificate of localhost is refused: No name matching localhost found");
    assertThatThrownBy(() -> logOn("127.0.0.1", SSLContext.getDefault()))
        .hasMessageStartingWith("the certificate of 127.0.0.1 is refused: PKIX path");
  }

  private static FixClient logOn(String host, SSLContext context) throws Exception {
    return FixClient.member("FIRM2", venue.secret("FIRM2"))
        .node(host, venue.fixPort(0))
        .tls(context)
        .connect(report -> {});
  }

  @Test
  void theFixAndClusterPortsTurnAwayAnyOtherCertificate() throws Exception {
    for (int port : List.of(venue.fixPort(0), clusterPort())) {
      assertThatThrownBy(() -> listen(port, showing(keys), 500))
          .as("a trusted peer may speak first")
          .isInstanceOf(SocketTimeoutException.class);
      assertThat(isTurnedAway(port, showing(strangers))).as("port %d", port).isTrue();
    }
  }

  /** Waits for less than the time to log on, after which FIX would turn anybody away. */
  private static boolean isTurnedAway(int port, SSLContext context) {
    try {
      return listen(port, context, 9_000) < 0;
    } catch (IOException e) {
      return !(e instanceof SocketTimeoutException);
    }
  }

  private static int listen(int port, SSLContext context, int millis) throws IOException {
    try (SSLSocket socket =
        (SSLSocket) context.getSocketFactory().createSocket("127.0.0.1", port)) {
      socket.startHandshake();
      socket.setSoTimeout(millis);
      return socket.getInputStream().read();
    }
  }

  private static SSLContext showing(Path store) {
    return new Tls(store, Secret.of(PASSWORD), keys).context();
  }

  private static int clusterPort() {
    return Integer.parseInt(
        new Sql(venue.file().database().config())
            .run("SELECT substring(name from ':([0-9]+)') FROM roster"));
  }
}
