package io.strikebook.drillthrough;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.BookView;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.settings.Grid;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A book's running drill-throughs, with their orders and clocks. */
public final class DrillThroughTracker {
  private static final class Running {
    DrillThrough drill;
    long anchor = NONE;
    final Set<BookOrder> orders = new HashSet<>();

    Running(DrillThrough drill) {
      this.drill = drill;
    }
  }

  private final Effects effects;
  private final Book book;
  private final Set<BookOrder> awaitingReference = new LinkedHashSet<>();
  private final Map<Long, Running> byId = new TreeMap<>();
  private final Map<BookOrder, Running> byOrder = new HashMap<>();
  private final NavigableSet<DrillThrough> byDue =
      new TreeSet<>(
          Comparator.comparingLong(DrillThrough::dueMillis).thenComparingLong(DrillThrough::timer));
  private long timers;

  /** Rule D8: an order that the book queues leaves its drill-through. */
  public DrillThroughTracker(Book book, Effects effects) {
    this.book = book;
    this.effects = effects;
    book.onLeaving(this::forget);
  }

  public @Nullable DrillThrough of(BookOrder order) {
    Running running = byOrder.isEmpty() ? null : byOrder.get(order);
    return running == null ? null : running.drill;
  }

  /** The order's drill-through price, or {@code NONE}. */
  public long priceOf(BookOrder order) {
    DrillThrough drill = of(order);
    return drill == null ? NONE : drill.price();
  }

  /** Rule D6: the side's drill-through, in an edition that has at most one. */
  public @Nullable DrillThrough on(Side side) {
    if (!byDue.isEmpty()) {
      for (DrillThrough drill : byDue) {
        if (drill.side() == side) {
          return drill;
        }
      }
    }
    return null;
  }

  /** The drill-through whose period ends first. */
  public @Nullable DrillThrough next() {
    return byDue.isEmpty() ? null : byDue.first();
  }

  public long deadlineMillis() {
    return byDue.isEmpty() ? Machine.NEVER : byDue.first().dueMillis();
  }

  /** How many timers have been set; each later one has a higher {@link DrillThrough#timer}. */
  public long timers() {
    return timers;
  }

  /** The orders, in time order. */
  public List<BookOrder> orders(DrillThrough drill) {
    return running(drill.id()).orders.stream().sorted(BookOrder.BY_TIME).toList();
  }

  /** The orders of all drill-throughs, in no order. */
  public Set<BookOrder> allOrders() {
    return Collections.unmodifiableSet(byOrder.keySet());
  }

  /** Rule D2: starts a drill-through with one order. */
  public void start(
      BookOrder order, long price, long buffer, int lastPeriod, boolean fromBenchmark) {
    long id = timers + 1;
    record(
        new DrillThroughFact.PeriodBegan(
            new DrillThrough(
                id,
                order.side(),
                price,
                buffer,
                1,
                lastPeriod,
                periodEndMillis(),
                id,
                fromBenchmark)));
    record(new DrillThroughFact.Joined(id, order.ref()));
  }

  /** Rule D6. */
  public void join(DrillThrough drill, BookOrder order) {
    record(new DrillThroughFact.Joined(drill.id(), order.ref()));
  }

  /** Rules D2 and C11: takes an order out of its drill-through, if it is in one. */
  public void leave(BookOrder order) {
    if (of(order) != null) {
      record(new DrillThroughFact.Left(order.ref()));
    }
  }

  /**
   * Rules D3 and D5: ends a period. The next is a full one, however late this is.
   *
   * @return the orders that must now come in again, in time order
   */
  public List<BookOrder> endPeriod(DrillThrough drill, Grid grid, BookRecorder recorder) {
    List<BookOrder> orders = orders(drill);
    if (drill.period() == drill.lastPeriod()) {
      String rule = orders.get(0).terms().drillBuffer() != NONE ? "C10" : "D5";
      effects.because(
          () -> rule + ": period " + drill.period() + " of " + drill.lastPeriod() + " ended");
      orders.forEach(order -> recorder.cancel(order, Reason.DRILL_THROUGH));
      return List.of();
    }
    long price = DrillThrough.beyond(grid, drill.side(), drill.price(), drill.buffer());
    change(drill, price, drill.buffer(), drill.period() + 1, periodEndMillis(), timers + 1);
    return orders;
  }

  /** Rule D7: a new price and buffer, and a new period at once. */
  public void restart(DrillThrough drill, long price, long buffer) {
    change(drill, price, buffer, 1, periodEndMillis(), timers + 1);
  }

  /** Rule W3: a new price within the running period. */
  public void reprice(DrillThrough drill, long price) {
    change(drill, price, drill.buffer(), drill.period(), drill.dueMillis(), drill.timer());
  }

  /** Rule C14: the earliest order that entered with no reference. */
  public @Nullable BookOrder firstAwaitingReference() {
    return awaitingReference.isEmpty() ? null : awaitingReference.iterator().next();
  }

  public boolean awaitsReference(BookOrder order) {
    return awaitingReference.contains(order);
  }

  /** Rule C14: notes whether an entering order lacks a reference. */
  public void setAwaitsReference(BookOrder order, boolean awaits) {
    if (awaitsReference(order) != awaits) {
      record(new DrillThroughFact.AwaitsReference(order.ref(), awaits));
    }
  }

  /** Rule C11: the synthetic price at which the drill-through's order was last placed. */
  public long anchor(DrillThrough drill) {
    return running(drill.id()).anchor;
  }

  /** Rule C11: notes the synthetic price at which the drill-through's order is placed. */
  public void anchor(DrillThrough drill, long synthetic) {
    if (anchor(drill) != synthetic) {
      record(new DrillThroughFact.Anchored(drill.id(), synthetic));
    }
  }

  public List<BookView.Drilling> view() {
    return byDue.stream()
        .limit(BookView.MAX_DEPTH)
        .map(
            drill ->
                new BookView.Drilling(
                    drill.side(), drill.price(), drill.buffer(), drill.dueMillis()))
        .toList();
  }

  public void apply(DrillThroughFact fact) {
    if (fact instanceof DrillThroughFact.PeriodBegan began) {
      Running running = byId.computeIfAbsent(began.drill().id(), id -> new Running(began.drill()));
      byDue.remove(running.drill);
      running.drill = began.drill();
      byDue.add(running.drill);
      timers = Math.max(timers, running.drill.timer());
    } else if (fact instanceof DrillThroughFact.Joined joined) {
      BookOrder order = book.get(joined.ref());
      running(joined.drill()).orders.add(order);
      byOrder.put(order, running(joined.drill()));
    } else if (fact instanceof DrillThroughFact.Left left) {
      drop(book.get(left.ref()));
    } else if (fact instanceof DrillThroughFact.AwaitsReference change) {
      if (change.awaits()) {
        awaitingReference.add(book.get(change.ref()));
      } else {
        awaitingReference.remove(book.get(change.ref()));
      }
    } else if (fact instanceof DrillThroughFact.Anchored anchored) {
      running(anchored.drill()).anchor = anchored.synthetic();
    } else {
      timers = ((DrillThroughFact.Counted) fact).timers();
    }
  }

  /** Adds the facts that rebuild the drill-throughs, once the book is rebuilt. */
  public void snapshot(List<Fact> facts) {
    facts.add(new DrillThroughFact.Counted(timers));
    awaitingReference.forEach(
        order -> facts.add(new DrillThroughFact.AwaitsReference(order.ref(), true)));
    for (Running running : byId.values()) {
      facts.add(new DrillThroughFact.PeriodBegan(running.drill));
      facts.add(new DrillThroughFact.Anchored(running.drill.id(), running.anchor));
      orders(running.drill)
          .forEach(
              order -> facts.add(new DrillThroughFact.Joined(running.drill.id(), order.ref())));
    }
  }

  private long periodEndMillis() {
    return effects.nowMillis() + book.settings().drillPeriodMillis();
  }

  private void change(
      DrillThrough old, long price, long buffer, int period, long dueMillis, long timer) {
    record(
        new DrillThroughFact.PeriodBegan(
            new DrillThrough(
                old.id(),
                old.side(),
                price,
                buffer,
                period,
                old.lastPeriod(),
                dueMillis,
                timer,
                old.fromBenchmark())));
  }

  private void forget(BookOrder order) {
    drop(order);
    if (!awaitingReference.isEmpty()) {
      awaitingReference.remove(order);
    }
  }

  private void drop(BookOrder order) {
    Running running = byOrder.isEmpty() ? null : byOrder.remove(order);
    if (running != null && running.orders.remove(order) && running.orders.isEmpty()) {
      byId.remove(running.drill.id());
      byDue.remove(running.drill);
    }
  }

  private Running running(long id) {
    return requireNonNull(byId.get(id));
  }

  private void record(DrillThroughFact fact) {
    effects.record(fact);
    apply(fact);
  }
}
