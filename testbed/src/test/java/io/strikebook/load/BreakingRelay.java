package io.strikebook.load;

import io.strikebook.concurrent.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ServerSocketFactory;

/** Relays to a port, and breaks its first connections mid-message, in each direction by turns. */
final class BreakingRelay implements AutoCloseable {
  private static final int BYTES_BEFORE_A_BREAK = 20_000;

  private final ServerSocket server;
  private final AtomicInteger connections = new AtomicInteger();

  BreakingRelay(ServerSocketFactory sockets, int port, int breaks) throws IOException {
    server = sockets.createServerSocket(0, 0, InetAddress.getLoopbackAddress());
    start(() -> accept(port, breaks));
  }

  int port() {
    return server.getLocalPort();
  }

  int connections() {
    return connections.get();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void accept(int port, int breaks) {
    try {
      while (true) {
        Socket member = server.accept();
        Socket venue = new Socket(InetAddress.getLoopbackAddress(), port);
        int count = connections.incrementAndGet();
        long limit = count <= breaks ? BYTES_BEFORE_A_BREAK : Long.MAX_VALUE;
        start(() -> copy(member, venue, count % 2 == 0 ? limit : Long.MAX_VALUE));
        start(() -> copy(venue, member, count % 2 == 1 ? limit : Long.MAX_VALUE));
      }
    } catch (IOException e) {
      // The relay has been closed.
    }
  }

  private static void copy(Socket from, Socket to, long limit) {
    try (from;
        to) {
      InputStream in = from.getInputStream();
      byte[] bytes = new byte[4_096];
      int read;
      for (long left = limit;
          left > 0 && (read = in.read(bytes, 0, (int) Math.min(bytes.length, left))) > 0;
          left -= read) {
        to.getOutputStream().write(bytes, 0, read);
      }
    } catch (IOException e) {
      // The other direction has broken the connection.
    }
  }

  private static void start(Runnable task) {
    Threads.daemon("relay", task).start();
  }
}
