package io.strikebook.distribution;

import static java.nio.file.StandardOpenOption.APPEND;

import io.strikebook.concurrent.Threads;
import io.strikebook.fixture.TestHost;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;

/** A range of loopback addresses, their names, and services that forward connections. */
final class LoopbackNetwork implements AutoCloseable {
  private static final int FIRST_HOST = 100;

  private final String prefix =
      "127.%d.%d."
          .formatted(
              ThreadLocalRandom.current().nextInt(16, 250),
              ThreadLocalRandom.current().nextInt(250));
  private final Queue<ServerSocket> services = new ConcurrentLinkedQueue<>();
  private int next = FIRST_HOST;

  /** All the names that a sandbox can resolve, in the format of {@code /etc/hosts}. */
  final Path hosts;

  LoopbackNetwork(Path folder) throws IOException {
    for (int port : List.of(5432, 8080, 9880, 25520)) {
      TestHost.need(
          isFree(port),
          "loopback addresses such as %s, as Linux has, with the port %d free on them"
              .formatted(address(FIRST_HOST), port));
    }
    hosts = Files.writeString(folder.resolve("hosts"), "");
    Files.setPosixFilePermissions(hosts, PosixFilePermissions.fromString("rw-r--r--"));
  }

  @SuppressWarnings("AddressSelection") // The address is in digits, so there is only one.
  static InetSocketAddress socket(String address, int port) {
    return new InetSocketAddress(address, port);
  }

  private String address(int host) {
    return prefix + host;
  }

  String nextAddress() {
    return address(next++);
  }

  void name(String name, String address) throws IOException {
    Files.writeString(hosts, address + " " + name + "\n", APPEND);
  }

  /** Sends each connection to a name on to an endpoint. */
  void serve(String name, int port, InetSocketAddress endpoint) throws IOException {
    String address = nextAddress();
    ServerSocket server = new ServerSocket(port, 50, socket(address, port).getAddress());
    services.add(server);
    name(name, address);
    background(
        () -> {
          while (!server.isClosed()) {
            Socket client = server.accept();
            background(() -> forward(client, endpoint));
          }
        });
  }

  private static void forward(Socket client, InetSocketAddress endpoint) throws IOException {
    try (client;
        Socket server = new Socket()) {
      server.connect(endpoint);
      background(() -> copy(client, server));
      copy(server, client);
    }
  }

  private static void copy(Socket from, Socket to) throws IOException {
    to.setTcpNoDelay(true);
    try {
      from.getInputStream().transferTo(to.getOutputStream());
    } finally {
      to.shutdownOutput();
    }
  }

  private interface Traffic {
    void run() throws IOException;
  }

  private static void background(Traffic traffic) {
    Threads.daemon(
            "network",
            () -> {
              try {
                traffic.run();
              } catch (IOException ignored) {
                // One end has gone, which the other sees as a closed connection.
              }
            })
        .start();
  }

  private boolean isFree(int port) {
    try (ServerSocket socket =
        new ServerSocket(port, 1, socket(address(FIRST_HOST), port).getAddress())) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    for (ServerSocket service : services) {
      service.close();
    }
  }
}
