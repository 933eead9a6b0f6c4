package io.strikebook.model;

import static io.strikebook.model.Money.reaches;
import static java.util.Comparator.comparingLong;

import io.strikebook.model.ModelAllocation.Fill;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** C7 and C12: one incoming complex order against the complex book and the legs. */
final class ComplexMatch {
  private final ComplexBook book;
  private final ModelOrder incoming;
  private final int side;
  private final long reach;

  /** What the orders at one price count for. */
  private final Function<List<ModelOrder>, List<Fill>> claims;

  ComplexMatch(
      ComplexBook book,
      ModelOrder incoming,
      long reach,
      Function<List<ModelOrder>, List<Fill>> claims) {
    this.claims = claims;
    this.book = book;
    this.incoming = incoming;
    this.reach = reach;
    side = incoming.side;
  }

  /** Trades with the legs and with the orders that {@code contras} gives, best price first. */
  void withLegs(Supplier<List<ModelOrder>> contras) {
    while (incoming.open > 0) {
      Synthetic sbbo = book.sbbo();
      long legPrice = sbbo.on(-side);
      if (!book.canLeg(incoming) || !reaches(side, reach, legPrice)) {
        withOrders(contras.get(), reach);
        return;
      }
      withOrders(contras.get(), sbbo.hasCustomerOn(-side) ? legPrice - side : legPrice);
      if (incoming.open > 0) {
        book.leg(incoming);
      }
    }
  }

  /** Trades with these orders, which come in time order, and says whether anything came of it. */
  boolean withOrders(List<ModelOrder> contras, long worstPrice) {
    if (incoming.isAllOrNone()) {
      ModelBook.Trial trial = book.trial(incoming, () -> match(contras, worstPrice));
      if (trial.left() > 0 || (trial.filled() > 0 && trial.filled() < incoming.open)) {
        return false;
      }
    }
    int said = book.exchange.answers.size();
    match(contras, worstPrice);
    return book.exchange.answers.size() > said;
  }

  private void match(List<ModelOrder> contras, long worstPrice) {
    for (long price : pricesOf(contras, side, worstPrice)) {
      boolean again = true;
      while (again && incoming.open > 0) {
        again =
            book.tradeOrPrevent(
                incoming,
                leavingOutUnpriceable(
                    book,
                    incoming,
                    price,
                    at(contras, price),
                    level -> share(claims.apply(level), incoming.open)),
                price);
      }
    }
  }

  private List<Fill> share(List<Fill> level, long quantity) {
    List<Fill> divisible = level.stream().filter(claim -> !claim.order().isAllOrNone()).toList();
    List<Fill> fills = ModelAllocation.share(divisible, quantity, book.rules);
    for (Fill claim : level) {
      if (claim.order().isAllOrNone()
          && claim.quantity() <= quantity - ModelAllocation.total(fills)) {
        fills.add(claim);
      }
    }
    return fills;
  }

  /** Shares a level again and again without the orders whose fills cannot be priced. */
  static List<Fill> leavingOutUnpriceable(
      ComplexBook book,
      ModelOrder taker,
      long price,
      List<ModelOrder> level,
      Function<List<ModelOrder>, List<Fill>> share) {
    List<ModelOrder> orders = new ArrayList<>(level);
    while (true) {
      List<Fill> fills = share.apply(orders);
      List<ModelOrder> leftOut =
          fills.stream()
              .filter(fill -> !book.canPrice(taker, fill.order(), fill.quantity(), price))
              .map(Fill::order)
              .toList();
      if (!orders.removeAll(leftOut)) {
        return fills;
      }
    }
  }

  /** The prices of these contra orders that a taker reaches, its best first. */
  static List<Long> pricesOf(List<ModelOrder> contras, int side, long worstPrice) {
    return contras.stream()
        .map(order -> order.shown)
        .filter(price -> reaches(side, worstPrice, price))
        .distinct()
        .sorted(comparingLong(price -> side * price))
        .toList();
  }

  static List<ModelOrder> at(List<ModelOrder> contras, long price) {
    return contras.stream().filter(order -> order.shown == price && order.open > 0).toList();
  }
}
