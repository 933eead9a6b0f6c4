package io.strikebook.complex;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.auction.Interest;
import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.drillthrough.Drills;
import io.strikebook.machine.Effects;
import io.strikebook.protocol.Side;
import io.strikebook.synthetic.Synthetic;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Rule C7: what a strategy does after each input or step, again and again until nothing applies.
 */
final class Settlement {
  private final Book book;
  private final Drills drills;
  private final Hold hold;
  private final Trading trading;
  private final Placement placement;
  private final Effects effects;

  Settlement(Drills drills, Hold hold, Trading trading, Placement placement, Effects effects) {
    this.book = drills.book();
    this.drills = drills;
    this.hold = hold;
    this.trading = trading;
    this.placement = placement;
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
    List<BookOrder> exposed = exposed();
    if (legOne(exposed)) {
      hold.doNext(List.of(new Step.SettleAgain()));
      return;
    }
    List<Step.Move> moves =
        exposed.stream()
            .filter(placement::isMisplaced)
            .map(order -> new Step.Move(order.ref()))
            .toList();
    if (!moves.isEmpty() || uncross()) {
      hold.doNext(List.of(new Step.SettleAgain()));
      hold.doNext(moves);
    }
  }

  /**
   * The orders that the SBBO could move or fill, in time order. All others show at their limits.
   */
  private List<BookOrder> exposed() {
    Set<BookOrder> exposed = new TreeSet<>(BookOrder.BY_TIME);
    exposed.addAll(book.heldBack());
    exposed.addAll(drills.allMembers());
    if (hold.market().exists()) {
      for (Side side : Side.values()) {
        addReaching(
            exposed,
            side,
            Synthetic.priceWithin(side.opposite(), hold.market().best(side.opposite())));
      }
    }
    return List.copyOf(exposed);
  }

  private boolean legOne(List<BookOrder> exposed) {
    boolean customersFirst = book.settings().customerPriority();
    Optional<BookOrder> first =
        exposed.stream()
            .filter(order -> trading.legsAt(order, trading.ownPrice(order, drills.priceOf(order))))
            .min(
                Comparator.comparing(BookOrder::side)
                    .thenComparingLong(order -> -order.side().sign() * order.price())
                    .thenComparing(order -> !(customersFirst && order.isCustomer()))
                    .thenComparing(BookOrder.BY_TIME));
    if (first.isPresent()) {
      effects.because(() -> "C7: the SBBO has reached a resting order, which legs");
      trading.leg(first.get());
    }
    return first.isPresent();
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
      Interest interest = new Interest(book, order.side().opposite());
      if (trading.takeFromBook(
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
