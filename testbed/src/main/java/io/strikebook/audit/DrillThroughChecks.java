package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.auction.AuctionFact;
import io.strikebook.book.BookFact;
import io.strikebook.book.OrderLocation;
import io.strikebook.drillthrough.DrillThrough;
import io.strikebook.drillthrough.DrillThroughFact;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.series.SeriesFact;
import io.strikebook.series.SeriesTask;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Grid;
import io.strikebook.settings.Provision;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * No order trades or shows through its drill-through price, and that price moves by no more than
 * one buffer a period. The journal does not store an order's reference, so it is taken from the
 * markets at the first fact that shows the order entering the book.
 */
final class DrillThroughChecks implements StepChecker {
  private static final class Running {
    DrillThrough drill;
    int members;

    Running(DrillThrough drill) {
      this.drill = drill;
    }
  }

  /** The drill-throughs of one book. */
  private static final class Protections {
    /** The drill-through price, or {@code NONE}, of each order that has entered. */
    final Map<AuditedOrder, Long> entered = new HashMap<>();

    final Map<Long, Running> byId = new HashMap<>();
    final Map<AuditedOrder, Running> byMember = new HashMap<>();
    final Map<Side, Long> collar = new EnumMap<>(Side.class);

    /**
     * Elected stops and at-the-close orders yet to enter. Any moment since may be their reference.
     */
    final Set<AuditedOrder> elected = new HashSet<>();

    final Map<Side, Long> widestSinceElection = new EnumMap<>(Side.class);

    /** The last row in which rule B10 cancelled an order, which may have been a reference. */
    long preventingRow;

    void leave(AuditedOrder order) {
      Running running = byMember.remove(order);
      if (running != null && --running.members == 0) {
        byId.remove(running.drill.id());
      }
    }

    void forget(AuditedOrder order) {
      leave(order);
      entered.remove(order);
      elected.remove(order);
    }
  }

  private final Map<AuditedMachine, Protections> books = new HashMap<>();

  @Override
  public void check(AuditedStep auditedStep, AuditedMachine audited, Fact fact) {
    if (fact instanceof BookFact
        || fact instanceof DrillThroughFact
        || fact instanceof SeriesFact.Parked
        || fact instanceof AuctionFact) {
      new Step(auditedStep, audited, books.computeIfAbsent(audited, key -> new Protections()))
          .take(fact);
    }
  }

  private record Step(AuditedStep auditedStep, AuditedMachine audited, Protections book) {
    void take(Fact fact) {
      if (!book.elected.isEmpty()) {
        for (Side side : Side.values()) {
          book.widestSinceElection.merge(
              side, atNbbo(side), (one, other) -> wider(side, one, other));
        }
      }
      if (fact instanceof BookFact.Traded traded) {
        trade(traded, traded.buyer(), Side.BUY);
        trade(traded, traded.seller(), Side.SELL);
      } else if (fact instanceof BookFact.Legged legged) {
        with(legged.ref(), order -> check(order, legged.price()));
        with(legged.ref(), order -> fill(order, legged.quantity()));
      } else if (fact instanceof BookFact.Displayed displayed) {
        with(displayed.ref(), order -> check(order, displayed.price()));
      } else if (fact instanceof DrillThroughFact drillFact) {
        follow(drillFact);
      } else {
        track(fact);
      }
    }

    private void track(Fact fact) {
      if (fact instanceof BookFact.Cancelled cancelled) {
        with(cancelled.ref(), book::forget);
        if (cancelled.reason() == Reason.SELF_TRADE) {
          book.preventingRow = auditedStep.number();
        }
      } else if (fact instanceof BookFact.StatusChanged changed
          && changed.status().day().closing()
          && audited.book.settings.has(Provision.CLOSE_ORDERS_SHARE_REFERENCE)) {
        book.widestSinceElection.clear();
        audited.book.orders().stream()
            .filter(order -> order.place == OrderLocation.CLOSE)
            .forEach(book.elected::add);
      } else if (fact instanceof BookFact.Replaced replaced && !replaced.keepsPlace()) {
        with(replaced.ref(), book::forget);
      } else if (fact instanceof BookFact.Moved moved) {
        with(moved.ref(), moved.location() == OrderLocation.NOWHERE ? this::reachOf : book::forget);
      } else if (fact instanceof BookFact.Elected elected) {
        book.widestSinceElection.clear();
        with(elected.ref(), book.elected::add);
      } else if (fact instanceof BookFact.OpenChanged && auditedStep.isIn(Address.Kind.SERIES)) {
        for (Side side : Side.values()) {
          book.collar.put(side, EntryDrillPrice.collar(audited, side));
        }
      } else if (fact instanceof SeriesFact.Parked parked
          && !parked.rest().isEmpty()
          && parked.rest().get(0) instanceof SeriesTask.Show show) {
        with(show.ref(), this::reachOf);
      } else if (fact instanceof AuctionFact.Started started && !started.auction().isAim()) {
        with(started.auction().order(), order -> check(order, started.auction().price()));
      }
    }

    private void follow(DrillThroughFact fact) {
      if (fact instanceof DrillThroughFact.PeriodBegan began) {
        Running running =
            book.byId.computeIfAbsent(began.drill().id(), id -> new Running(began.drill()));
        step(running.drill, began.drill());
        running.drill = began.drill();
      } else if (fact instanceof DrillThroughFact.Joined joined) {
        with(joined.ref(), order -> join(order, book.byId.get(joined.drill())));
      } else if (fact instanceof DrillThroughFact.AwaitsReference change) {
        with(change.ref(), order -> book.entered.put(order, enter(order)));
      } else if (fact instanceof DrillThroughFact.Left left) {
        with(left.ref(), order -> book.entered.put(order, reachOf(order)));
        with(left.ref(), book::leave);
      }
    }

    private void step(DrillThrough before, DrillThrough after) {
      Side side = before.side();
      if (before.fromBenchmark() && after.timer() == before.timer() && !after.equals(before)) {
        long best = audited.national(side);
        if (best == NONE || side.isThrough(after.price(), best)) {
          auditedStep.fail(
              Check.DRILL_THROUGH, after + " moves beyond every bid or offer that it could match");
        }
        return;
      }
      ClassSettings settings = audited.book.settings;
      Grid grid = auditedStep.isIn(Address.Kind.SERIES) ? settings.tick() : settings.complexTick();
      long furthest =
          EntryDrillPrice.roundOut(grid, side, before.price() + side.sign() * before.buffer());
      if (side.isThrough(after.price(), furthest)) {
        auditedStep.fail(Check.DRILL_THROUGH, after + " is more than one buffer beyond " + before);
      }
      if (side.isThrough(after.price(), before.price())
          && auditedStep.step().timeMillis() < before.dueMillis()) {
        auditedStep.fail(Check.DRILL_THROUGH, before + " steps before its period is over");
      }
    }

    private void join(AuditedOrder order, @Nullable Running running) {
      if (running == null) {
        auditedStep.fail(Check.DRILL_THROUGH, order + " joins a drill-through that is not running");
        return;
      }
      check(order, running.drill.price());
      book.leave(order);
      book.byMember.put(order, running);
      running.members++;
    }

    /** A resting order trades where it shows, and that has been checked. */
    private void trade(BookFact.Traded traded, OrderRef ref, Side side) {
      if (traded.kind() == BookFact.Traded.Kind.incoming(side)) {
        with(ref, order -> check(order, traded.price()));
      }
      with(ref, order -> fill(order, traded.quantity()));
    }

    private void fill(AuditedOrder order, long quantity) {
      if (quantity >= order.open) {
        book.forget(order);
      }
    }

    private void check(AuditedOrder order, long price) {
      long reach = reachOf(order);
      if (reach != NONE && order.side().isThrough(price, reach)) {
        auditedStep.fail(
            Check.DRILL_THROUGH,
            Price.format(price)
                + " is through the drill-through price "
                + Price.format(reach)
                + " of "
                + order);
      }
    }

    private long reachOf(AuditedOrder order) {
      Running running = book.byMember.get(order);
      if (running != null) {
        return running.drill.price();
      }
      return order.ref.isQuote() ? NONE : book.entered.computeIfAbsent(order, this::enter);
    }

    private long enter(AuditedOrder order) {
      if (auditedStep.isIn(Address.Kind.STRATEGY)) {
        return book.elected.remove(order) ? NONE : EntryDrillPrice.complex(audited, order);
      }
      Side side = order.side();
      boolean elected = book.elected.remove(order);
      if (order.terms.sweep()
          || (order.terms.selfTrade() != null && auditedStep.number() == book.preventingRow)) {
        return NONE;
      }
      ClassSettings settings = audited.book.settings;
      if (settings.has(Provision.LATER_ORDERS_JOIN)
          && !settings.drillBuffer().isOff()
          && !order.terms.timeInForce().isImmediate()) {
        for (Running running : book.byId.values()) {
          if (running.members > 0 && running.drill.side() == side) {
            return running.drill.price();
          }
        }
      }
      if (elected) {
        return book.widestSinceElection.getOrDefault(side, NONE);
      }
      long collar =
          order.place == OrderLocation.QUEUE ? book.collar.getOrDefault(side, NONE) : NONE;
      return collar == NONE
          ? side.tightest(atNbbo(side), EntryDrillPrice.wideMarket(audited, order))
          : EntryDrillPrice.simple(settings, side, collar);
    }

    private long atNbbo(Side side) {
      return EntryDrillPrice.simple(audited.book.settings, side, audited.national(side.opposite()));
    }

    private static long wider(Side side, long one, long other) {
      return one == NONE || other == NONE ? NONE : side.best(one, other);
    }

    private void with(OrderRef ref, Consumer<AuditedOrder> action) {
      AuditedOrder order = audited.book.find(ref);
      if (order != null) {
        action.accept(order);
      }
    }
  }
}
