package io.strikebook.member;

import static java.util.Objects.requireNonNull;

import io.strikebook.admission.Admission;
import io.strikebook.admission.ListingDirectory;
import io.strikebook.machine.Address;
import io.strikebook.member.MemberRequest.Order;
import io.strikebook.member.OrderState.Phase;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Strategy;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** New orders of every kind: rule B1's checks, then the member's limits, then the way to a book. */
final class OrderEntry {
  private final MemberContext context;
  private final Blotter blotter;
  private final ListingDirectory directory;
  private final MemberLimits limits;
  private final RiskState risk;

  OrderEntry(
      MemberContext context,
      Blotter blotter,
      ListingDirectory directory,
      MemberLimits limits,
      RiskState risk) {
    this.risk = risk;
    this.context = context;
    this.blotter = blotter;
    this.directory = directory;
    this.limits = limits;
  }

  void order(Order order) {
    OrderRequest.Enter enter = request(order, limits.withDefaults(order.terms()), 0);
    Refusal admission =
        !enter.terms().isComplex()
            ? Admission.order(directory, order.product().symbol(), enter.terms())
            : Admission.complex(directory, order.product().legs(), enter.terms());
    if (admitOrRefuse(List.of(order), admission)) {
      send(track(order, enter), enter);
    }
  }

  void respond(MemberRequest.Response response) {
    Order order = response.order();
    OrderRequest.Enter enter = request(order, limits.withDefaults(order.terms()), 0);
    Refusal admission = Admission.complex(directory, order.product().legs(), enter.terms());
    if (admission == null
        && (enter.terms().isMarket() || !ClientIds.isWellFormed(response.auctionId()))) {
      admission = new Refusal(Reason.INVALID, "A1", "a response needs a price and an auction's id");
    }
    if (admitOrRefuse(List.of(order), admission)) {
      send(
          track(order, enter),
          new OrderRequest.Respond(enter.ref(), enter.terms(), response.auctionId()));
    }
  }

  void cross(MemberRequest.Cross cross) {
    OrderRequest.Enter first = request(cross.first(), cross.first().terms(), 0);
    OrderRequest.Enter second = request(cross.second(), cross.second().terms(), 1);
    List<Leg> legs = cross.first().product().legs();
    OrderRequest request;
    Refusal admission;
    if (cross instanceof MemberRequest.Aim aim) {
      var auction =
          new OrderRequest.Aim(
              first, second, aim.autoMatch(), aim.autoMatchLimit(), aim.lastPriority());
      request = auction;
      admission = Admission.aim(directory, legs, auction);
    } else {
      var qcc = new OrderRequest.Qcc(first, second, ((MemberRequest.Qcc) cross).legPrices());
      request = qcc;
      admission = Admission.qcc(directory, legs, qcc);
    }
    if (admission == null && !cross.first().product().isSameAs(cross.second().product())) {
      admission = ClientIds.invalid("the two orders of a cross need the same legs");
    }
    if (admitOrRefuse(List.of(cross.first(), cross.second()), admission)) {
      Address book = track(cross.first(), first);
      track(cross.second(), second);
      send(book, request);
    }
  }

  void refuse(Order order, Refusal refusal) {
    context.explain(refusal);
    OrderState refused =
        OrderState.of(
            0,
            ClientIds.clip(order.id()),
            ClientIds.clip(order.product()),
            order.terms(),
            Phase.REFUSED,
            order.booking());
    context.answer(context.refused(refused, ClientIds.clip(refusal)));
  }

  private OrderRequest.Enter request(Order order, Terms terms, int place) {
    return new OrderRequest.Enter(
        context.ref(context.nextRequest() + place), completed(order, terms));
  }

  /** Rule C1: a complex order's terms say whether its legs are the reverse of its book's. */
  private Terms completed(Order order, Terms terms) {
    List<Leg> legs = order.product().legs();
    if (legs.isEmpty()) {
      return terms;
    }
    return terms.toBuilder().complex(Strategy.isReversed(legs)).build();
  }

  /** Whether the orders may go to their book. If not, all of them are refused. */
  private boolean admitOrRefuse(List<Order> orders, @Nullable Refusal admission) {
    Refusal refusal = admission;
    for (int i = 0; i < orders.size() && refusal == null; i++) {
      String id = orders.get(i).id();
      boolean taken = blotter.isTaken(id) || (i > 0 && id.equals(orders.get(0).id()));
      refusal = taken ? ClientIds.duplicate(id) : ClientIds.malformed(id);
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
    Refusal refusal = risk.check(directory, order.product());
    refusal = refusal != null ? refusal : limits.capacity(order.terms().capacity());
    refusal = refusal != null ? refusal : limits.size(order.terms().quantity());
    refusal = refusal != null ? refusal : limits.openOrders(openOrders);
    return refusal == null && isNewStrategy(order.product())
        ? limits.strategies(blotter.strategies().size() + 1)
        : refusal;
  }

  private boolean isNewStrategy(Product product) {
    return !product.legs().isEmpty() && !blotter.strategies().contains(product.book().id());
  }

  private Address track(Order order, OrderRequest.Enter enter) {
    long number = enter.ref().number();
    context.record(
        new MemberFact.Entered(
            OrderState.of(
                number, order.id(), order.product(), enter.terms(), Phase.PENDING, order.booking()),
            0));
    context.await(number);
    return requireNonNull(blotter.byNumber(number)).book;
  }

  private void send(Address book, OrderRequest request) {
    if (book.kind() == Address.Kind.STRATEGY && !blotter.strategies().contains(book.id())) {
      context.record(new MemberFact.StrategyUsed(book.id()));
    }
    context.effects.send(book, request);
  }
}
