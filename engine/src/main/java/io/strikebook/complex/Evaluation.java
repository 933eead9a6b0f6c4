package io.strikebook.complex;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.auction.ContraInterest;
import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.TaskQueue;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.machine.Effects;
import io.strikebook.protocol.Side;
import io.strikebook.synthetic.SyntheticMarket;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Rule C7: what a strategy does after each input or step, again and again until nothing applies.
 */
final class Evaluation {
  private final Book book;
  private final DrillThroughTracker drills;
  private final StrategyHold hold;
  private final TaskQueue<StrategyTask> tasks;
  private final ComplexMatching matching;
  private final ComplexDisplay display;
  private final Effects effects;

  Evaluation(
      StrategyState state, ComplexMatching matching, ComplexDisplay display, Effects effects) {
    this.book = state.book;
    this.drills = state.drills;
    this.hold = state.hold;
    this.tasks = state.tasks;
    this.matching = matching;
    this.display = display;
    this.effects = effects;
  }

  /** Whether a buy and a sell are displayed at prices that lock or cross. */
  static boolean isLocked(Book book) {
    long offer = book.ladder(Side.SELL).bestPrice();
    return offer != NONE && book.ladder(Side.BUY).bestPrice() >= offer;
  }

  /** Does the first thing that applies, if any does, and then has the strategy look again. */
  void round() {
    if (!book.isOpen() || book.isEmpty()) {
      return;
    }
    BookOrder unprotected = hold.market().exists() ? drills.firstAwaitingReference() : null;
    if (unprotected != null) {
      // Rule C14.
      tasks.doNext(
          List.of(new StrategyTask.Enter(unprotected.ref()), new StrategyTask.EvaluateAgain()));
      return;
    }
    List<BookOrder> affected = affected();
    Optional<BookOrder> legging = firstToLeg(affected);
    if (legging.isPresent()) {
      effects.because(() -> "C7: the SBBO has reached a resting order, which legs");
      tasks.doNext(
          List.of(
              new StrategyTask.TakeLegs(legging.get().ref()), new StrategyTask.EvaluateAgain()));
      return;
    }
    List<StrategyTask.Move> moves =
        affected.stream()
            .filter(display::isMisplaced)
            .map(order -> new StrategyTask.Move(order.ref()))
            .toList();
    if (!moves.isEmpty() || uncross()) {
      tasks.doNext(new StrategyTask.EvaluateAgain());
      tasks.doNext(moves);
    }
  }

  /**
   * The orders that the SBBO could move or fill, in time order. All others show at their limits.
   */
  private List<BookOrder> affected() {
    Set<BookOrder> affected = new TreeSet<>(BookOrder.BY_TIME);
    affected.addAll(book.heldBack(order -> true));
    affected.addAll(drills.allOrders());
    if (hold.market().exists()) {
      for (Side side : Side.values()) {
        addReaching(
            affected,
            side,
            SyntheticMarket.priceWithin(side.opposite(), hold.market().best(side.opposite())));
      }
    }
    return List.copyOf(affected);
  }

  private Optional<BookOrder> firstToLeg(List<BookOrder> affected) {
    boolean customersFirst = book.settings().customerPriority();
    return affected.stream()
        .filter(
            order -> matching.legsAt(order, matching.effectiveLimit(order, drills.priceOf(order))))
        .min(
            Comparator.comparing(BookOrder::side)
                .thenComparingLong(order -> -order.side().sign() * order.price())
                .thenComparing(order -> !(customersFirst && order.isCustomer()))
                .thenComparing(BookOrder.BY_TIME));
  }

  /** The earliest locked or crossed order that can trade with earlier ones does. */
  private boolean uncross() {
    if (!isLocked(book)) {
      return false;
    }
    Set<BookOrder> locked = new TreeSet<>(BookOrder.BY_TIME);
    for (Side side : Side.values()) {
      addReaching(locked, side, book.ladder(side.opposite()).bestPrice());
    }
    effects.because(() -> "C7: locked or crossed orders can now be priced");
    for (BookOrder order : locked) {
      ContraInterest interest = new ContraInterest(book, order.side().opposite());
      if (matching.takeFromBook(
          order, order.price(), interest, contra -> contra.time() < order.time())) {
        return true;
      }
    }
    return false;
  }

  private void addReaching(Set<BookOrder> orders, Side side, long price) {
    book.ladder(side).reaching(price).forEach(level -> level.forEach(orders::add));
  }
}
