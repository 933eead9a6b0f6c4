package io.strikebook.shell;

import akka.actor.Props;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Adapter;
import akka.cluster.sharding.typed.ShardingMessageExtractor;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import io.strikebook.journal.PostgresJournal;
import io.strikebook.link.Frame;
import io.strikebook.machine.Address;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/** This node's share of the machines, and the way to all of them. */
public final class Shell {
  /** Part of the stored format, because the entities to wake are remembered by shard. */
  public static final int SHARDS = 48;

  private static final long DRAIN_MILLIS = 20_000;
  private static final long DRAIN_POLL_MILLIS = 250;

  private static final String[] SHARD_IDS =
      IntStream.range(0, SHARDS).mapToObj(Integer::toString).toArray(String[]::new);

  final Surroundings surroundings;
  final Faults faults = new Faults();

  private final CompletableFuture<ActorRef<Input.Routed>> region = new CompletableFuture<>();
  private final AtomicIntegerArray running = new AtomicIntegerArray(SHARDS);
  private final AtomicIntegerArray recovering = new AtomicIntegerArray(SHARDS);
  private volatile Standing.Phase phase = Standing.Phase.STARTING;

  /** The machines that run here and are not about to stop. */
  final Map<Address, ActorRef<Input>> neighbours = new ConcurrentHashMap<>();

  private Shell(Surroundings surroundings) {
    this.surroundings = surroundings;
  }

  /** Starts to take shards. */
  public static Shell start(ActorSystem<?> system, Surroundings surroundings) {
    Shell shell = new Shell(surroundings);
    akka.actor.ActorSystem classic = Adapter.toClassic(system);
    classic.actorOf(
        Props.create(Standing.Teller.class, () -> new Standing.Teller(shell::standing)),
        Standing.TELLER);
    Entity<Input, Input.Routed> machines =
        Entity.of(
                EntityTypeKey.create(Input.class, "machine"),
                entity ->
                    MachineBehavior.create(
                        shell, PostgresJournal.address(entity.getEntityId()), entity.getShard()))
            .withAllocationStrategy(new Placement(classic))
            .withStopMessage(Input.Prompt.HAND_OVER)
            .withMessageExtractor(new Routing());
    shell.region.complete(ClusterSharding.get(system).init(machines));
    return shell;
  }

  /** The shard that holds a machine. */
  public static int shardOf(Address machine) {
    return shardOf(machine.toString());
  }

  private static int shardOf(String entityId) {
    int hash = entityId.hashCode() * 0x9E37_79B9;
    return (hash >>> 16) % SHARDS;
  }

  /** Sends an input to its machine, at most once. */
  public void route(Input.Routed input) {
    region.join().tell(input);
  }

  /**
   * Sends a frame, past sharding's two hops if its machine runs here. So it may overtake another,
   * which links allow for.
   */
  void deliver(Frame frame) {
    Input.Deliver input = new Input.Deliver(frame);
    ActorRef<Input> neighbour = neighbours.get(frame.to());
    if (neighbour == null) {
      route(input);
    } else {
      neighbour.tell(input);
    }
  }

  /** How many machines run here, for each shard that has any. */
  public Map<Integer, Integer> shards() {
    Map<Integer, Integer> counts = new TreeMap<>();
    for (int shard = 0; shard < SHARDS; shard++) {
      int count = running.get(shard);
      if (count > 0) {
        counts.put(shard, count);
      }
    }
    return counts;
  }

  /** Says that the node has started in full, so that shards may be moved to it. */
  public void serve() {
    phase = Standing.Phase.SERVING;
  }

  /** Has the shards moved to other nodes, a few at a time, and waits while that goes on. */
  public void drain() throws InterruptedException {
    phase = Standing.Phase.LEAVING;
    int left = shards().size();
    for (long waited = 0, idle = 0;
        left > 0 && idle < Moves.PATIENCE_MILLIS && waited < DRAIN_MILLIS;
        waited += DRAIN_POLL_MILLIS) {
      int now = shards().size();
      idle = now < left ? 0 : idle + DRAIN_POLL_MILLIS;
      left = now;
      // Also after the last has gone: the coordinator needs this node to store its new place.
      Thread.sleep(DRAIN_POLL_MILLIS);
    }
  }

  private Standing standing() {
    long settled = 0;
    for (int shard = 0; shard < SHARDS; shard++) {
      if (running.get(shard) > 0 && recovering.get(shard) == 0) {
        settled |= 1L << shard;
      }
    }
    return new Standing(phase, settled);
  }

  void countRecovering(Address machine, int change) {
    recovering.addAndGet(shardOf(machine), change);
  }

  void count(Address machine, int change) {
    running.addAndGet(shardOf(machine), change);
  }

  private static final class Routing extends ShardingMessageExtractor<Input.Routed, Input> {
    @Override
    public String entityId(Input.Routed input) {
      return input.machine().toString();
    }

    @Override
    public String shardId(String entityId) {
      return SHARD_IDS[shardOf(entityId)];
    }

    @Override
    public Input unwrapMessage(Input.Routed input) {
      return input;
    }
  }
}
