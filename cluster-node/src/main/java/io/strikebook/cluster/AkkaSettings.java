package io.strikebook.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.strikebook.config.ClusterConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a node's configuration into Akka's, on top of the files under {@code akka/}. */
final class AkkaSettings {
  private AkkaSettings() {}

  static Config of(ClusterConfig cluster) {
    Map<String, Object> values = new HashMap<>();
    String artery = "akka.remote.artery.";
    // An IPv6 address is part of a URL here.
    String host = cluster.host();
    values.put(artery + "canonical.hostname", host.matches("[^\\[]*:.*") ? "[" + host + "]" : host);
    values.put(artery + "canonical.port", cluster.endpoint().port());
    values.put(artery + "bind.hostname", cluster.endpoint().bind());
    values.put(artery + "transport", cluster.endpoint().tls() == null ? "tcp" : "tls-tcp");
    values.put(
        "akka.cluster.failure-detector.acceptable-heartbeat-pause", cluster.failureTimeout());
    if (!cluster.seeds().isEmpty()) {
      // The first seed starts a cluster of its own if no other answers in this time.
      values.put("akka.cluster.seed-node-timeout", "5s");
    }

    Config config = cluster.akka().withFallback(ConfigFactory.parseMap(values));
    for (String concern : List.of("actors", "cluster", "journal", "sharding")) {
      config =
          config.withFallback(
              ConfigFactory.parseResources(AkkaSettings.class, "akka/" + concern + ".conf"));
    }
    return config.withFallback(ConfigFactory.defaultReferenceUnresolved()).resolve();
  }
}
