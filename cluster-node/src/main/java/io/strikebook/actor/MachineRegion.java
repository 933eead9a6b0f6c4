package io.strikebook.actor;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.actor.Props;
import akka.actor.setup.Setup;
import akka.cluster.sharding.ClusterSharding;
import akka.cluster.sharding.ClusterShardingSettings;
import akka.cluster.sharding.ShardRegion;
import akka.persistence.Persistence;
import io.strikebook.codec.Codec;
import io.strikebook.config.ClusterConfig;
import io.strikebook.journal.NodeJournal;
import io.strikebook.machine.Address;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * This node's share of the machines, and the way to all of them. Akka constructs the dispatcher and
 * the plugins itself, so they find the machine region among the actor system's set-up.
 */
public final class MachineRegion extends Setup {
  private static final long DRAIN_MILLIS = 20_000;
  private static final long DRAIN_POLL_MILLIS = 100;

  final NodeJournal journal;
  final Shards shards;
  final Committer committer = new Committer(this);
  final MachineFailures failures = new MachineFailures();
  final MachineCounts machineCounts;

  private final ClusterConfig config;
  private final Waker waker = new Waker(this);
  private volatile @Nullable NodeServices services;
  private volatile @Nullable ActorRef shardRegion;
  private volatile NodeStatus status = NodeStatus.NOT_READY;

  public MachineRegion(ClusterConfig config, NodeJournal journal) {
    this.config = config;
    this.journal = journal;
    this.shards = new Shards(config.shardsPerClass());
    this.machineCounts = new MachineCounts(shards, waker::shardStarted);
    committer.loop.start();
  }

  static MachineRegion of(ActorSystem.Settings settings) {
    return settings.setup().get(MachineRegion.class).orElseThrow();
  }

  /** Does now, in the background, the work that the first machine would otherwise wait for. */
  public void prepare(ActorSystem system) {
    system.registerOnTermination((Runnable) this::end);
    var unused = CompletableFuture.runAsync(Codec.STANDARD::prepare);
    Persistence.get(system);
  }

  /** Starts to take shards. The node must be on the roster. */
  public void start(ActorSystem system, NodeServices node) {
    services = node;
    journal.writer().start();
    system.actorOf(
        Props.create(NodeStatus.Reporter.class, () -> new NodeStatus.Reporter(this::status)),
        NodeStatus.REPORTER);
    shardRegion =
        ClusterSharding.get(system)
            .start(
                "machine",
                Props.create(MachineActor.class, () -> new MachineActor(this))
                    .withDispatcher(MachineExecutor.DISPATCHER),
                ClusterShardingSettings.create(system),
                new Routing(),
                new ShardAllocation(system, config, node::seriesCounts),
                MachineActor.Prompt.HAND_OVER);
    // By then the classes' weights are known, by which the members are placed.
    var unused = node.catalogLoaded().thenRun(waker::start);
  }

  /**
   * Sends an input to its machine, at most once. Until the machine region has started, it is lost.
   */
  public void route(ShardMessage input) {
    ActorRef started = shardRegion;
    if (started != null) {
      started.tell(input, ActorRef.noSender());
    }
  }

  /** How many machines run here, for each shard that has any. */
  public Map<String, Integer> shards() {
    return machineCounts.counts();
  }

  /** Changes at least once a second, unless a machine has the thread for good. */
  public long turns() {
    return committer.loop.turns();
  }

  /** Says that another node has gone, so that its shards must be started elsewhere. */
  public void nodeRemoved() {
    waker.requestScan();
  }

  /** Says that the node has started in full, so that shards may be moved to it. */
  public void serve() {
    status = NodeStatus.SERVING;
  }

  /** Has the shards moved to other nodes, and waits while that goes on. */
  public void drain() throws InterruptedException {
    status = NodeStatus.LEAVING;
    int left = shards().size();
    for (long waited = 0, idle = 0;
        left > 0 && idle < ShardAllocation.TIMEOUT_MILLIS && waited < DRAIN_MILLIS;
        waited += DRAIN_POLL_MILLIS) {
      int now = shards().size();
      idle = now < left ? 0 : idle + DRAIN_POLL_MILLIS;
      left = now;
      Thread.sleep(left == 0 ? lingerMillis() : DRAIN_POLL_MILLIS);
    }
  }

  /**
   * How long a node stays after its last shard has stopped, while the coordinator stores the new
   * places. The oldest runs the coordinator, whose own move would keep those shards waiting.
   */
  private long lingerMillis() {
    return services().isOldest() ? 2_000 : 500;
  }

  NodeServices services() {
    return requireNonNull(services);
  }

  /**
   * Akka is stopping an actor whose steps may not be stored. Its shard must not be handed over as
   * if they were; once the process has ended, the other nodes fence it before they take over.
   */
  void stoppedEarly(Address machine) {
    services()
        .halt(
            machine + " was stopped before its steps were stored; start this node again to rejoin");
  }

  private NodeStatus status() {
    if (!journal.writer().isWritable()) {
      return NodeStatus.NOT_READY;
    }
    return status == NodeStatus.SERVING && machineCounts.isRecovering()
        ? NodeStatus.RECOVERING
        : status;
  }

  private void end() {
    waker.end();
    committer.loop.end();
  }

  private final class Routing implements ShardRegion.MessageExtractor {
    @Override
    public @Nullable String entityId(Object message) {
      return message instanceof ShardMessage input ? input.machine().toString() : null;
    }

    @Override
    public @Nullable String shardId(Object message) {
      return message instanceof ShardMessage input ? shards.of(input.machine()) : null;
    }

    @Override
    public Object entityMessage(Object message) {
      return message;
    }
  }
}
