package io.strikebook.config;

import com.typesafe.config.Config;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a node finds and reaches the others. With neither seeds nor Kubernetes, it joins the nodes
 * that the database names.
 *
 * @param endpoint where it listens; port 0 takes any free one
 * @param host the name or address by which the others reach it
 * @param seeds each as {@code host:port}
 * @param failureTimeout how long a node may be silent before it is taken for dead
 * @param akka settings that override Akka's
 */
public record ClusterConfig(
    Endpoint endpoint,
    String host,
    List<String> seeds,
    @Nullable Kubernetes kubernetes,
    Duration failureTimeout,
    Config akka) {
  /**
   * Cluster Bootstrap through the Kubernetes API.
   *
   * @param labelSelector picks the venue's pods
   * @param requiredNodes how many must be seen before a new cluster forms
   */
  public record Kubernetes(String labelSelector, int requiredNodes, int managementPort) {}
}
