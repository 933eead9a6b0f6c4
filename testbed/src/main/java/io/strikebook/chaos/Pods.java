package io.strikebook.chaos;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.exit.CommandException;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.ApiException;
import io.strikebook.kubernetes.KubectlRequest;
import io.strikebook.kubernetes.KubectlRequest.Action;
import io.strikebook.kubernetes.KubectlRequests;
import io.strikebook.kubernetes.Pod;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** The nodes of a venue in Kubernetes: each one's pod, and what the venue says of it. */
final class Pods {
  private static final long POLL_MILLIS = 500;

  /** Shards move in quick turns, so a placement that has stood for this long is final. */
  private static final double STEADY_SECONDS = 2;

  /** Each list starts a {@code kubectl}, which takes CPU from a venue on the same machine. */
  private static final double LIST_SECONDS = 5;

  private static final int START_SECONDS = 300;

  /** A node that is up, in a pod that is ready. */
  record Node(Pod pod, String name, long pid, boolean oldest, Set<String> shards) {
    /**
     * Whether the venue's entry is this process. Its name is only an address, which a restarted
     * container keeps, and which a later pod may be given.
     */
    boolean is(JsonNode entry, List<Pod> pods) {
      long shown = entry.path("pid").asLong(); // A node that does not answer has none.
      return entry.path("name").asText().equals(name)
          && (shown == pid || shown <= 0)
          && pods.stream().noneMatch(other -> other.runs(name) && !other.name().equals(pod.name()));
    }
  }

  final int replicas;

  /** The nodes that ended although no fault was aimed at them. */
  final List<String> downed = new CopyOnWriteArrayList<>();

  private final KubectlRequests kubectl = new KubectlRequests();
  private final ApiClient operator;

  /** For each pod, the restarts that were before the run, were caused by it, or are noted. */
  private final Map<String, Integer> restarts = new HashMap<>();

  private List<Pod> listed = List.of();
  private Stopwatch sinceList = Stopwatch.start();

  Pods(ApiClient operator, int replicas) {
    this.operator = operator;
    this.replicas = replicas;
  }

  void awaitStart() throws IOException, InterruptedException {
    kubectl
        .send(KubectlRequest.to(Action.LIST))
        .forEach(pod -> restarts.put(pod.name(), pod.restarts()));
    Stopwatch waited = Stopwatch.start();
    while (nodes(replicas).isEmpty()) {
      if (waited.seconds() > START_SECONDS) {
        var unused = operator.get("/cluster"); // Its failure says more, if it fails.
        throw CommandException.failed("the venue's " + replicas + " pods are not all ready");
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  void send(KubectlRequest request) throws IOException, InterruptedException {
    if (request.action() == Action.KILL) {
      request.pods().forEach(pod -> restarts.merge(pod, 1, Integer::sum));
    }
    kubectl.send(request);
  }

  /** The pods. It notes each restart that no fault explains. */
  List<Pod> list() throws IOException, InterruptedException {
    List<Pod> pods = kubectl.send(KubectlRequest.to(Action.LIST));
    listed = pods;
    sinceList = Stopwatch.start();
    for (Pod pod : pods) {
      if (pod.restarts() > restarts.getOrDefault(pod.name(), 0)) {
        restarts.put(pod.name(), pod.restarts());
        downed.add("a node ended by itself; see kubectl logs --previous " + pod.name());
      }
    }
    return pods;
  }

  void listNowAndThen() throws IOException, InterruptedException {
    if (sinceList.seconds() > LIST_SECONDS) {
      var unused = list();
    }
  }

  /** Waits until the venue answers, and has none of these nodes. */
  void awaitGone(List<Node> nodes) throws IOException, InterruptedException {
    List<JsonNode> view = view();
    while (view.isEmpty()
        || view.stream().anyMatch(entry -> nodes.stream().anyMatch(n -> n.is(entry, listed)))) {
      Thread.sleep(POLL_MILLIS);
      listNowAndThen();
      view = view();
    }
  }

  /** Waits until there are just so many nodes, and no shard has moved for a while. */
  List<Node> awaitSteady(int count) throws IOException, InterruptedException {
    List<Node> last = List.of();
    List<Node> now = nodes(count);
    while (now.isEmpty() || !now.equals(last)) {
      Thread.sleep(now.isEmpty() ? POLL_MILLIS : (long) (STEADY_SECONDS * 1_000));
      listNowAndThen();
      last = now;
      now = nodes(count);
    }
    return now;
  }

  /** Empty unless there are just so many pods, all ready, and the venue has just their nodes. */
  private List<Node> nodes(int count) throws IOException, InterruptedException {
    List<JsonNode> view = view();
    if (view.size() != count
        || !view.stream().allMatch(node -> node.path("status").asText().equals("up"))) {
      return List.of();
    }
    List<Pod> pods = list();
    List<Node> nodes = new ArrayList<>();
    for (JsonNode node : view) {
      String name = node.path("name").asText();
      Set<String> shards = new HashSet<>();
      node.path("shards").fieldNames().forEachRemaining(shards::add);
      pods.stream()
          .filter(pod -> pod.ready() && pod.runs(name))
          .map(
              pod ->
                  new Node(
                      pod,
                      name,
                      node.path("pid").asLong(),
                      node.path("oldest").asBoolean(),
                      shards))
          .forEach(nodes::add);
    }
    nodes.sort(Comparator.comparing(Node::name));
    return pods.size() == count && nodes.size() == count ? nodes : List.of();
  }

  /** Empty while no node answers. */
  private List<JsonNode> view() {
    try {
      return operator.get("/cluster").path("nodes").valueStream().toList();
    } catch (ApiException e) {
      if (!e.isTransient()) {
        throw e;
      }
      return List.of();
    }
  }
}
