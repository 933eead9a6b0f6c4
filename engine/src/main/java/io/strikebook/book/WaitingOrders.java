package io.strikebook.book;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** A book's orders that are not displayed, by the place in which they wait. */
public final class WaitingOrders {
  private final NavigableSet<BookOrder> queue = new TreeSet<>(BookOrder.BY_RECEIPT);
  private final NavigableSet<BookOrder> forClose = new TreeSet<>(BookOrder.BY_RECEIPT);
  private final NavigableSet<BookOrder> responses = new TreeSet<>(BookOrder.BY_RECEIPT);
  private final NavigableSet<BookOrder> buyStops = stopsOf(Side.BUY);
  private final NavigableSet<BookOrder> sellStops = stopsOf(Side.SELL);

  /** Asked after every input, when the sets themselves are cold. */
  private boolean hasStops;

  /** The queue, the at-the-close orders or the responses, in order of receipt. */
  public List<BookOrder> in(OrderLocation location) {
    return List.copyOf(setOf(location, Side.BUY));
  }

  public boolean hasStops() {
    return hasStops;
  }

  /** Rule S1: the stops on one side that this price, which may be {@code NONE}, reaches. */
  public List<BookOrder> stopsReached(Side side, long price) {
    List<BookOrder> reached = new ArrayList<>();
    for (BookOrder stop : setOf(OrderLocation.STOP, side)) {
      if (price == NONE || !side.reaches(price, stop.terms.stop())) {
        break;
      }
      reached.add(stop);
    }
    return reached;
  }

  void add(BookOrder order) {
    setOf(order.location, order.side()).add(order);
    hasStops |= order.location == OrderLocation.STOP;
  }

  void remove(BookOrder order) {
    setOf(order.location, order.side()).remove(order);
    hasStops = !buyStops.isEmpty() || !sellStops.isEmpty();
  }

  private NavigableSet<BookOrder> setOf(OrderLocation location, Side side) {
    return switch (location) {
      case QUEUE -> queue;
      case CLOSE -> forClose;
      case RESPONSE -> responses;
      case STOP -> side == Side.BUY ? buyStops : sellStops;
      case NOWHERE, BOOK -> throw new IllegalArgumentException("no order waits in " + location);
    };
  }

  private static NavigableSet<BookOrder> stopsOf(Side side) {
    return new TreeSet<>(
        Comparator.<BookOrder>comparingLong(order -> side.sign() * order.terms.stop())
            .thenComparing(BookOrder.BY_RECEIPT));
  }
}
