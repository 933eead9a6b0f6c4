package io.strikebook.member;

import static java.util.Objects.requireNonNull;

import io.strikebook.admission.Admission;
import io.strikebook.admission.ListingDirectory;
import io.strikebook.machine.Address;
import io.strikebook.member.Instruction.Order;
import io.strikebook.member.OrderState.Phase;
import io.strikebook.order.ComplexTerms;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Strategy;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** New orders of every kind: rule B1's checks, then the member's limits, then the way to a book. */
final class Entry {
  private final Desk desk;
  private final Blotter blotter;
  private final ListingDirectory directory;
  private final MemberLimits limits;

  Entry(Desk desk, Blotter blotter, ListingDirectory directory, MemberLimits limits) {
    this.desk = desk;
    this.blotter = blotter;
    this.directory = directory;
    this.limits = limits;
  }

  void order(Order order) {
    OrderRequest.Enter enter = request(order, 0);
    Refusal admission =
        enter.terms().complex() == null
            ? Admission.order(directory, order.product().symbol(), enter.terms())
            : Admission.complex(directory, order.product().legs(), enter.terms());
    if (admits(List.of(order), admission)) {
      send(hold(order, enter), enter);
    }
  }

  void respond(Instruction.Response response) {
    Order order = response.order();
    OrderRequest.Enter enter = request(order, 0);
    Refusal admission = Admission.complex(directory, order.product().legs(), enter.terms());
    if (admission == null
        && (enter.terms().isMarket() || !Ids.isWellFormed(response.auctionId()))) {
      admission = new Refusal(Reason.INVALID, "A1", "a response needs a price and an auction's id");
    }
    if (admits(List.of(order), admission)) {
      send(
          hold(order, enter),
          new OrderRequest.Respond(enter.ref(), enter.terms(), response.auctionId()));
    }
  }

  void cross(Instruction.Cross cross) {
    OrderRequest.Enter first = request(cross.first(), 0);
    OrderRequest.Enter second = request(cross.second(), 1);
    List<Leg> legs = cross.first().product().legs();
    OrderRequest request;
    Refusal admission;
    if (cross instanceof Instruction.Aim aim) {
      var auction =
          new OrderRequest.Aim(
              first, second, aim.autoMatch(), aim.autoMatchLimit(), aim.lastPriority());
      request = auction;
      admission = Admission.aim(directory, legs, auction);
    } else {
      var qcc = new OrderRequest.Qcc(first, second, ((Instruction.Qcc) cross).legPrices());
      request = qcc;
      admission = Admission.qcc(directory, legs, qcc);
    }
    if (admission == null && !cross.first().product().isSameAs(cross.second().product())) {
      admission = Ids.invalid("the two orders of a cross need the same legs");
    }
    if (admits(List.of(cross.first(), cross.second()), admission)) {
      Address book = hold(cross.first(), first);
      hold(cross.second(), second);
      send(book, request);
    }
  }

  void refuse(Order order, Refusal refusal) {
    OrderState refused =
        OrderState.of(
            0, Ids.clip(order.id()), Ids.clip(order.product()), order.terms(), Phase.REFUSED);
    desk.answer(
        desk.execution(
            Report.Event.REFUSED, refused, "", refusal.reason(), Ids.clip(refusal).detail()));
  }

  private OrderRequest.Enter request(Order order, int place) {
    return new OrderRequest.Enter(desk.ref(desk.nextRequest() + place), completed(order));
  }

  /** Rule C1: a complex order's terms say whether its legs are the reverse of its book's. */
  private Terms completed(Order order) {
    Terms terms = order.terms();
    List<Leg> legs = order.product().legs();
    if (legs.isEmpty()) {
      return terms;
    }
    ComplexTerms given = terms.complex() != null ? terms.complex() : ComplexTerms.plain(false, "");
    ComplexTerms complex =
        new ComplexTerms(
            Strategy.isReversed(legs),
            desk.member,
            given.drillBuffer(),
            given.fatFinger(),
            given.coa(),
            given.allOrNone(),
            given.stockMark());
    return new Terms(
        terms.side(),
        terms.quantity(),
        terms.limit(),
        terms.stop(),
        terms.timeInForce(),
        terms.goodTill(),
        terms.capacity(),
        terms.allSessions(),
        complex);
  }

  /** Whether the orders may go to their book. If not, all of them are refused. */
  private boolean admits(List<Order> orders, @Nullable Refusal admission) {
    Refusal refusal = admission;
    for (int i = 0; i < orders.size() && refusal == null; i++) {
      String id = orders.get(i).id();
      boolean taken = blotter.isTaken(id) || (i > 0 && id.equals(orders.get(0).id()));
      refusal = taken ? Ids.duplicate(id) : Ids.malformed(id);
    }
    for (int i = 0; i < orders.size() && refusal == null; i++) {
      refusal = overLimit(orders.get(i), blotter.open() + orders.size());
    }
    if (refusal == null) {
      return true;
    }
    for (Order order : orders) {
      refuse(order, refusal);
    }
    return false;
  }

  private @Nullable Refusal overLimit(Order order, int openOrders) {
    Refusal refusal = limits.capacity(order.terms().capacity());
    refusal = refusal != null ? refusal : limits.size(order.terms().quantity());
    refusal = refusal != null ? refusal : limits.openOrders(openOrders);
    return refusal == null && isNewStrategy(order.product())
        ? limits.strategies(blotter.strategies().size() + 1)
        : refusal;
  }

  private boolean isNewStrategy(Product product) {
    return !product.legs().isEmpty() && !blotter.strategies().contains(product.book().id());
  }

  private Address hold(Order order, OrderRequest.Enter enter) {
    long number = enter.ref().number();
    desk.record(
        new MemberFact.Entered(
            OrderState.of(number, order.id(), order.product(), enter.terms(), Phase.PENDING), 0));
    desk.await(number);
    return requireNonNull(blotter.byNumber(number)).book;
  }

  private void send(Address book, OrderRequest request) {
    if (book.kind() == Address.Kind.STRATEGY && !blotter.strategies().contains(book.id())) {
      desk.record(new MemberFact.StrategyUsed(book.id()));
    }
    desk.effects.send(book, request);
  }
}
