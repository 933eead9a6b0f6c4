package io.strikebook.cluster;

import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.actor.BootstrapSetup;
import akka.actor.CoordinatedShutdown;
import akka.actor.Props;
import akka.actor.setup.ActorSystemSetup;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import io.strikebook.actor.MachineRegion;
import io.strikebook.actor.NodeServices;
import io.strikebook.actor.RemoteMessage;
import io.strikebook.concurrent.Threads;
import io.strikebook.config.ClusterConfig;
import io.strikebook.config.Tls;
import io.strikebook.journal.NodeJournal;
import io.strikebook.journal.Roster;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** This process as a member of the cluster. */
public final class ClusterNode {
  /** Hears from the cluster, and must not block. */
  public interface Listener {
    void received(RemoteMessage message);

    /** Another node is out of the cluster for good. */
    void removed(String name);

    /** This node is out of the cluster for good. The sentence says why, and what to do. */
    void expelled(String sentence);

    /** The shards that run on this node. */
    Set<String> shards();
  }

  static final String DOWNED = "the cluster has taken this node for dead; start it again to rejoin";

  private final ClusterConfig config;
  private final Roster roster;
  private final MachineRegion region;
  private final ActorSystem system;
  private final Cluster cluster;
  private final String name;
  private final Map<String, ActorRef> inboxes = new ConcurrentHashMap<>();
  private volatile @Nullable FailureMonitor monitorThread;

  /** Starts to listen, as yet outside any cluster. */
  public ClusterNode(ClusterConfig config, NodeJournal journal) {
    this.region = new MachineRegion(config, journal);
    ActorSystemSetup setup =
        ActorSystemSetup.create(BootstrapSetup.create(AkkaSettings.of(config)), region);
    Tls tls = config.endpoint().tls();
    if (tls != null) {
      MutualTls engines = new MutualTls(tls.context());
      setup = setup.withSetup(SSLEngineProviderSetup.create(system -> engines));
    }
    this.config = config;
    this.roster = journal.roster();
    this.system = ActorSystem.create(NodeNames.SYSTEM, setup);
    this.cluster = Cluster.get(system);
    this.name = NodeNames.of(cluster.selfMember());
  }

  /** Joins the cluster, and waits until it has so many nodes and this one is on the roster. */
  public void join(int expectedNodes, Listener listener) throws InterruptedException {
    FailureMonitor monitor =
        new FailureMonitor(cluster, roster, config.failureTimeout(), region::turns, listener);
    monitorThread = monitor;
    system.actorOf(
        Props.create(NodeInbox.class, () -> new NodeInbox(inboxes, monitor, listener)),
        NodeInbox.NAME);
    system.registerOnTermination((Runnable) () -> listener.expelled(DOWNED));
    Threads.daemon("failure-monitor", monitor).start();
    // First, because the shard coordinator waits for a member whose sharding has not started.
    region.prepare(system);
    new ClusterJoiner(cluster, roster, config).join(expectedNodes);
  }

  /** This node's share of the machines. It has none before {@link #startRegion}. */
  public MachineRegion region() {
    return region;
  }

  public void startRegion(NodeServices services) {
    region.start(system, services);
  }

  public String name() {
    return name;
  }

  /** Whether a node is in the cluster, in whatever state. */
  public boolean has(String node) {
    return node.equals(name) || inboxes.containsKey(node);
  }

  /** Sends to another node, at most once. */
  public void send(String node, RemoteMessage message) {
    ActorRef inbox = inboxes.get(node);
    if (inbox != null) {
      inbox.tell(message, ActorRef.noSender());
    }
  }

  /** Sends to every other node, at most once. */
  public void broadcast(RemoteMessage message) {
    inboxes.values().forEach(inbox -> inbox.tell(message, ActorRef.noSender()));
  }

  /** Every node, this one included, the oldest first. */
  public List<Peer> peers() {
    ClusterEvent.CurrentClusterState state = cluster.state();
    List<Member> members = new ArrayList<>();
    state.getMembers().forEach(members::add);
    members.sort(Member.ageOrdering());
    List<Peer> peers = new ArrayList<>();
    for (Member member : members) {
      String status =
          state.getUnreachable().contains(member)
              ? "unreachable"
              : member.status().toString().toLowerCase(Locale.ROOT);
      peers.add(
          new Peer(NodeNames.of(member), NodeNames.hostAndPort(member), status, peers.isEmpty()));
    }
    return peers;
  }

  /** Whether this node is up in the cluster, and in touch with the roster. */
  public boolean isUp() {
    FailureMonitor monitor = monitorThread;
    return monitor != null
        && !monitor.isDatabaseAway()
        && cluster.selfMember().status().equals(MemberStatus.up());
  }

  /** Hands the shards over, leaves the cluster, and stops Akka. */
  public CompletionStage<?> leave() {
    return CoordinatedShutdown.get(system).runAll(CoordinatedShutdown.jvmExitReason());
  }
}
