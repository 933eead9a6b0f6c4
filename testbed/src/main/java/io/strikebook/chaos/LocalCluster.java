package io.strikebook.chaos;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.access.VenueAccess;
import io.strikebook.actor.Shards;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.ApiException;
import io.strikebook.local.LocalVenue;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The venue under test: which nodes should be running, and where its shards are. */
final class LocalCluster {
  static final int NODES = 3;
  static final long POLL_MILLIS = 100;

  /** Shards move in quick turns, so a placement that has stood for this long is final. */
  private static final double STEADY_SECONDS = 1;

  /** A node as the cluster sees it. */
  private record Placed(boolean oldest, Set<String> shards) {}

  final LocalVenue venue;
  final Shards shards;

  /** The nodes that ended although no fault was aimed at them. */
  final List<String> downed = new CopyOnWriteArrayList<>();

  private final NavigableSet<Integer> healthy = new TreeSet<>();
  private final Map<Integer, ApiClient> operators = new HashMap<>();
  private final Set<ProcessHandle> counted = new HashSet<>();
  private @Nullable String largestClass;

  LocalCluster(LocalVenue venue, Shards shards) {
    this.shards = shards;
    this.venue = venue;
    IntStream.range(0, NODES).forEach(healthy::add);
  }

  /** A healthy node's API, with the operator's token. */
  ApiClient operator() {
    return operators.computeIfAbsent(
        healthy.first(),
        node ->
            ApiClient.local(venue.httpPort(node), requireNonNull(venue.file().operatorToken())));
  }

  /** A member of a new data folder, {@code FIRM1} to {@code FIRM8}, for each number. */
  VenueAccess access(int... firms) {
    VenueAccess all = VenueAccess.of(venue.file());
    List<VenueAccess.Login> logins =
        IntStream.of(firms)
            .mapToObj(firm -> new VenueAccess.Login("FIRM" + firm, venue.secret("FIRM" + firm)))
            .toList();
    return new VenueAccess(all.nodes(), logins, all.feedToken());
  }

  int anyNode(Random random) {
    return List.copyOf(healthy).get(random.nextInt(healthy.size()));
  }

  int oldest() throws IOException, InterruptedException {
    return awaitView().entrySet().stream()
        .filter(node -> node.getValue().oldest())
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  /** The root with the most series, apart from the run's own. */
  String largestClass() {
    if (largestClass == null) {
      largestClass =
          operator()
              .status()
              .path("classes")
              .valueStream()
              .filter(each -> !each.path("root").asText().equals(TimerProbe.ROOT))
              .max(Comparator.comparingInt(each -> each.path("series").asInt()))
              .orElseThrow()
              .path("root")
              .asText();
    }
    return largestClass;
  }

  boolean hasLargestClass(int node) throws IOException, InterruptedException {
    String prefix = largestClass() + "/";
    return shardsOf(node).stream().anyMatch(shard -> shard.startsWith(prefix));
  }

  /** The node that runs the largest class, or one of them if that is spread. */
  int withLargestClass(Random random) throws IOException, InterruptedException {
    int first = random.nextInt(NODES);
    for (int i = first; ; i++) {
      if (hasLargestClass(i % NODES)) {
        return i % NODES;
      }
    }
  }

  /** Any node, but more often that one, since the others may have little to lose. */
  int mostlyWithLargestClass(Random random) throws IOException, InterruptedException {
    return random.nextBoolean() ? withLargestClass(random) : anyNode(random);
  }

  Set<String> allShards() throws IOException, InterruptedException {
    Set<String> all = new TreeSet<>();
    awaitView().values().forEach(node -> all.addAll(node.shards()));
    return all;
  }

  Set<String> shardsOf(int node) throws IOException, InterruptedException {
    return requireNonNull(awaitView().get(node)).shards();
  }

  /** Says that a node's end is the fault's doing from now on. */
  void expectEnd(int node) {
    healthy.remove(node);
  }

  void kill(int node) throws InterruptedException {
    expectEnd(node);
    if (venue.isRunning(node)) {
      venue.killNode(node);
    }
  }

  void stop(int node) throws InterruptedException {
    expectEnd(node);
    venue.stopNode(node);
  }

  void start(int... nodes) throws IOException, InterruptedException {
    venue.startNodes(nodes);
    IntStream.of(nodes).forEach(healthy::add);
  }

  /** Waits until no shard has moved for a while. */
  void awaitBalance() throws IOException, InterruptedException {
    Map<Integer, Placed> last = Map.of();
    Stopwatch steady = Stopwatch.start();
    while (last.isEmpty() || steady.seconds() < STEADY_SECONDS) {
      Thread.sleep(2 * POLL_MILLIS);
      Map<Integer, Placed> now = awaitView();
      if (!now.equals(last)) {
        steady = Stopwatch.start();
      }
      last = now;
    }
  }

  /** Counts the healthy nodes that have ended, and starts them again. */
  void reviveDowned() throws IOException, InterruptedException {
    int[] ended = countDowned();
    if (ended.length > 0) {
      start(ended);
    }
  }

  /** Notes the healthy nodes that have ended, each process once, and gives them. */
  int[] countDowned() {
    int[] ended =
        healthy.stream().filter(node -> !venue.isRunning(node)).mapToInt(i -> i).toArray();
    for (int node : ended) {
      if (counted.add(venue.process(node))) {
        downed.add("node " + node + " ended by itself; see " + venue.folder().log("node-" + node));
      }
    }
    return ended;
  }

  /** The cluster, as soon as it is just the healthy nodes, and all are up. */
  private Map<Integer, Placed> awaitView() throws IOException, InterruptedException {
    while (true) {
      reviveDowned();
      Map<Integer, Placed> view = view();
      if (view.keySet().equals(healthy)) {
        return view;
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  /** Empty while the node does not answer, or one that it knows is not up. */
  private Map<Integer, Placed> view() {
    Map<Integer, Placed> view = new TreeMap<>();
    try {
      for (JsonNode node : operator().get("/cluster").path("nodes")) {
        if (!node.path("status").asText().equals("up")) {
          return Map.of();
        }
        Set<String> names = new TreeSet<>();
        node.path("shards").fieldNames().forEachRemaining(names::add);
        view.put(
            node.path("httpPort").asInt() - venue.httpPort(0),
            new Placed(node.path("oldest").asBoolean(), names));
      }
    } catch (ApiException e) {
      if (!e.isTransient()) {
        throw e;
      }
    }
    return view;
  }
}
