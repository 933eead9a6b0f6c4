package io.strikebook.actor;

import io.strikebook.concurrent.Threads;
import io.strikebook.journal.DatabaseException;
import io.strikebook.machine.Address;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts the machines that have a timer or an unacknowledged message, which nothing else may be
 * sent to. When a shard starts here, it wakes all of those in that shard. The oldest node also
 * wakes one in each shard that runs elsewhere or nowhere, which starts a shard whose node has died.
 */
final class Waker {
  private static final Logger LOG = LoggerFactory.getLogger(Waker.class);
  private static final long PERIOD_MILLIS = 1_000;

  private final MachineRegion region;
  private final Set<String> started = ConcurrentHashMap.newKeySet();
  private final Semaphore requests = new Semaphore(0);
  private final Thread thread = Threads.daemon("waker", this::work);

  Waker(MachineRegion region) {
    this.region = region;
  }

  void start() {
    thread.start();
  }

  void end() {
    thread.interrupt();
  }

  void shardStarted(String shard) {
    started.add(shard);
    requestScan();
  }

  void requestScan() {
    requests.release();
  }

  private void work() {
    try {
      while (true) {
        if (requests.tryAcquire(PERIOD_MILLIS, TimeUnit.MILLISECONDS)) {
          requests.drainPermits();
        }
        Set<String> fresh = Set.copyOf(started);
        started.removeAll(fresh);
        try {
          wake(fresh, region.services().isOldest());
        } catch (RuntimeException e) {
          started.addAll(fresh);
          if (!(e instanceof DatabaseException)) {
            LOG.error("cannot wake machines", e);
          }
        }
      }
    } catch (InterruptedException e) {
      LOG.debug("the waker has ended");
    }
  }

  private void wake(Set<String> fresh, boolean oldest) {
    if (fresh.isEmpty() && !oldest) {
      return;
    }
    Set<String> tried = new HashSet<>();
    for (Address machine : region.journal.recoveries().awake()) {
      String shard = region.shards.of(machine);
      if (fresh.contains(shard)
          || (oldest && !region.machineCounts.runs(shard) && tried.add(shard))) {
        region.route(new ShardMessage.Wake(machine));
      }
    }
  }
}
