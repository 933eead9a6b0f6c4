package io.strikebook.marketdata;

import static java.util.Objects.requireNonNull;

import io.strikebook.host.Subscription;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Notice;
import io.strikebook.machine.Query;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the answers to some queries fresh, for all of a node's listeners together. A query is asked
 * again when its machine has changed, and now and then in any case, since a notice may be lost.
 * Each has one question out at a time, so its answers never go back in time.
 *
 * <p>Only its executor's one thread may call it.
 */
public final class Watchlist {
  private static final int MAX_QUESTIONS_OUT = 1_000;
  private static final long RENEWAL_MILLIS = 1_000;
  private static final long LATE_MILLIS = 3_000;

  /** Taps may not yet have heard that anyone listens when a watch is first read. */
  private static final long SECOND_READ_MILLIS = 500;

  /**
   * What to keep fresh.
   *
   * @param leastMillis between two reads, however often the machine changes
   * @param mostMillis between two reads, though no change was heard of
   */
  public record Subject(Address machine, Query query, long leastMillis, long mostMillis) {}

  private static final class Watch {
    final Subject subject;
    final List<Consumer<Answer>> listeners = new ArrayList<>();
    @Nullable Answer latest;
    boolean changed = true;
    boolean asking;
    long askedAtMillis;
    long dueMillis;

    Watch(Subject subject, long now) {
      this.subject = subject;
      this.askedAtMillis = now - subject.leastMillis();
      this.dueMillis = now + SECOND_READ_MILLIS;
    }
  }

  private final BiFunction<Address, Query, CompletionStage<Answer>> asker;
  private final Consumer<Notice> publisher;
  private final Executor thread;
  private final LongSupplier clockMillis;
  private final Map<Address, List<Watch>> watches = new HashMap<>();
  private final Deque<Watch> toAsk = new ArrayDeque<>();
  private Set<Address.Kind> announced = Set.of();
  private long renewAtMillis;
  private int questionsOut;
  private boolean behind;

  public Watchlist(
      BiFunction<Address, Query, CompletionStage<Answer>> asker,
      Consumer<Notice> publisher,
      Executor thread,
      LongSupplier clockMillis) {
    this.asker = asker;
    this.publisher = publisher;
    this.thread = thread;
    this.clockMillis = clockMillis;
  }

  /** Gives the listener the present answer, at once if it is known, and then each that differs. */
  public Subscription watch(Subject subject, Consumer<Answer> listener) {
    List<Watch> ofMachine = watches.computeIfAbsent(subject.machine(), key -> new ArrayList<>(1));
    Watch watch = ofMachine.stream().filter(w -> w.subject.equals(subject)).findAny().orElse(null);
    if (watch == null) {
      watch = new Watch(subject, clockMillis.getAsLong());
      ofMachine.add(watch);
    }
    watch.listeners.add(listener);
    if (watch.latest != null) {
      listener.accept(watch.latest);
    }
    Watch joined = watch;
    return () -> leave(joined, listener);
  }

  /** Takes any notice, on any thread. */
  public void hear(Notice notice) {
    if (notice instanceof MarketNotice.Changed changed) {
      thread.execute(() -> changed.machines().forEach(this::markChanged));
    }
  }

  /** Asks whatever is due. Call it many times a second. */
  public void tick() {
    long now = clockMillis.getAsLong();
    Set<Address.Kind> kinds = EnumSet.noneOf(Address.Kind.class);
    behind = false;
    for (List<Watch> ofMachine : watches.values()) {
      for (Watch watch : ofMachine) {
        kinds.add(watch.subject.machine().kind());
        long age = now - watch.askedAtMillis;
        behind |= watch.asking && age > LATE_MILLIS;
        if (!watch.asking
            && (now >= watch.dueMillis || (watch.changed && age >= watch.subject.leastMillis()))) {
          watch.asking = true;
          watch.askedAtMillis = now;
          toAsk.add(watch);
        }
      }
    }
    if (!kinds.isEmpty() && (now >= renewAtMillis || !announced.containsAll(kinds))) {
      publisher.accept(new MarketNotice.Listening(List.copyOf(kinds)));
      announced = kinds;
      renewAtMillis = now + RENEWAL_MILLIS;
    }
    askWhatFits();
  }

  /** Whether some machine has been silent for so long that its answer may be out of date. */
  public boolean isBehind() {
    return behind;
  }

  private void markChanged(Address machine) {
    watches.getOrDefault(machine, List.of()).forEach(watch -> watch.changed = true);
  }

  private void askWhatFits() {
    while (questionsOut < MAX_QUESTIONS_OUT && !toAsk.isEmpty()) {
      Watch watch = toAsk.remove();
      if (!watch.listeners.isEmpty()) {
        watch.changed = false;
        questionsOut++;
        asker
            .apply(watch.subject.machine(), watch.subject.query())
            .whenComplete((answer, failure) -> thread.execute(() -> answered(watch, answer)));
      }
    }
  }

  private void answered(Watch watch, @Nullable Answer answer) {
    questionsOut--;
    if (answer == null) {
      toAsk.add(watch);
      return;
    }
    watch.asking = false;
    if (watch.latest != null) {
      watch.dueMillis = clockMillis.getAsLong() + watch.subject.mostMillis();
    }
    if (!answer.equals(watch.latest)) {
      watch.latest = answer;
      List.copyOf(watch.listeners).forEach(listener -> listener.accept(answer));
    }
    askWhatFits();
  }

  private void leave(Watch watch, Consumer<Answer> listener) {
    if (watch.listeners.remove(listener) && watch.listeners.isEmpty()) {
      List<Watch> ofMachine = requireNonNull(watches.get(watch.subject.machine()));
      ofMachine.remove(watch);
      if (ofMachine.isEmpty()) {
        watches.remove(watch.subject.machine());
      }
    }
  }
}
