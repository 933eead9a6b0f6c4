package io.strikebook.book;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.order.OrderRef;
import io.strikebook.order.Terms;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.settings.Grid;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A live order, or one side of a quote, in its book's terms. Only {@link Book} changes it. */
public final class BookOrder {
  /** Earlier receipt first. */
  public static final Comparator<BookOrder> BY_RECEIPT =
      Comparator.comparingLong(order -> order.receipt);

  /** Earlier time priority first (rule B6). */
  public static final Comparator<BookOrder> BY_TIME = Comparator.comparingLong(order -> order.time);

  final OrderRef ref;

  // Copies of the reference's parts, so that finding an order reads one object and not two.
  final String member;
  final long number;

  private final Side side;
  private final boolean customer;
  Terms terms;
  long open;
  boolean elected;

  /** Whether it is a sweep that has shown, and has gone back to the queue since. */
  boolean sweepSpent;

  OrderLocation location = OrderLocation.NOWHERE;
  long price = NONE;
  long drillPrice = NONE;
  long receipt;
  long time;

  @Nullable PriceLevel level;
  @Nullable BookOrder previous;
  @Nullable BookOrder next;
  @Nullable BookOrder nextInSlot;

  BookOrder(OrderRef ref, Terms terms, long receipt) {
    this.ref = ref;
    this.member = ref.member();
    this.number = ref.number();
    this.side = terms.side();
    this.customer = terms.isCustomer();
    this.terms = terms;
    this.open = terms.quantity();
    this.receipt = receipt;
    this.time = receipt;
  }

  public OrderRef ref() {
    return ref;
  }

  public Terms terms() {
    return terms;
  }

  public Side side() {
    return side;
  }

  /** What is left to trade; zero once the order is gone. */
  public long open() {
    return open;
  }

  public OrderLocation location() {
    return location;
  }

  /** Where it shows, or last showed if it is on its way in again; else {@code NONE}. */
  public long price() {
    return price;
  }

  /** Its drill-through price when it was last displayed, or {@code NONE}. */
  public long drillPrice() {
    return drillPrice;
  }

  /** Its time priority: a counter, not a clock. */
  public long time() {
    return time;
  }

  public boolean isElected() {
    return elected;
  }

  public boolean isCustomer() {
    return customer;
  }

  /** Whose order it is, in rules A4, A6 and B10. */
  public String firm() {
    return terms.firm().isEmpty() ? member : terms.firm();
  }

  /** Rule B10: whether it may not trade with an order of this firm and this instruction. */
  public boolean mustNotTradeWith(String otherFirm, @Nullable SelfTradePrevention other) {
    SelfTradePrevention own = terms.selfTrade();
    return own != null
        && other != null
        && firm().equals(otherFirm)
        && (own.group().isEmpty() || other.group().isEmpty() || own.group().equals(other.group()));
  }

  /** Rule D1: a simple order's limit. A market order counts as a limit at the grid's last price. */
  public long limitOn(Grid grid) {
    return terms.isMarket() ? grid.extreme(side) : terms.limit();
  }

  /** Whether a price is no worse for it than its limit. */
  boolean allows(long price) {
    return terms.isMarket() || side.reaches(terms.limit(), price);
  }

  /** Rule B13: whether it is a sweep that has yet to show, which the away quote does not limit. */
  public boolean isSweeping() {
    return terms.sweep() && price == NONE && !sweepSpent;
  }

  /** Rule C12. */
  public boolean isAllOrNone() {
    return terms.allOrNone();
  }

  long filled() {
    return terms.quantity() - open;
  }

  /** Whether it shows short of its limit and its drill-through price (rules B5 and C8). */
  boolean isHeldBack() {
    return price != side().tightest(terms.limit(), drillPrice);
  }

  /** Rule B7: its terms once replaced. Past its wait, an at-the-close order is a Day order (S3). */
  Terms replacement(long quantity, long limit) {
    Terms.Builder replaced = terms.toBuilder().quantity(quantity).limit(limit);
    boolean hasEntered =
        terms.timeInForce() == TimeInForce.CLOSE && location != OrderLocation.CLOSE;
    return (hasEntered ? replaced.timeInForce(TimeInForce.DAY) : replaced).build();
  }
}
