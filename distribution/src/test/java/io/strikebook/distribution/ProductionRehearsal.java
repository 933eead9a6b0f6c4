package io.strikebook.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The production overlay, with TLS to members, between nodes and to the database. */
class ProductionRehearsal {
  @Test
  void nodesTradeOverTlsAndOneThatIsDownedExitsAndRejoins(@TempDir Path folder) throws Exception {
    // The URL's first host does not resolve, as after a fail-over to the second.
    try (StandInCluster cluster = new StandInCluster("production", folder, "db-b.example.com")) {
      Site site = cluster.site;
      site.giveDatabase(cluster.identity);
      Files.writeString(site.secrets.resolve("database/ca.crt"), cluster.identity.certificate());
      Path trusted = store(cluster.identity, site.secrets.resolve("gateway-tls"));
      store(
          Identity.create(folder.resolve("nodes.p12"), List.of()),
          site.secrets.resolve("cluster-tls"));
      Map<String, String> tls =
          Map.of(
              "SocketUseSSL",
              "Y",
              "SocketTrustStore",
              trusted.toString(),
              "SocketTrustStorePassword",
              Identity.PASSWORD);

      List<NodePod> pods = cluster.deploy();
      Trade.make(site, cluster.addressOf("strikebook-fix"), tls);
      assertThat(pods).allMatch(pod -> pod.passes(pod.container.getLivenessProbe()));
      assertThat(pods.get(0).metrics()).contains("strikebook_ready 1");
      assertThat(site.sql("SELECT bool_and(ssl) FROM pg_stat_ssl")).isEqualTo("t");

      NodePod frozen = pods.get(0);
      frozen.program().signal("STOP");
      cluster.awaitOneCluster(pods.subList(1, 3));
      frozen.program().signal("CONT");
      assertThat(frozen.program().awaitExit(1)).contains("start it again to rejoin");
      frozen.start();
      cluster.awaitOneCluster(pods);

      Trade.make(site, frozen.sandbox.address, tls);
      assertThat(cluster.job("strikebook-audit").get(0).call().awaitExit(0))
          .contains("every check passed");
    }
  }

  /** Writes a Secret's files, and gives its trust store. */
  private static Path store(Identity identity, Path secret) throws Exception {
    Files.createDirectory(secret);
    Files.copy(identity.keyStore(), secret.resolve("keystore.p12"));
    Files.writeString(secret.resolve("password"), Identity.PASSWORD);
    return Files.write(secret.resolve("truststore.p12"), identity.trustStore());
  }
}
