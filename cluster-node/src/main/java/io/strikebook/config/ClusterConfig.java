package io.strikebook.config;

import com.typesafe.config.Config;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * How a node finds and reaches the others. Without seeds, it joins the nodes that the database
 * names.
 *
 * @param endpoint where it listens; port 0 takes any free one
 * @param host the name or address by which the others reach it
 * @param seeds each as {@code host:port}
 * @param failureTimeout how long a node may be silent before it is taken for dead
 * @param spreadClasses the roots whose shards need not stay on one node
 * @param akka settings that override Akka's
 */
public record ClusterConfig(
    Endpoint endpoint,
    String host,
    List<String> seeds,
    Duration failureTimeout,
    int shardsPerClass,
    Set<String> spreadClasses,
    Config akka) {
  /** A class that is spread then lies evenly on two, three or six nodes. */
  public static final int USUAL_SHARDS_PER_CLASS = 6;
}
