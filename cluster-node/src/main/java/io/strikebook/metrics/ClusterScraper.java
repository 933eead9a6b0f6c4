package io.strikebook.metrics;

import io.strikebook.host.ClusterView;
import io.strikebook.host.NodeHost;
import io.strikebook.machine.Notice;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the metrics of every node over the cluster, for a client that reaches the venue at one
 * address, such as a load balancer's.
 */
public final class ClusterScraper {
  private static final long TIMEOUT_SECONDS = 3;

  /** These have a histogram for each route and status, and could outgrow a message. */
  private static final String HTTP_REQUESTS = "strikebook_http_requests";

  /** Asks every node for a {@link Reply}. */
  record Request(String id) implements Notice {}

  record Reply(String id, Scrape scrape) implements Notice {}

  /**
   * One node's metrics.
   *
   * @param samples in Prometheus's text format; none if the node did not answer in time
   */
  public record Scrape(String node, @Nullable String samples) {}

  private final NodeHost host;
  private final Metrics metrics;
  private final Executor executor;
  private final Map<String, CompletableFuture<Scrape>> awaited = new ConcurrentHashMap<>();
  private CompletableFuture<List<Scrape>> latest = CompletableFuture.completedFuture(List.of());
  private volatile String latestId = "";
  private volatile @Nullable String self;

  /** The executor reads this node's metrics, which takes too long for the node's own threads. */
  public ClusterScraper(NodeHost host, Metrics metrics, Executor executor) {
    this.host = host;
    this.metrics = metrics;
    this.executor = executor;
  }

  /** Asks all nodes. A node runs one round at a time, which those who call meanwhile share. */
  public synchronized CompletionStage<List<Scrape>> gather() {
    if (latest.isDone()) {
      latest = host.cluster().thenCompose(this::ask).toCompletableFuture();
    }
    return latest;
  }

  /** Takes any notice. */
  public void hear(Notice notice) {
    if (notice instanceof Request request) {
      name().thenAcceptAsync(name -> reply(request, name), executor);
    } else if (notice instanceof Reply reply && reply.id().equals(latestId)) {
      CompletableFuture<Scrape> wanted = awaited.get(reply.scrape().node());
      if (wanted != null) {
        wanted.complete(reply.scrape());
      }
    }
  }

  private CompletionStage<List<Scrape>> ask(ClusterView view) {
    latestId = UUID.randomUUID().toString();
    awaited.clear();
    List<CompletableFuture<Scrape>> replies =
        view.nodes().stream()
            .map(node -> awaited.computeIfAbsent(node.name(), ClusterScraper::replyOrSilence))
            .toList();
    host.publish(new Request(latestId));
    return CompletableFuture.allOf(replies.toArray(CompletableFuture<?>[]::new))
        .thenApply(all -> replies.stream().map(CompletableFuture::join).toList());
  }

  private static CompletableFuture<Scrape> replyOrSilence(String node) {
    return new CompletableFuture<Scrape>()
        .completeOnTimeout(new Scrape(node, null), TIMEOUT_SECONDS, TimeUnit.SECONDS);
  }

  private void reply(Request request, String name) {
    self = name;
    String samples =
        metrics
            .scrape()
            .lines()
            .filter(line -> !line.startsWith("#") && !line.startsWith(HTTP_REQUESTS))
            .collect(Collectors.joining("\n", "", "\n"));
    host.publish(new Reply(request.id(), new Scrape(name, samples)));
  }

  private CompletionStage<String> name() {
    String known = self;
    return known != null
        ? CompletableFuture.completedFuture(known)
        : host.cluster()
            .thenApply(
                view ->
                    view.nodes().stream()
                        .filter(ClusterView.Node::self)
                        .findAny()
                        .orElseThrow()
                        .name());
  }
}
