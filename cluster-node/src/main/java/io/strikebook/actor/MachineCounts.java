package io.strikebook.actor;

import akka.actor.ActorRef;
import io.strikebook.machine.Address;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Counts the machines of each shard on this node. The loop writes it, and any thread reads it. */
final class MachineCounts {
  private final Shards shards;
  private final Consumer<String> onShardStart;
  private final Map<String, Integer> running = new ConcurrentHashMap<>();
  private final Map<String, ActorRef> shardActors = new HashMap<>();
  private final AtomicInteger recovering = new AtomicInteger();

  MachineCounts(Shards shards, Consumer<String> onShardStart) {
    this.shards = shards;
    this.onShardStart = onShardStart;
  }

  /** A machine begins to recover. If its shard's actor is new, so is the shard on this node. */
  void starting(Address machine, ActorRef shardActor) {
    recovering.incrementAndGet();
    String shard = shards.of(machine);
    if (!shardActor.equals(shardActors.put(shard, shardActor))) {
      onShardStart.accept(shard);
    }
  }

  void recovered(Address machine) {
    running.merge(shards.of(machine), 1, Integer::sum);
    recovering.decrementAndGet();
  }

  void stopped(Address machine, boolean hadRecovered) {
    if (hadRecovered) {
      running.computeIfPresent(shards.of(machine), (shard, count) -> count == 1 ? null : count - 1);
    } else {
      recovering.decrementAndGet();
    }
  }

  boolean runs(String shard) {
    return running.containsKey(shard);
  }

  Map<String, Integer> counts() {
    return new TreeMap<>(running);
  }

  boolean isRecovering() {
    return recovering.get() > 0;
  }
}
