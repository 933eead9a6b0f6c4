package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.book.Book;
import io.strikebook.hold.LegHolds;
import io.strikebook.hold.PendingDisplay;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is left to do of the running input, and the auction barrier, which may park it (rule A3).
 * Between inputs it is empty, or parked.
 */
final class AuctionBarrier {
  private final Book book;
  private final LegHolds holds;
  private final Effects effects;
  private final Deque<SeriesTask> tasks = new ArrayDeque<>(2);
  private final Map<Long, Nbbo> references = new TreeMap<>();
  private SeriesFact.@Nullable Parked parked;

  AuctionBarrier(Book book, LegHolds holds, Effects effects) {
    this.book = book;
    this.holds = holds;
    this.effects = effects;
  }

  /** Has these tasks done next, in this order. */
  void doNext(List<? extends SeriesTask> next) {
    for (int i = next.size() - 1; i >= 0; i--) {
      tasks.addFirst(next.get(i));
    }
  }

  @Nullable SeriesTask poll() {
    return tasks.poll();
  }

  /** Rule S2: the references of the stops that are entering, by what they share. */
  Map<Long, Nbbo> references() {
    return references;
  }

  /** The display that the parked input waits on, if one is parked. */
  @Nullable PendingDisplay parked() {
    return parked == null ? null : parked.display();
  }

  /**
   * Whether a display could end an auction: it improves the best price, or is a customer's at it.
   */
  boolean needsRulings(PendingDisplay display) {
    long best = book.ladder(display.side()).bestPrice();
    return holds.hasAuctions()
        && (best == NONE
            || display.side().isThrough(display.price(), best)
            || (display.customer() && display.price() == best));
  }

  /** Stores the tasks that are left, and asks the auctions. */
  void park(PendingDisplay display) {
    record(
        new SeriesFact.Parked(
            display, List.copyOf(tasks), Collections.unmodifiableMap(new TreeMap<>(references))));
    tasks.clear();
    references.clear();
    holds.askAuctions();
  }

  /** Takes up the parked input, if every auction has ruled; else asks those that have not. */
  boolean resume() {
    SeriesFact.Parked waiting = requireNonNull(parked);
    if (holds.askAuctions()) {
      return false;
    }
    holds.spendRulings();
    record(new SeriesFact.Unparked());
    tasks.addAll(waiting.rest());
    references.putAll(waiting.references());
    return true;
  }

  void apply(SeriesFact fact) {
    parked = fact instanceof SeriesFact.Parked now ? now : null;
  }

  void snapshot(List<Fact> facts) {
    if (parked != null) {
      facts.add(parked);
    }
  }

  private void record(SeriesFact fact) {
    effects.record(fact);
    apply(fact);
  }
}
