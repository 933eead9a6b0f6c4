package io.strikebook.fix.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.config.Secret;
import io.strikebook.config.Tls;
import io.strikebook.fixture.KeyStores;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class TlsChannelTest {
  private static SSLContext context;

  @BeforeAll
  static void makeKeys(@TempDir Path folder) throws Exception {
    Path store = folder.resolve("keys.p12");
    KeyStores.create(store);
    context = new Tls(store, Secret.of(KeyStores.PASSWORD), store).context();
  }

  /** The buffers are small and odd, so that records are cut and both directions fill up. */
  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void moreThanTheSocketsHoldComesBackWhole(String version) throws Exception {
    byte[] sent = new byte[1_000_000];
    new Random(1).nextBytes(sent);
    ExecutorService threads = Executors.newFixedThreadPool(2);
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocketChannel server =
            ServerSocketChannel.open().bind(new InetSocketAddress(loopback, 0));
        SSLSocket client =
            (SSLSocket)
                context.getSocketFactory().createSocket(loopback, server.socket().getLocalPort());
        SocketChannel socket = server.accept()) {
      client.setEnabledProtocols(new String[] {version});
      socket.socket().setSendBufferSize(16_384);
      Future<?> echoing = threads.submit(() -> echo(socket));
      client.startHandshake();
      Future<byte[]> reading =
          threads.submit(() -> client.getInputStream().readNBytes(sent.length));
      client.getOutputStream().write(sent);

      assertThat(reading.get()).isEqualTo(sent);
      client.shutdownOutput();
      echoing.get();
    } finally {
      threads.shutdownNow();
    }
  }

  /** Waits as a connection does, with no timer, so that a missed event hangs the test. */
  private static Void echo(SocketChannel socket) throws IOException {
    SSLEngine engine = context.createSSLEngine();
    engine.setUseClientMode(false);
    engine.setNeedClientAuth(true);
    TlsChannel channel = new TlsChannel(socket, engine);
    ByteBuffer bytes = ByteBuffer.allocate(7_001);
    try (Selector selector = Selector.open()) {
      SelectionKey key = socket.configureBlocking(false).register(selector, 0);
      while (true) {
        boolean reads = bytes.hasRemaining();
        boolean writes = bytes.position() > 0 || channel.hasBufferedOutput();
        key.interestOps((reads ? SelectionKey.OP_READ : 0) | (writes ? SelectionKey.OP_WRITE : 0));
        if (!(reads && channel.hasBufferedInput())) {
          selector.select(ready -> {});
        }
        if (reads && !channel.read(bytes)) {
          return null;
        }
        channel.write(bytes.flip());
        bytes.compact();
      }
    }
  }
}
