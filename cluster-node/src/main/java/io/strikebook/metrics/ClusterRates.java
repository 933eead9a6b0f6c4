package io.strikebook.metrics;

import io.strikebook.host.ClusterView;
import io.strikebook.host.NodeHost;
import io.strikebook.machine.Notice;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells the other nodes this one's rates, and keeps theirs while they are fresh. */
public final class ClusterRates {
  private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(3);

  private record Heard(NodeRates pulse, long atNanos) {}

  private final NodeHost host;
  private final Metrics metrics;
  private final Map<String, Heard> heard = new ConcurrentHashMap<>();
  private volatile @Nullable String self;

  public ClusterRates(NodeHost host, Metrics metrics) {
    this.host = host;
    this.metrics = metrics;
  }

  /** Takes any notice. */
  public void hear(Notice notice) {
    if (notice instanceof NodeRates pulse) {
      heard.put(pulse.node(), new Heard(pulse, System.nanoTime()));
    }
  }

  /** Call it once a second. */
  public void beat() {
    heard.values().removeIf(each -> System.nanoTime() - each.atNanos() > FRESH_NANOS);
    String name = self;
    if (name != null) {
      host.publish(metrics.takeRates(name));
    } else if (host.isReady()) {
      host.cluster()
          .thenAccept(
              view ->
                  view.nodes().stream()
                      .filter(ClusterView.Node::self)
                      .forEach(node -> self = node.name()));
    }
  }

  /** A node's rates, unless it has fallen silent. */
  public @Nullable NodeRates latest(String node) {
    Heard last = heard.get(node);
    return last == null ? null : last.pulse();
  }
}
