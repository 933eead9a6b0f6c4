package io.strikebook.chaos;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.strikebook.local.Processes;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network namespace with nothing but loopback, in which each node has an address of its own. The
 * whole run moves into it, so a partition touches no rule of the host, and leaves nothing behind.
 */
final class NetworkNamespace {
  /** Names the namespace that the run came from. */
  private static final String OUTSIDE = "STRIKEBOOK_CHAOS_OUTSIDE";

  private static final Path NAMESPACE = Path.of("/proc/self/ns/net");

  /** Local routes are looked up before any rule, until they are moved behind ours. */
  private static final String SET_UP =
      "ip link set lo up && ip rule add pref 100 lookup local && ip rule del pref 0 && exec \"$@\"";

  /** The gateways have this address too, but no node speaks to them. */
  private static final String DATABASE = "127.0.0.1";

  private NetworkNamespace() {}

  /** Whether this process is in a namespace that {@link #runInside} made. */
  static boolean isInside() throws IOException {
    String outside = System.getenv(OUTSIDE);
    return outside != null
        && !outside.equals(Files.readSymbolicLink(NAMESPACE).toString())
        && NetworkInterface.networkInterfaces().count() == 1;
  }

  /** Why no namespace can be made here, if none can. */
  static Optional<String> whyUnavailable() throws InterruptedException {
    try {
      Processes.run(inNamespace(List.of("true")));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** Runs this process's command line again, in a new namespace, and gives its exit status. */
  static int runInside() throws IOException, InterruptedException {
    String own = Files.readString(Path.of("/proc/self/cmdline"), UTF_8);
    List<String> command = List.of(own.substring(0, own.length() - 1).split("\0", -1));
    ProcessBuilder builder = new ProcessBuilder(inNamespace(command)).inheritIO();
    builder.environment().put(OUTSIDE, Files.readSymbolicLink(NAMESPACE).toString());
    Process inside = builder.start();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  inside.destroy();
                  inside.onExit().join();
                }));
    return inside.waitFor();
  }

  /** The settings that make a node speak to the others and the database from its own address. */
  static String settings(int node, String databaseUrl) {
    return """
        cluster.host = "%1$s"
        akka.remote.artery.advanced.tcp.outbound-client-hostname = "%1$s"
        database.url = "%2$slocalSocketAddress=%1$s"
        """
        .formatted(address(node), databaseUrl + (databaseUrl.contains("?") ? "&" : "?"));
  }

  /** Drops all packets between a node and the others. Members and the database still reach it. */
  static void partition(int node) throws IOException, InterruptedException {
    rules("add", node, peersOf(node));
  }

  static void heal(int node) throws IOException, InterruptedException {
    rules("del", node, peersOf(node));
  }

  /** Drops all packets between a node and the database. Members and the others still reach it. */
  static void partitionFromDatabase(int node) throws IOException, InterruptedException {
    rules("add", node, List.of(DATABASE));
  }

  static void healFromDatabase(int node) throws IOException, InterruptedException {
    rules("del", node, List.of(DATABASE));
  }

  private static List<String> peersOf(int node) {
    return IntStream.range(0, LocalCluster.NODES)
        .filter(i -> i != node)
        .mapToObj(NetworkNamespace::address)
        .toList();
  }

  private static void rules(String verb, int node, List<String> others)
      throws IOException, InterruptedException {
    if (!isInside()) {
      throw new IllegalStateException("routes are changed only in the run's own namespace");
    }
    for (String other : others) {
      rule(verb, address(node), other);
      rule(verb, other, address(node));
    }
  }

  private static void rule(String verb, String from, String to)
      throws IOException, InterruptedException {
    Processes.run(List.of("ip", "rule", verb, "pref", "10", "from", from, "to", to, "blackhole"));
  }

  private static String address(int node) {
    return "127.0.1." + (node + 1);
  }

  /** An ordinary user gets the privilege from a user namespace, where the kernel allows that. */
  private static List<String> inNamespace(List<String> command) {
    String flags = System.getProperty("user.name").equals("root") ? "-n" : "-rn";
    return Stream.concat(Stream.of("unshare", flags, "sh", "-c", SET_UP, "chaos"), command.stream())
        .toList();
  }
}
