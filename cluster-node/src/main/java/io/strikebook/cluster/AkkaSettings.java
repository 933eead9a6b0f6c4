package io.strikebook.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.strikebook.config.ClusterConfig;
import io.strikebook.config.DatabaseConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a node's configuration into Akka's, on top of the files under {@code akka/}. */
final class AkkaSettings {
  private AkkaSettings() {}

  static Config of(ClusterConfig cluster, DatabaseConfig database, String writer) {
    Map<String, Object> values = new HashMap<>();
    String db = "akka-persistence-jdbc.shared-databases.slick.db.";
    values.put(db + "url", database.url());
    values.put(db + "user", database.user());
    values.put(db + "password", database.password().reveal().orElseThrow());

    values.put(db + "properties.ApplicationName", writer);
    String artery = "akka.remote.artery.";
    values.put(artery + "canonical.hostname", cluster.host());
    values.put(artery + "canonical.port", cluster.endpoint().port());
    values.put(artery + "bind.hostname", cluster.endpoint().bind());
    values.put(artery + "transport", cluster.endpoint().tls() == null ? "tcp" : "tls-tcp");
    values.put(
        "akka.cluster.failure-detector.acceptable-heartbeat-pause", cluster.failureTimeout());
    if (!cluster.seeds().isEmpty()) {
      // The first seed starts a cluster of its own if no other answers in this time.
      values.put("akka.cluster.seed-node-timeout", "5s");
    }

    ClusterConfig.Kubernetes kubernetes = cluster.kubernetes();
    if (kubernetes != null) {
      values.put("akka.discovery.kubernetes-api.pod-label-selector", kubernetes.labelSelector());
      values.put("akka.management.http.hostname", cluster.host());
      values.put("akka.management.http.bind-hostname", cluster.endpoint().bind());
      values.put("akka.management.http.port", kubernetes.managementPort());
      values.put(
          "akka.management.cluster.bootstrap.contact-point-discovery.required-contact-point-nr",
          kubernetes.requiredNodes());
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
