package io.strikebook.actor;

import io.strikebook.link.Entity;
import io.strikebook.link.InputFailedException;
import io.strikebook.link.InputId;
import io.strikebook.machine.Address;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What this node's machines threw on, so that a rebuilt one does not do the same again at once. An
 * input is refused. After a timer, the machine takes inputs but its timers wait; after anything
 * else, all of it waits. The wait doubles with each failure in a row.
 */
final class MachineFailures {
  private static final long FIRST_WAIT_MILLIS = 500;
  private static final long LONGEST_WAIT_MILLIS = 60_000;

  private static final class History {
    final Deque<InputId> inputs = new ArrayDeque<>();
    @Nullable InputId unanswered;
    long waitMillis;
    long waitEndsMillis;
    boolean timersOnly;
  }

  /** Each history is used by one actor at a time. */
  private final Map<Address, History> histories = new ConcurrentHashMap<>();

  void record(Address address, RuntimeException failure) {
    History history = histories.computeIfAbsent(address, key -> new History());
    if (failure instanceof InputFailedException failed) {
      history.inputs.add(failed.input());
      if (history.inputs.size() > Entity.MAX_INPUTS_PER_STEP) {
        history.inputs.remove();
      }
      history.unanswered = failed.input().number() == 0 ? failed.input() : null;
      return;
    }
    long now = System.currentTimeMillis();
    boolean inARow = now < history.waitEndsMillis + LONGEST_WAIT_MILLIS;
    history.waitMillis =
        inARow ? Math.min(2 * history.waitMillis, LONGEST_WAIT_MILLIS) : FIRST_WAIT_MILLIS;
    history.waitEndsMillis = now + history.waitMillis;
    history.timersOnly = failure instanceof GuardedMachine.TimerFailedException;
  }

  /** Tells a rebuilt entity what to refuse. No link brings a client's input again, so this does. */
  void restoreRefusals(Address address, Entity entity) {
    History history = histories.get(address);
    if (history != null) {
      history.inputs.forEach(entity::refuseOnRetry);
      if (history.unanswered != null) {
        entity.submit(history.unanswered.from(), history.unanswered.message());
        history.unanswered = null;
      }
    }
  }

  long timersResumeAtMillis(Address address) {
    History history = histories.get(address);
    return history == null ? Long.MIN_VALUE : history.waitEndsMillis;
  }

  /** Completes when a rebuilt machine may run. */
  CompletionStage<Boolean> backOff(Address address) {
    History history = histories.get(address);
    if (history == null || history.timersOnly) {
      return CompletableFuture.completedFuture(true);
    }
    long millis = history.waitEndsMillis - System.currentTimeMillis();
    return new CompletableFuture<Boolean>().completeOnTimeout(true, millis, TimeUnit.MILLISECONDS);
  }
}
