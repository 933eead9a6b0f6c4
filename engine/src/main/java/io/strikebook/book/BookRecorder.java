package io.strikebook.book;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Invariants;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.List;

/** Records what the rules do to a book's orders, and tells their members in their own terms. */
public final class BookRecorder {
  private final Book book;
  private final Effects effects;
  private final List<Leg> legs;

  /**
   * Makes the recorder of a book.
   *
   * @param legs those of a strategy; none for a series
   */
  public BookRecorder(Book book, Effects effects, List<Leg> legs) {
    this.book = book;
    this.effects = effects;
    this.legs = legs;
  }

  public Book book() {
    return book;
  }

  /** Stores a fact, and applies it to the book. */
  public void record(BookFact fact) {
    book.apply(stored(fact));
  }

  public void tell(String member, OrderEvent event) {
    effects.send(Address.member(member), event);
  }

  /** Makes an order live. Its terms are the book's. */
  public BookOrder accept(OrderRef ref, Terms terms) {
    BookOrder order = book.accept(stored(new BookFact.Accepted(ref, terms)));
    tell(ref.member(), new OrderEvent.Accepted(ref));
    return order;
  }

  /** Turns down a request of any kind. */
  public void refuse(OrderRequest request, Refusal refusal) {
    if (request instanceof OrderRequest.Enter enter) {
      tell(enter.ref().member(), new OrderEvent.Refused(enter.ref(), refusal));
    } else if (request instanceof OrderRequest.Respond respond) {
      tell(respond.ref().member(), new OrderEvent.Refused(respond.ref(), refusal));
    } else if (request instanceof OrderRequest.Cancel cancel) {
      tell(
          cancel.ref().member(),
          new OrderEvent.ChangeRefused(cancel.ref(), cancel.request(), refusal));
    } else if (request instanceof OrderRequest.Replace replace) {
      tell(
          replace.ref().member(),
          new OrderEvent.ChangeRefused(replace.ref(), replace.request(), refusal));
    } else if (request instanceof OrderRequest.Quote quote) {
      tell(quote.member(), new OrderEvent.QuoteRefused(quote.request(), refusal));
    } else {
      OrderRequest.Cross cross = (OrderRequest.Cross) request;
      refuse(cross.first(), refusal);
      refuse(cross.second(), refusal);
    }
  }

  public void display(BookOrder order, long price, long drillPrice) {
    Invariants.check(book.isOpen(), "an order shows only in an open book");
    Invariants.check(order.allows(price), "an order shows within its limit");
    Invariants.check(!order.terms.timeInForce().isImmediate(), "an IOC or FOK order never shows");
    if (order.location != OrderLocation.BOOK
        || order.price != price
        || order.drillPrice != drillPrice) {
      restate(order, price);
      book.display(stored(new BookFact.Displayed(order.ref, price, drillPrice)), order);
    }
  }

  public void move(BookOrder order, OrderLocation location) {
    if (order.location == location) {
      return;
    }
    if (location == OrderLocation.QUEUE && !order.terms.isMarket()) {
      restate(order, order.terms.limit());
    }
    record(new BookFact.Moved(order.ref, location));
  }

  /** Rules P2 and C11: gives an order a limit. */
  public void setLimit(BookOrder order, long limit) {
    if (order.price == NONE) {
      restate(order, limit);
    }
    record(new BookFact.LimitSet(order.ref, limit));
  }

  public void cancel(BookOrder order, Reason reason) {
    cancel(order, reason, OrderEvent.UNASKED);
  }

  void cancel(BookOrder order, Reason reason, long request) {
    long open = order.open;
    book.cancel(stored(new BookFact.Cancelled(order.ref, open, reason)), order);
    tell(order.member, new OrderEvent.Cancelled(order.ref, request, open, reason));
  }

  /** Rule B10: cancels so much of an order, which may be none of it, or all. */
  void preventSelfTrade(BookOrder order, long quantity) {
    if (quantity == order.open) {
      cancel(order, Reason.SELF_TRADE);
    } else if (quantity > 0) {
      record(new BookFact.Decremented(order.ref, quantity));
      tell(order.member, new OrderEvent.Decremented(order.ref, quantity));
    }
  }

  /** A trade between two of this book's orders. */
  public void trade(
      BookOrder one,
      BookOrder other,
      long quantity,
      long price,
      BookFact.Traded.Kind kind,
      List<Long> legPrices) {
    Invariants.check(one.side() != other.side(), "a trade has a buyer and a seller");
    // An initiator that auto-matches goes beyond the stop price that is its limit (rule A4).
    Invariants.check(
        one.allows(price) && (other.allows(price) || kind == BookFact.Traded.Kind.C_AIM),
        "a trade is within both limits");
    Invariants.check(legPrices.size() == legs.size(), "a trade prices every leg");
    Invariants.check(
        kind == BookFact.Traded.Kind.OPENING
            || !other.mustNotTradeWith(one.firm(), one.terms.selfTrade()),
        "self-trade prevention is obeyed");
    book.trade(stored(traded(one.ref, other, quantity, price, kind, legPrices)), one, other);
    reportFill(one, quantity, price, legPrices);
    reportFill(other, quantity, price, legPrices);
  }

  /** Rule C6, in a series: a trade with a complex order, whose strategy reports its own side. */
  public void tradeWithComplex(OrderRef complex, BookOrder resting, long quantity) {
    long price = resting.price;
    BookFact.Traded.Kind kind = BookFact.Traded.Kind.legging(resting.side().opposite());
    book.trade(stored(traded(complex, resting, quantity, price, kind, List.of())), null, resting);
    reportFill(resting, quantity, price, List.of());
  }

  /** Rule C6, in a strategy: units that an order has traded against the legs' books. */
  public void leg(BookOrder order, long units, long price, List<Long> legPrices) {
    Invariants.check(order.allows(price), "an order legs within its limit");
    record(new BookFact.Legged(book.trades() + 1, price, units, order.ref, legPrices));
    reportFill(order, units, price, legPrices);
  }

  private <F extends BookFact> F stored(F fact) {
    effects.record(fact);
    return fact;
  }

  private BookFact.Traded traded(
      OrderRef one,
      BookOrder other,
      long quantity,
      long price,
      BookFact.Traded.Kind kind,
      List<Long> legPrices) {
    boolean buys = other.side() == Side.SELL;
    return new BookFact.Traded(
        book.trades() + 1,
        price,
        quantity,
        buys ? one : other.ref,
        buys ? other.ref : one,
        kind,
        legPrices);
  }

  private void reportFill(BookOrder order, long quantity, long price, List<Long> legPrices) {
    List<OrderEvent.LegFill> fills =
        legs.isEmpty() ? List.of() : legFills(order.side(), quantity, legPrices);
    tell(
        order.member,
        new OrderEvent.Filled(order.ref, book.trades(), quantity, order.terms.turn(price), fills));
  }

  private List<OrderEvent.LegFill> legFills(Side side, long units, List<Long> legPrices) {
    OrderEvent.LegFill[] fills = new OrderEvent.LegFill[legs.size()];
    for (int i = 0; i < fills.length; i++) {
      Leg leg = legs.get(i);
      fills[i] =
          new OrderEvent.LegFill(
              leg.instrument(), leg.side(side), units * Math.abs(leg.ratio()), legPrices.get(i));
    }
    return List.of(fills);
  }

  /** Tells the member of a price other than the one that it last knew for the order. */
  private void restate(BookOrder order, long price) {
    if (price != (order.price == NONE ? order.terms.limit() : order.price)) {
      tell(order.member, new OrderEvent.Repriced(order.ref, order.terms.turn(price)));
    }
  }
}
