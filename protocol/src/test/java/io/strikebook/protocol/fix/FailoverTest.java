package io.strikebook.protocol.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class FailoverTest {
  private static final int PATIENCE_MILLIS = 25_000;

  @Test
  @Timeout(60)
  void aNodeThatTakesTheConnectionAndNeverAnswersIsLeftForTheNext() throws Exception {
    try (ServerSocket frozen = listen();
        ServerSocket next = listen()) {
      FixClient.Builder client =
          FixClient.member("FIRM1", "secret")
              .node("127.0.0.1", frozen.getLocalPort())
              .node("127.0.0.1", next.getLocalPort())
              .setting("LogonTimeout", "1");
      FutureTask<FixClient> logon = new FutureTask<>(() -> client.connect(report -> {}));
      Thread thread = new Thread(logon);
      thread.start();
      try (Socket visit = next.accept()) {
        assertThat(new String(visit.getInputStream().readAllBytes(), ISO_8859_1))
            .contains("\u000135=A\u0001", "\u000149=FIRM1\u0001");
      } finally {
        logon.cancel(true);
        thread.join();
      }
    }
  }

  private static ServerSocket listen() throws IOException {
    ServerSocket socket = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    socket.setSoTimeout(PATIENCE_MILLIS);
    return socket;
  }
}
