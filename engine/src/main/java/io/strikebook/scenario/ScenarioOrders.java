package io.strikebook.scenario;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.book.OrderView;
import io.strikebook.member.MemberFact;
import io.strikebook.member.OrderState;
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
  /** One order, and what the answers have said of it so far. */
  static final class Order {
    final String id;
    final OrderRef ref;
    final Instrument instrument;
    final Terms terms;

    /** The order as its member's last report gave it. */
    OrderState reported;

    long shownPrice = NONE;
    long shownDrillPrice = NONE;
    boolean replaced;
    String shownBecause = "";

    /** Rule P2: why the venue has just given it a limit. */
    String limitBecause = "";

    /** Rules R2 and R3: why its member's machine is cancelling it with others, if it is. */
    MemberFact.@Nullable Purpose cancelPurpose;

    String cancelBecause = "";

    /** The running auction of this order. */
    @Nullable String auctionId;

    private boolean touched;

    private Order(Statement.Order statement, String member, OrderState state) {
      this.id = statement.id();
      this.ref = new OrderRef(member, state.number());
      this.instrument = statement.instrument();
      this.terms = statement.terms();
      this.reported = state;
    }

    String member() {
      return ref.member();
    }

    /** Fails unless the member's reports and the book agree on what is open. */
    void requireReported(OrderView view) {
      long open = view.location() == null ? 0 : view.open();
      if (reported.open() != open) {
        throw new IllegalStateException(
            "the book has " + open + " of " + id + " open, and the reports say " + reported);
      }
    }
  }

  private final Map<String, Order> byId = new HashMap<>();
  private final Map<OrderRef, Order> byRef = new HashMap<>();
  private final Deque<Order> touched = new ArrayDeque<>();

  /** The orders of the request that is on its way to a member, by their client order ids. */
  private final Map<String, Statement.Order> expected = new HashMap<>();

  void expect(String clientId, Statement.Order statement) {
    expected.put(clientId, statement);
  }

  void expectNone() {
    expected.clear();
  }

  Statement.Order expected(String clientId) {
    return requireNonNull(expected.get(clientId), clientId);
  }

  /** A member has sent an expected order to its book. */
  void add(String member, OrderState state) {
    Order order = new Order(expected(state.id()), member, state);
    byId.put(order.id, order);
    byRef.put(order.ref, order);
    touch(order.ref);
  }

  @Nullable Order find(String id) {
    return byId.get(id);
  }

  /** The order, which something has just happened to. */
  Order touch(OrderRef ref) {
    Order order = byRef.get(ref);
    if (order == null) {
      throw new IllegalStateException("a machine spoke of " + ref + ", which is not live");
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
    byRef.remove(order.ref);
  }
}
