package io.strikebook.link;

import io.strikebook.machine.Machine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Yields inputs in order of arrival, passing over senders whose next input the machine defers. */
final class ArrivalOrder {
  private final PriorityQueue<Inbox> ready =
      new PriorityQueue<>(4, Comparator.comparingLong(inbox -> inbox.first().arrival()));
  private final List<Inbox> deferred = new ArrayList<>();

  /** Enlists an inbox that was empty, or that {@link #next} gave out, if it has an input. */
  void offer(Inbox inbox) {
    if (inbox.size() > 0) {
      ready.add(inbox);
    }
  }

  /** Takes out the inbox with the earliest input that the machine accepts. */
  @Nullable Inbox next(Machine machine) {
    for (int i = deferred.size() - 1; i >= 0; i--) {
      if (machine.accepts(deferred.get(i).first().message())) {
        ready.add(deferred.remove(i));
      }
    }
    for (Inbox inbox = ready.poll(); inbox != null; inbox = ready.poll()) {
      if (machine.accepts(inbox.first().message())) {
        return inbox;
      }
      deferred.add(inbox);
    }
    return null;
  }

  /** Whether {@link #next} may have something to give. */
  boolean hasWork(Machine machine) {
    for (Inbox inbox : deferred) {
      if (machine.accepts(inbox.first().message())) {
        return true;
      }
    }
    return !ready.isEmpty();
  }

  boolean hasDeferred() {
    return !deferred.isEmpty();
  }
}
