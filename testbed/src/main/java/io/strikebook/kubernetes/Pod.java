package io.strikebook.kubernetes;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A node's pod.
 *
 * @param address empty until it has one
 * @param ready whether it passes its readiness probe, and is not being deleted
 */
public record Pod(String name, String address, boolean ready, int restarts) {
  static Pod of(JsonNode pod) {
    JsonNode node = Deployment.nodeAmong(pod.at("/status/containerStatuses"));
    return new Pod(
        pod.at("/metadata/name").asText(),
        pod.at("/status/podIP").asText(),
        node.path("ready").asBoolean() && !pod.path("metadata").has("deletionTimestamp"),
        node.path("restartCount").asInt());
  }

  /** Whether the node of this name, as the venue gives it, has the pod's address. */
  public boolean runs(String node) {
    return node.startsWith(address + ":") || node.startsWith("[" + address + "]:");
  }
}
