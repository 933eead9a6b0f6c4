package io.strikebook.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.config.Secret;
import io.strikebook.config.Tls;
import io.strikebook.local.LocalVenue;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A venue that speaks TLS, with a certificate that the test makes. */
class HttpsIT {
  @TempDir Path folder;

  @Test
  void onlyAClientThatSpeaksTlsAndTrustsTheCertificateGetsIn() throws Exception {
    Path keys = folder.resolve("keys.p12");
    Path certificate = folder.resolve("venue.pem");
    keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=venue", "-ext", "san=ip:127.0.0.1");
    keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
    Path settings =
        Files.writeString(
            folder.resolve("venue.conf"),
            "http.tls { key-store = \"" + keys + "\", password = store-password }");

    try (LocalVenue venue = LocalVenue.start(folder.resolve("data"), 1, "--config=" + settings)) {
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
              .sslContext(new Tls(keys, Secret.of("store-password"), null).context())
              .build()
              .newWebSocketBuilder()
              .header("Authorization", "Bearer " + venue.secret("FIRM1"))
              .buildAsync(
                  URI.create("wss://" + address + "/api/v1/stream"), new WebSocket.Listener() {})
              .join();
      assertThat(stream.isInputClosed()).isFalse();
      stream.abort();
    }
  }

  private static void keytool(Path keys, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of(arguments));
    command.addAll(
        List.of("-alias", "venue", "-keystore", keys.toString(), "-storepass", "store-password"));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
  }
}
