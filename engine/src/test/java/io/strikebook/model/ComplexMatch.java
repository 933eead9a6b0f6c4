package io.strikebook.model;

import static io.strikebook.model.Money.reaches;
import static java.util.Comparator.comparingLong;

import io.strikebook.model.Allocation.Fill;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** C7 and C12: one incoming complex order against the complex book and the legs. */
final class ComplexMatch {
  private final ComplexBook book;
  private final Order incoming;
  private final int side;
  private final long reach;

  ComplexMatch(ComplexBook book, Order incoming, long reach) {
    this.book = book;
    this.incoming = incoming;
    this.reach = reach;
    side = incoming.side;
  }

  /** Trades with the legs and with the orders that {@code contras} gives, best price first. */
  void withLegs(Supplier<List<Fill>> contras) {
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

  /** Trades with these orders, which come in time order, and says whether it did. */
  boolean withOrders(List<Fill> contras, long worstPrice) {
    List<Fill> fills = new ArrayList<>();
    for (long price : pricesOf(contras, side, worstPrice)) {
      long left = incoming.open - Allocation.total(fills);
      fills.addAll(
          leavingOutUnpriceable(
              book, incoming, price, at(contras, price), level -> share(level, left)));
    }
    if (incoming.isAllOrNone() && Allocation.total(fills) < incoming.open) {
      return false;
    }
    fills.forEach(fill -> book.trade(incoming, fill.order(), fill.quantity(), fill.order().shown));
    return !fills.isEmpty();
  }

  private List<Fill> share(List<Fill> level, long quantity) {
    List<Fill> divisible = level.stream().filter(claim -> !claim.order().isAllOrNone()).toList();
    List<Fill> fills = Allocation.share(divisible, quantity, book.rules);
    for (Fill claim : level) {
      if (claim.order().isAllOrNone() && claim.quantity() <= quantity - Allocation.total(fills)) {
        fills.add(claim);
      }
    }
    return fills;
  }

  /** Shares a level again and again without the orders whose fills cannot be priced. */
  static List<Fill> leavingOutUnpriceable(
      ComplexBook book,
      Order taker,
      long price,
      List<Fill> level,
      UnaryOperator<List<Fill>> share) {
    List<Fill> claims = new ArrayList<>(level);
    while (true) {
      List<Fill> fills = share.apply(claims);
      List<Order> leftOut =
          fills.stream()
              .filter(fill -> !book.canPrice(taker, fill.order(), fill.quantity(), price))
              .map(Fill::order)
              .toList();
      if (!claims.removeIf(claim -> leftOut.contains(claim.order()))) {
        return fills;
      }
    }
  }

  /** The prices of these contra orders that a taker reaches, its best first. */
  static List<Long> pricesOf(List<Fill> contras, int side, long worstPrice) {
    return contras.stream()
        .map(claim -> claim.order().shown)
        .filter(price -> reaches(side, worstPrice, price))
        .distinct()
        .sorted(comparingLong(price -> side * price))
        .toList();
  }

  static List<Fill> at(List<Fill> contras, long price) {
    return contras.stream().filter(claim -> claim.order().shown == price).toList();
  }
}
