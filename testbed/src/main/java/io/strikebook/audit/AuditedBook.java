package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.BookFact;
import io.strikebook.book.OrderLocation;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Side;
import io.strikebook.session.TradingStatus;
import io.strikebook.settings.ClassSettings;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The orders of a series or strategy, rebuilt from its facts. Damaged facts never make it throw.
 */
final class AuditedBook {
  /** What shows at one price. */
  static final class Level {
    long quantity;
    long customerQuantity;
  }

  ClassSettings settings = ClassSettings.DEFAULTS;
  TradingStatus status = TradingStatus.UNLISTED;
  boolean open;
  long trades;

  private final Map<OrderRef, AuditedOrder> orders = new HashMap<>();
  private final NavigableMap<Long, Level> bids = new TreeMap<>(Comparator.reverseOrder());
  private final NavigableMap<Long, Level> offers = new TreeMap<>();

  @Nullable AuditedOrder find(OrderRef ref) {
    return orders.get(ref);
  }

  Collection<AuditedOrder> orders() {
    return orders.values();
  }

  /** A side's displayed levels, best first. */
  NavigableMap<Long, Level> levels(Side side) {
    return side == Side.BUY ? bids : offers;
  }

  long best(Side side) {
    return levels(side).isEmpty() ? NONE : levels(side).firstKey();
  }

  void apply(BookFact fact) {
    if (fact instanceof BookFact.Accepted accepted) {
      change(accepted.ref(), order -> order.open = 0);
      orders.put(accepted.ref(), new AuditedOrder(accepted.ref(), accepted.terms()));
    } else if (fact instanceof BookFact.Displayed displayed) {
      change(displayed.ref(), order -> display(order, displayed.price()));
    } else if (fact instanceof BookFact.Traded traded) {
      trades = traded.number();
      change(traded.buyer(), order -> order.open -= traded.quantity());
      change(traded.seller(), order -> order.open -= traded.quantity());
    } else if (fact instanceof BookFact.Legged legged) {
      trades = legged.number();
      change(legged.ref(), order -> order.open -= legged.quantity());
    } else if (fact instanceof BookFact.Cancelled cancelled) {
      change(cancelled.ref(), order -> order.open = 0);
    } else if (fact instanceof BookFact.Replaced replaced) {
      change(replaced.ref(), order -> replace(order, replaced));
    } else if (fact instanceof BookFact.Moved moved) {
      change(moved.ref(), order -> order.place = moved.location());
    } else if (fact instanceof BookFact.Elected elected) {
      change(elected.ref(), order -> order.place = OrderLocation.NOWHERE);
    } else if (fact instanceof BookFact.LimitSet set) {
      change(
          set.ref(),
          order -> order.terms = order.terms.replaced(order.terms.quantity(), set.limit()));
    } else if (fact instanceof BookFact.Amended amended) {
      change(amended.ref(), order -> order.terms = amended.terms());
    } else if (fact instanceof BookFact.Decremented cut) {
      change(
          cut.ref(),
          order ->
              replace(
                  order,
                  new BookFact.Replaced(
                      cut.ref(),
                      order.terms.quantity() - cut.quantity(),
                      order.terms.limit(),
                      true)));
    } else if (fact instanceof BookFact.Configured configured) {
      settings = configured.settings();
    } else if (fact instanceof BookFact.StatusChanged changed) {
      status = changed.status();
    } else if (fact instanceof BookFact.OpenChanged changed) {
      open = changed.open();
    }
  }

  private static void display(AuditedOrder order, long price) {
    order.place = OrderLocation.BOOK;
    order.price = price;
  }

  private static void replace(AuditedOrder order, BookFact.Replaced replaced) {
    order.open += replaced.quantity() - order.terms.quantity();
    order.terms = order.terms.replaced(replaced.quantity(), replaced.limit());
    order.place = replaced.keepsPlace() ? order.place : OrderLocation.NOWHERE;
  }

  private void change(OrderRef ref, Consumer<AuditedOrder> change) {
    AuditedOrder order = orders.get(ref);
    if (order == null) {
      return;
    }
    count(order, -order.open);
    change.accept(order);
    if (order.open > 0) {
      count(order, order.open);
    } else {
      orders.remove(ref);
    }
  }

  private void count(AuditedOrder order, long quantity) {
    if (order.place != OrderLocation.BOOK) {
      return;
    }
    Level level = levels(order.side()).computeIfAbsent(order.price, price -> new Level());
    level.quantity += quantity;
    level.customerQuantity += order.terms.isCustomer() ? quantity : 0;
    if (level.quantity == 0) {
      levels(order.side()).remove(order.price);
    }
  }
}
