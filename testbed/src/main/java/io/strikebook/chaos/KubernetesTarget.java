package io.strikebook.chaos;

import io.strikebook.access.VenueAccess;
import io.strikebook.actor.Shards;
import io.strikebook.audit.JournalAudit;
import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.GatewayConfig;
import io.strikebook.config.MemberConfig;
import io.strikebook.config.NodeConfig;
import io.strikebook.config.Secret;
import io.strikebook.config.Tls;
import io.strikebook.exit.CommandException;
import io.strikebook.http.client.ApiClient;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.kubernetes.MembersPod;
import io.strikebook.participants.ListedClass;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A venue in Kubernetes, from a pod that has the settings and secrets of its nodes. */
final class KubernetesTarget implements ChaosTarget {
  private static final int FIRMS = 7;

  private final GatewayConfig gateways;
  private final DatabaseConfig database;
  private final VenueAccess.Node services;
  private final ApiClient operator;
  private final Shards shards;
  private final Pods pods;

  /** Returns when all the nodes are up. */
  KubernetesTarget(NodeConfig config, int replicas) throws IOException, InterruptedException {
    gateways = config.gateways();
    shards = new Shards(config.cluster().shardsPerClass());
    database = Objects.requireNonNull(config.database(), "a node has a database");
    Tls tls = gateways.http().tls() != null ? gateways.http().tls() : gateways.fix().tls();
    if (tls != null) {
      SSLContext.setDefault(PinnedCertificate.contextOf(tls));
    }
    String scheme = gateways.http().tls() == null ? "http" : "https";
    URI http = URI.create(scheme + "://strikebook-http:8080");
    services = new VenueAccess.Node("strikebook-fix", 9880, gateways.fix().tls() != null, http);
    operator = new ApiClient(http, plain(gateways.operatorToken(), "the operator"), null);
    var unused = access(IntStream.rangeClosed(1, FIRMS).toArray());
    pods = new Pods(operator, replicas);
    pods.awaitStart();
  }

  @Override
  public String description() {
    return pods.replicas + (pods.replicas == 1 ? " pod" : " pods") + " in Kubernetes";
  }

  @Override
  public Shards shards() {
    return shards;
  }

  @Override
  public VenueAccess access(int... firms) {
    return new VenueAccess(
        List.of(services),
        IntStream.of(firms).mapToObj(firm -> login("FIRM" + firm)).toList(),
        plain(gateways.feedToken(), "the feed"));
  }

  @Override
  public ApiClient operator() {
    return operator;
  }

  @Override
  public Path ledgers() {
    return Path.of(MembersPod.FOLDER, "ledgers");
  }

  @Override
  public Injector injector(LatencyProbe probe, TimerProbe timers) {
    return new PodFaults(pods, probe, timers, ListedClass.read(List.of(operator)).root());
  }

  @Override
  public List<String> downed() {
    return pods.downed;
  }

  @Override
  public void countDowned() throws IOException, InterruptedException {
    var unused = pods.list();
  }

  /** Kubernetes starts them again. */
  @Override
  public void reviveDowned() throws IOException, InterruptedException {
    pods.listNowAndThen();
  }

  /** The members may have traded before this run, so each ledger counts from its first entry. */
  @Override
  public JournalAudit audit(boolean settled) {
    try (PostgresJournal journal = PostgresJournal.open(database)) {
      return JournalAudit.run(journal, ledgers(), true, settled, (rows, ofRows) -> {});
    }
  }

  private VenueAccess.Login login(String id) {
    MemberConfig member = gateways.members().get(id);
    return new VenueAccess.Login(id, plain(member == null ? null : member.secret(), id));
  }

  private static String plain(@Nullable Secret secret, String whose) {
    return Optional.ofNullable(secret)
        .flatMap(Secret::reveal)
        .orElseThrow(
            () ->
                CommandException.badInput(
                    "the nodes' settings lack the secret of %s, or have only its hash; chaos needs the members FIRM1 to FIRM%d, the feed and the operator"
                        .formatted(whose, FIRMS)));
  }
}
