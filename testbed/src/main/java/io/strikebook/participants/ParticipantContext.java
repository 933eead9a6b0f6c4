package io.strikebook.participants;

import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** What the members share: the random numbers, the timers and the counts. It is their lock. */
final class ParticipantContext {
  private static final int MOST_FAULTS = 100;

  private record Timer(long dueNanos, Runnable task) {}

  final SplittableRandom random;
  final Map<RuleFamily, Long> reached = new EnumMap<>(RuleFamily.class);
  final List<String> faults = new ArrayList<>();
  private final PriorityQueue<Timer> timers =
      new PriorityQueue<>((one, other) -> Long.signum(one.dueNanos() - other.dueNanos()));

  /** The series of the latest drill-through, or empty. */
  String drilling = "";

  /** When the action that is under way was due, or the event that is reacted to came. */
  long dueNanos = System.nanoTime();

  long answered;
  boolean stopping;
  LongConsumer latencyNanos = nanos -> {};
  Runnable filled = () -> {};

  ParticipantContext(long seed) {
    this.random = new SplittableRandom(seed);
    for (RuleFamily family : RuleFamily.values()) {
      reached.put(family, 0L);
    }
  }

  void count(RuleFamily family) {
    reached.merge(family, 1L, Long::sum);
  }

  void fault(String what) {
    if (faults.size() < MOST_FAULTS) {
      faults.add(what);
    }
  }

  /** Takes a further step, unless the participants are stopping. */
  synchronized void react(Runnable step) {
    if (!stopping) {
      dueNanos = System.nanoTime();
      step.run();
    }
  }

  void after(long millis, Runnable task) {
    timers.add(new Timer(System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis), task));
  }

  void every(long firstMillis, long periodMillis, Runnable task) {
    after(
        firstMillis,
        () -> {
          task.run();
          every(periodMillis, periodMillis, task);
        });
  }

  synchronized void fireTimers() {
    long now = System.nanoTime();
    while (!timers.isEmpty() && timers.element().dueNanos() - now <= 0) {
      react(timers.remove().task());
    }
  }

  <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  <T> void withAny(List<T> choices, Consumer<T> use) {
    if (!choices.isEmpty()) {
      use.accept(any(choices));
    }
  }

  Side anySide() {
    return random.nextBoolean() ? Side.BUY : Side.SELL;
  }

  boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }
}
