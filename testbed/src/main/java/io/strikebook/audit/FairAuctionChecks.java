package io.strikebook.audit;

import io.strikebook.auction.Auction;
import io.strikebook.auction.AuctionFact;
import io.strikebook.book.BookFact;
import io.strikebook.book.OrderLocation;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Side;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Rule A6: at the end of a C-AIM, the initiator's own firm takes nothing at the stop price, and a
 * firm's responses at one price take nothing once its earlier ones make up the auction's size.
 */
final class FairAuctionChecks implements StepChecker {
  /** A C-AIM that has ended, and its responses that count for nothing. */
  private record Allocating(Auction auction, AuditedOrder initiator, Set<OrderRef> surplus) {}

  private record FirmAtPrice(String firm, long price) {}

  private final Map<AuditedMachine, Allocating> byStrategy = new HashMap<>();

  @Override
  public void check(AuditedStep step, AuditedMachine strategy, Fact fact) {
    Auction auction = strategy.auction;
    if (fact instanceof AuctionFact.Ended
        && auction != null
        && auction.kind() instanceof Auction.Aim aim) {
      byStrategy.remove(strategy);
      AuditedOrder initiator = strategy.book.find(aim.initiator());
      // Only format 1 names the firm in an order, and it was written before this rule.
      if (initiator != null && initiator.terms.firm().isEmpty()) {
        byStrategy.put(strategy, new Allocating(auction, initiator, surplus(strategy, auction)));
      }
    } else if (fact instanceof BookFact.Traded traded
        && traded.kind() == BookFact.Traded.Kind.C_AIM) {
      Allocating ended = byStrategy.get(strategy);
      AuditedOrder contra =
          ended == null
              ? null
              : strategy.book.find(
                  ended.auction().side() == Side.BUY ? traded.seller() : traded.buyer());
      if (ended == null
          || contra == null
          || contra == ended.initiator()
          || contra.terms.isCustomer()) {
        return;
      }
      if (traded.price() == ended.auction().price()
          && contra.firm().equals(ended.initiator().firm())) {
        step.fail(Check.AUCTIONS, contra + " is the initiator's own, and trades at the stop price");
      } else if (ended.surplus().contains(contra.ref)) {
        step.fail(Check.AUCTIONS, contra + " trades, though its firm has been counted in full");
      }
    }
  }

  /** With a stock leg, an earlier response may be left out as unpriceable, so none is surplus. */
  private static Set<OrderRef> surplus(AuditedMachine strategy, Auction auction) {
    Set<OrderRef> surplus = new HashSet<>();
    Map<FirmAtPrice, Long> counted = new HashMap<>();
    if (strategy.legs.stream().noneMatch(Leg::isStock)) {
      for (AuditedOrder response :
          strategy.book.orders().stream()
              .filter(order -> order.place == OrderLocation.RESPONSE && !order.terms.isCustomer())
              .sorted(Comparator.comparingLong(order -> order.ref.number()))
              .toList()) {
        long total =
            counted.merge(
                new FirmAtPrice(response.firm(), response.terms.limit()), response.open, Long::sum);
        if (total - response.open >= auction.quantity()) {
          surplus.add(response.ref);
        }
      }
    }
    return surplus;
  }
}
