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
import quickfix.Message;

class FailoverTest {
  private static final int TIMEOUT_MILLIS = 25_000;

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

  @Test
  @Timeout(60)
  void anOrderThatIsEnteredDuringALogonShowsAsAGapWithoutWaitingForTheNextHeartbeat()
      throws Exception {
    try (ServerSocket node = listen()) {
      FixClient.Builder builder =
          FixClient.member("FIRM1", "secret")
              .node("127.0.0.1", node.getLocalPort())
              .setting("HeartBtInt", "600");
      FutureTask<FixClient> logon = new FutureTask<>(() -> builder.connect(report -> {}));
      new Thread(logon).start();
      try (Socket first = node.accept()) {
        assertThat(read(first)).contains("|35=A|34=1|");
        answerLogon(first, 1);
        logon.get();
      }
      try (FixClient client = logon.get();
          Socket second = node.accept()) {
        assertThat(read(second)).contains("|35=A|34=2|");
        client.status("A1");
        answerLogon(second, 2);

        assertThat(read(second)).contains("|35=0|34=4|");
      }
    }
  }

  private static String read(Socket socket) throws IOException {
    socket.setSoTimeout(TIMEOUT_MILLIS);
    StringBuilder text = new StringBuilder();
    while (!text.toString().matches(".*\\|10=\\d{3}\\|")) {
      int next = socket.getInputStream().read();
      assertThat(next).as("the byte after %s", text).isNotNegative();
      text.append(next == 1 ? '|' : (char) next);
    }
    return text.toString();
  }

  private static void answerLogon(Socket socket, int number) throws IOException {
    Message logon = new Message();
    logon.getHeader().setString(8, "FIX.4.4");
    logon.getHeader().setString(35, "A");
    logon.getHeader().setInt(34, number);
    logon.getHeader().setString(49, "STRIKEBOOK");
    logon.getHeader().setString(52, "20351221-12:00:00");
    logon.getHeader().setString(56, "FIRM1");
    logon.setInt(98, 0);
    logon.setInt(108, 600);
    if (number == 1) {
      logon.setBoolean(141, true);
    }
    socket.getOutputStream().write(logon.toString().getBytes(ISO_8859_1));
  }

  private static ServerSocket listen() throws IOException {
    ServerSocket socket = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    socket.setSoTimeout(TIMEOUT_MILLIS);
    return socket;
  }
}
