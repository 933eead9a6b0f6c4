package io.strikebook.audit;

import io.strikebook.host.Journal;
import io.strikebook.host.StoredRow;
import io.strikebook.link.LinkPosition;
import io.strikebook.link.SentMessages;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Merges the machines' journals into one order in which they could have been written: no step comes
 * before the steps whose messages it consumed. Clocks only break ties, which keeps few messages in
 * flight. Memory holds one page for each machine.
 *
 * <p>A live journal is read up to where each machine stood at the start, and further only where
 * another machine's row depends on it.
 */
final class CausalOrder {
  /** The facts in memory, shared among the machines. */
  private static final int FACTS_IN_MEMORY = 100_000;

  private final Journal journal;
  private final Map<Address, Cursor> cursors = new HashMap<>();
  private final int pageFacts;

  /** Notes where each machine's journal ends now. */
  CausalOrder(Journal journal) {
    this.journal = journal;
    List<Address> machines = journal.machines();
    pageFacts = FACTS_IN_MEMORY / Math.max(1, machines.size());
    for (Address machine : machines) {
      cursors.put(machine, new Cursor(machine, journal.lastNumber(machine)));
    }
  }

  /** How many rows there were at the start. */
  long rows() {
    return cursors.values().stream().mapToLong(cursor -> cursor.end).sum();
  }

  /** Hands over each step once. */
  void forEach(BiConsumer<Address, StoredStep> reader) {
    PriorityQueue<Turn> turns =
        new PriorityQueue<>(
            Comparator.comparingLong(Turn::timeMillis)
                .thenComparing(turn -> turn.cursor().machine.kind())
                .thenComparing(turn -> turn.cursor().machine.id()));
    cursors.values().forEach(cursor -> cursor.queueIn(turns));
    for (Turn turn = turns.poll(); turn != null; turn = turns.poll()) {
      if (turn.cursor().taken == turn.taken()) {
        advance(turn.cursor(), reader);
      }
      turn.cursor().queueIn(turns);
    }
  }

  /** Hands over a machine's next step, after all that it depends on. */
  private void advance(Cursor first, BiConsumer<Address, StoredStep> reader) {
    Deque<Cursor> waiting = new ArrayDeque<>();
    for (Cursor cursor = first; cursor != null; ) {
      Cursor sender = senderBehind(cursor);
      cursor.waits = sender != null;
      if (sender != null) {
        waiting.push(cursor);
        cursor = sender;
      } else {
        reader.accept(cursor.machine, cursor.take());
        cursor = waiting.poll();
      }
    }
  }

  /** A sender that must move first. One that cannot is passed over, for the audit to report. */
  private @Nullable Cursor senderBehind(Cursor receiver) {
    for (LinkPosition mark : receiver.peek().consumed()) {
      Cursor sender = cursors.computeIfAbsent(mark.peer(), machine -> new Cursor(machine, 0));
      boolean behind = sender.sent.getOrDefault(receiver.machine, 0L) < mark.number();
      if (behind && sender != receiver && !sender.waits && sender.hasRow()) {
        return sender;
      }
    }
    return null;
  }

  private record Turn(long timeMillis, Cursor cursor, long taken) {}

  /** How far one machine's journal has been read. */
  private final class Cursor {
    final Address machine;
    final long end;
    final StoredRows rows;
    final Map<Address, Long> sent = new HashMap<>();
    long next = 1;
    int index;
    long taken;
    boolean waits;

    Cursor(Address machine, long end) {
      this.machine = machine;
      this.end = end;
      this.rows = new StoredRows(journal, machine, pageFacts);
    }

    boolean hasRow() {
      return rows.hasNext();
    }

    void queueIn(PriorityQueue<Turn> turns) {
      if (next <= end && hasRow()) {
        turns.add(new Turn(peek().timeMillis(), this, taken));
      }
    }

    Step peek() {
      return rows.peek().steps().get(index);
    }

    StoredStep take() {
      StoredRow row = rows.peek();
      StoredStep stored = new StoredStep(row.number(), index, peek());
      taken++;
      if (++index == row.steps().size()) {
        index = 0;
        next = rows.next().number() + 1;
      }
      for (SentMessages run : stored.step().sent()) {
        sent.merge(run.to(), run.firstNumber() + run.messages().size() - 1, Math::max);
      }
      return stored;
    }
  }
}
