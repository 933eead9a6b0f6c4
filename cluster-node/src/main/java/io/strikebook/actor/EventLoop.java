package io.strikebook.actor;

import io.strikebook.concurrent.Threads;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * The one thread of a node's machines, their shards and their commit log. A message between two of
 * them then wakes no thread and takes no lock, and the log can tell when the node has gone quiet.
 */
final class EventLoop extends AbstractExecutorService {
  /** The loop looks at the clock this often, in case the clock has been set. */
  private static final long LONGEST_SLEEP_MILLIS = 1_000;

  /** Is called after each task. */
  interface Listener {
    /** The loop is quiet if no task is waiting. */
    void ran(long nowMillis, boolean quiet);

    void failed(Throwable failure);
  }

  private record Alarm(long atMillis, Runnable task) {}

  private final Queue<Runnable> fromOtherThreads = new ConcurrentLinkedQueue<>();
  private final Queue<Runnable> tasks = new ArrayDeque<>();
  private final Queue<Alarm> alarms =
      new PriorityQueue<>(Comparator.comparingLong(Alarm::atMillis));
  private final Thread thread = Threads.daemon("machines", this::run);
  private final Listener listener;
  private final AtomicLong turns = new AtomicLong();
  private volatile boolean sleeping;
  private volatile boolean ended;

  EventLoop(Listener listener) {
    this.listener = listener;
  }

  void start() {
    thread.start();
  }

  long turns() {
    return turns.get();
  }

  void end() {
    ended = true;
    LockSupport.unpark(thread);
  }

  @Override
  public void execute(Runnable task) {
    if (Thread.currentThread().equals(thread)) {
      tasks.add(task);
    } else {
      fromOtherThreads.add(task);
      if (sleeping) {
        LockSupport.unpark(thread);
      }
    }
  }

  /** Runs a task at a time of day, ahead of those that wait. Only the loop's thread may call it. */
  void executeAt(Runnable task, long atMillis) {
    alarms.add(new Alarm(atMillis, task));
  }

  private void run() {
    long now = System.currentTimeMillis();
    while (!ended) {
      turns.lazySet(turns.getPlain() + 1);
      try {
        for (Runnable task = fromOtherThreads.poll();
            task != null;
            task = fromOtherThreads.poll()) {
          tasks.add(task);
        }
        Runnable task = nextAlarmMillis() <= now ? alarms.remove().task() : tasks.poll();
        if (task == null) {
          sleep(Math.min(LONGEST_SLEEP_MILLIS, nextAlarmMillis() - now));
        } else {
          task.run();
        }
        now = System.currentTimeMillis();
        listener.ran(now, tasks.isEmpty() && fromOtherThreads.isEmpty());
      } catch (RuntimeException | Error e) {
        listener.failed(e);
      }
    }
  }

  private long nextAlarmMillis() {
    Alarm next = alarms.peek();
    return next == null ? Long.MAX_VALUE : next.atMillis();
  }

  private void sleep(long millis) {
    sleeping = true;
    if (fromOtherThreads.isEmpty()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }
    sleeping = false;
  }

  /** Akka shuts a dispatcher down whenever it has no actors, and the loop must outlive that. */
  @Override
  public void shutdown() {}

  @Override
  public List<Runnable> shutdownNow() {
    return List.of();
  }

  @Override
  public boolean isShutdown() {
    return ended;
  }

  @Override
  public boolean isTerminated() {
    return !thread.isAlive();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    unit.timedJoin(thread, timeout);
    return isTerminated();
  }
}
