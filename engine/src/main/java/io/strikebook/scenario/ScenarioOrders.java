package io.strikebook.scenario;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.machine.Address;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Terms;
import io.strikebook.statement.Instrument;
import io.strikebook.statement.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The scenario's orders, from their entry until the statement or instant that finishes them. */
final class ScenarioOrders {
  /** Owns every order. A maker's id has no space, so it cannot be the same. */
  static final Address MEMBER = Address.member("all orders");

  /** One order, and what the answers have said of it so far. */
  static final class Order {
    final String id;
    final OrderRef ref;
    final Instrument instrument;
    final Terms terms;
    long shownPrice = NONE;
    long shownDrillPrice = NONE;
    boolean replaced;
    String shownBecause = "";

    /** Rule P2: why the venue has just given it a limit. */
    String limitBecause = "";

    /** The running auction of this order. */
    @Nullable String auctionId;

    private boolean touched;

    private Order(Statement.Order statement, long number) {
      this.id = statement.id();
      this.ref = new OrderRef(MEMBER.id(), number);
      this.instrument = statement.instrument();
      this.terms = statement.terms();
    }
  }

  private final Map<String, Order> byId = new HashMap<>();
  private final Map<Long, Order> byNumber = new HashMap<>();
  private final Deque<Order> touched = new ArrayDeque<>();
  private long numbers;

  /** The reference that the order {@code ahead} places after the next one to be added will get. */
  OrderRef upcoming(int ahead) {
    return new OrderRef(MEMBER.id(), numbers + 1 + ahead);
  }

  void add(Statement.Order statement) {
    Order order = new Order(statement, ++numbers);
    byId.put(order.id, order);
    byNumber.put(order.ref.number(), order);
    touch(order.ref);
  }

  @Nullable Order find(String id) {
    return byId.get(id);
  }

  /** The order, which something has just happened to. */
  Order touch(OrderRef ref) {
    Order order = byNumber.get(ref.number());
    if (order == null) {
      throw new IllegalStateException("a book spoke of " + ref + ", which is not live");
    }
    if (!order.touched) {
      order.touched = true;
      touched.add(order);
    }
    return order;
  }

  /** Takes the order that was touched first, if any is left. */
  @Nullable Order nextTouched() {
    Order order = touched.pollFirst();
    if (order != null) {
      order.touched = false;
    }
    return order;
  }

  /** Frees a finished order's id. */
  void forget(Order order) {
    byId.remove(order.id);
    byNumber.remove(order.ref.number());
  }
}
