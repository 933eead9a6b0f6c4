package io.strikebook.book;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.machine.Fact;
import io.strikebook.machine.Invariants;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Side;
import io.strikebook.session.TradingSession;
import io.strikebook.session.TradingStatus;
import io.strikebook.settings.ClassSettings;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The live orders of a series or strategy, as its facts have left them. It has no rule. */
public final class Book {
  private final OrderIndex orders = new OrderIndex();
  private final PriceLadder bids = new PriceLadder(Side.BUY);
  private final PriceLadder offers = new PriceLadder(Side.SELL);
  private final WaitingOrders waiting = new WaitingOrders();

  private final InstructionIndex instructions = new InstructionIndex();
  private Consumer<BookOrder> onLeaving = order -> {};

  private ClassSettings settings = ClassSettings.DEFAULTS;
  private TradingStatus status = TradingStatus.UNLISTED;
  private boolean open;
  private long time;
  private long trades;
  private long lastPrice = NONE;
  private int located;

  /** Names who is told of each order that is gone, queued, or replaced with a loss of its place. */
  public void onLeaving(Consumer<BookOrder> listener) {
    onLeaving = listener;
  }

  public ClassSettings settings() {
    return settings;
  }

  public TradingStatus status() {
    return status;
  }

  public boolean isOpen() {
    return open;
  }

  /** Rule O1: whether such an order takes part in the running session. */
  public boolean takesPart(Terms terms) {
    return terms.allSessions() || status.day().session() == TradingSession.REGULAR;
  }

  /** Rule O1: whether such an order can trade now, or must queue. */
  public boolean isOpenFor(Terms terms) {
    return open && takesPart(terms);
  }

  public @Nullable BookOrder find(OrderRef ref) {
    return orders.find(ref);
  }

  /** An order that must be live. */
  public BookOrder get(OrderRef ref) {
    BookOrder order = orders.find(ref);
    if (order == null) {
      throw new IllegalStateException(ref + " is not live");
    }
    return order;
  }

  public boolean isEmpty() {
    return orders.isEmpty();
  }

  /** Every live order, in order of receipt. */
  public List<BookOrder> all() {
    return orders.sorted(BookOrder.BY_RECEIPT);
  }

  public PriceLadder ladder(Side side) {
    return side == Side.BUY ? bids : offers;
  }

  public WaitingOrders waiting() {
    return waiting;
  }

  /** The displayed orders that show short of their own price (rules B5 and C8), in time order. */
  public List<BookOrder> heldBack(Predicate<BookOrder> wanted) {
    return bids.heldBack.isEmpty() && offers.heldBack.isEmpty()
        ? List.of()
        : Stream.concat(bids.heldBack.stream(), offers.heldBack.stream())
            .filter(wanted)
            .sorted(BookOrder.BY_TIME)
            .toList();
  }

  public InstructionIndex instructions() {
    return instructions;
  }

  /** The price of the last trade here, or {@code NONE}. */
  public long lastPrice() {
    return lastPrice;
  }

  /** Checks what must be true of any book once an input has run to its end. */
  public void checkBetweenInputs(int auctionedOrders) {
    Invariants.check(
        located + auctionedOrders == orders.size(),
        "every live order is displayed, waiting or auctioned");
    Invariants.check(open || bids.size() + offers.size() == 0, "only an open book displays orders");
  }

  /** How many trades there have been. */
  public long trades() {
    return trades;
  }

  public void apply(BookFact fact) {
    if (fact instanceof BookFact.Accepted accepted) {
      accept(accepted);
    } else if (fact instanceof BookFact.Displayed displayed) {
      display(displayed, get(displayed.ref()));
    } else if (fact instanceof BookFact.Traded traded) {
      trade(traded, find(traded.buyer()), find(traded.seller()));
    } else if (fact instanceof BookFact.Cancelled cancelled) {
      cancel(cancelled, get(cancelled.ref()));
    } else if (fact instanceof BookFact.Replaced replaced) {
      replace(get(replaced.ref()), replaced);
    } else if (fact instanceof BookFact.Legged legged) {
      count(legged.number(), legged.price());
      reduce(get(legged.ref()), legged.quantity());
    } else if (fact instanceof BookFact.Moved moved) {
      move(get(moved.ref()), moved.location());
    } else {
      applyRare(fact);
    }
  }

  private void applyRare(BookFact fact) {
    if (fact instanceof BookFact.Elected elected) {
      BookOrder order = get(elected.ref());
      unlink(order);
      order.elected = true;
    } else if (fact instanceof BookFact.LimitSet set) {
      BookOrder order = get(set.ref());
      order.terms = order.terms.replaced(order.terms.quantity(), set.limit());
      if (order.location == OrderLocation.BOOK) {
        ladder(order.side()).noteIfHeldBack(order);
      }
    } else if (fact instanceof BookFact.Amended amended) {
      BookOrder order = get(amended.ref());
      instructions.remove(order);
      order.terms = amended.terms();
      instructions.add(order);
    } else if (fact instanceof BookFact.Decremented cut) {
      BookOrder order = get(cut.ref());
      reduce(order, cut.quantity());
      order.terms =
          order.terms.replaced(order.terms.quantity() - cut.quantity(), order.terms.limit());
    } else if (fact instanceof BookFact.Configured configured) {
      settings = configured.settings();
    } else if (fact instanceof BookFact.StatusChanged changed) {
      status = changed.status();
    } else if (fact instanceof BookFact.OpenChanged changed) {
      open = changed.open();
    } else if (fact instanceof BookFact.Restored restored) {
      restore(restored);
    } else {
      BookFact.Counted counted = (BookFact.Counted) fact;
      time = counted.time();
      count(counted.trades(), counted.lastPrice());
    }
  }

  /** Adds the facts that rebuild this book. */
  public void snapshot(List<Fact> facts) {
    facts.add(new BookFact.Configured(settings));
    facts.add(new BookFact.StatusChanged(status));
    facts.add(new BookFact.OpenChanged(open));
    facts.add(new BookFact.Counted(time, trades, lastPrice));
    for (BookOrder order : orders.sorted(BookOrder.BY_TIME)) {
      facts.add(
          new BookFact.Restored(
              order.ref,
              order.terms,
              order.open,
              order.elected,
              order.location,
              order.price,
              order.drillPrice,
              order.receipt,
              order.time,
              order.sweepSpent));
    }
  }

  /** The public view, completed by what the book does not know. */
  public BookView view(int depth, long awayBid, long awayOffer, List<BookView.Drilling> drills) {
    int most = Math.min(depth, BookView.MAX_DEPTH);
    return new BookView(
        status,
        open,
        bids.depth(most),
        offers.depth(most),
        awayBid,
        awayOffer,
        lastPrice,
        trades,
        drills);
  }

  public OrderView view(OrderRef ref) {
    BookOrder order = find(ref);
    if (order == null) {
      return new OrderView(null, 0, NONE, NONE);
    }
    boolean shown = order.location == OrderLocation.BOOK;
    return new OrderView(
        order.location,
        order.open,
        shown ? order.terms.turn(order.price) : NONE,
        shown ? order.terms.turn(order.drillPrice) : NONE);
  }

  // The recorder has the orders of the commonest facts in hand, and applies those facts directly.

  BookOrder accept(BookFact.Accepted accepted) {
    BookOrder order = new BookOrder(accepted.ref(), accepted.terms(), ++time);
    orders.add(order);
    instructions.add(order);
    return order;
  }

  void trade(BookFact.Traded traded, @Nullable BookOrder one, @Nullable BookOrder other) {
    count(traded.number(), traded.price());
    reduce(one, traded.quantity());
    reduce(other, traded.quantity());
  }

  void cancel(BookFact.Cancelled cancelled, BookOrder order) {
    reduce(order, cancelled.quantity());
  }

  /** Rule B6: an order takes a new time whenever its displayed price changes. */
  void display(BookFact.Displayed displayed, BookOrder order) {
    order.drillPrice = displayed.drillPrice();
    if (order.location == OrderLocation.BOOK && order.price == displayed.price()) {
      ladder(order.side()).noteIfHeldBack(order);
      return;
    }
    unlink(order);
    order.price = displayed.price();
    order.time = ++time;
    put(order, OrderLocation.BOOK);
  }

  private void count(long number, long price) {
    trades = number;
    lastPrice = price;
  }

  private void move(BookOrder order, OrderLocation location) {
    unlink(order);
    put(order, location);
    if (location == OrderLocation.QUEUE) {
      order.sweepSpent |= order.terms.sweep() && order.price != NONE;
      takeOut(order);
    }
  }

  private void replace(BookOrder order, BookFact.Replaced replaced) {
    Terms terms = order.replacement(replaced.quantity(), replaced.limit());
    long newOpen = replaced.quantity() - order.filled();
    if (replaced.keepsPlace()) {
      reduce(order, order.open - newOpen);
    } else {
      unlink(order);
      takeOut(order);
      order.open = newOpen;
      order.sweepSpent = false;
      order.receipt = ++time;
      order.time = time;
    }
    order.terms = terms;
  }

  private void reduce(@Nullable BookOrder order, long quantity) {
    if (order == null) {
      return;
    }
    if (quantity <= 0 || quantity > order.open) {
      throw new IllegalStateException(
          quantity + " taken from " + order.ref + ", which has " + order.open);
    }
    if (quantity == order.open) {
      unlink(order);
      orders.remove(order);
      instructions.remove(order);
      onLeaving.accept(order);
    } else if (order.level != null) {
      order.level.grow(order, -quantity);
    }
    order.open -= quantity;
  }

  private void restore(BookFact.Restored restored) {
    BookOrder order = new BookOrder(restored.ref(), restored.terms(), restored.receipt());
    order.open = restored.open();
    order.elected = restored.elected();
    order.price = restored.price();
    order.drillPrice = restored.drillPrice();
    order.time = restored.time();
    order.sweepSpent = restored.sweepSpent();
    orders.add(order);
    instructions.add(order);
    put(order, restored.location());
  }

  private void takeOut(BookOrder order) {
    order.price = NONE;
    order.drillPrice = NONE;
    onLeaving.accept(order);
  }

  private void unlink(BookOrder order) {
    located -= order.location == OrderLocation.NOWHERE ? 0 : 1;
    if (order.location == OrderLocation.BOOK) {
      ladder(order.side()).remove(order);
    } else if (order.location != OrderLocation.NOWHERE) {
      waiting.remove(order);
    }
    order.location = OrderLocation.NOWHERE;
  }

  private void put(BookOrder order, OrderLocation location) {
    order.location = location;
    located += location == OrderLocation.NOWHERE ? 0 : 1;
    if (location == OrderLocation.BOOK) {
      ladder(order.side()).add(order);

    } else if (location != OrderLocation.NOWHERE) {
      waiting.add(order);
    }
  }
}
