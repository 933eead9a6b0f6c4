package io.strikebook.node;

import io.strikebook.config.GatewayConfig;
import io.strikebook.fix.transport.FixAcceptor;
import io.strikebook.host.NodeHost;
import io.strikebook.http.HttpGateway;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A node's gateways. They close before it hands its shards over. */
final class Gateways {
  private static final Logger LOG = LoggerFactory.getLogger(Gateways.class);

  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  /** Before the node joins, so that probes are answered and every recovery is seen. */
  synchronized void openEarly(NodeHost host, GatewayConfig config) {
    open.push(HttpGateway.start(host, config));
  }

  /** Once the node can take orders. */
  synchronized void open(NodeHost host, GatewayConfig config) {
    open.push(FixAcceptor.start(host, config));
  }

  synchronized void close() {
    while (!open.isEmpty()) {
      try {
        open.pop().close();
      } catch (Exception e) {
        LOG.warn("a gateway did not close cleanly", e);
      }
    }
  }
}
