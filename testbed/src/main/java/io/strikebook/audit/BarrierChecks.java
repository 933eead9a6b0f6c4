package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;
import static java.util.Objects.requireNonNull;

import io.strikebook.auction.Auction;
import io.strikebook.hold.PendingDisplay;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rule A3, endings (d) to (f): no leg order is displayed before the auctions on its leg have ruled
 * on it, and this is what each ruling must be.
 */
final class BarrierChecks {
  /** The last display that a series parked, and the auctions that have ruled on it. */
  private record Ruled(PendingDisplay display, Set<String> auctions) {}

  private final Map<AuditedMachine, Ruled> ruled = new HashMap<>();

  /** For each leg, the strategies that have an auction running. */
  private final Map<AuditedMachine, Set<AuditedMachine>> auctioning = new HashMap<>();

  void started(AuditedMachine strategy) {
    for (AuditedMachine leg : strategy.auditedLegs) {
      auctioning.computeIfAbsent(leg, key -> new LinkedHashSet<>()).add(strategy);
    }
  }

  void ended(AuditedMachine strategy) {
    for (AuditedMachine leg : strategy.auditedLegs) {
      auctioning.getOrDefault(leg, new HashSet<>()).remove(strategy);
    }
  }

  void parked(AuditedMachine series, PendingDisplay display) {
    ruled.put(series, new Ruled(display, new HashSet<>()));
  }

  void displayed(AuditedStep auditedStep, AuditedMachine series, AuditedOrder order, long price) {
    long best = series.book.best(order.side());
    if (best != NONE && !beats(order.side(), price, best, order.terms.isCustomer())) {
      return;
    }
    Ruled last = ruled.remove(series);
    boolean parked =
        last != null
            && last.display()
                .equals(new PendingDisplay(order.side(), price, order.terms.isCustomer()));
    for (AuditedMachine strategy : auctioning.getOrDefault(series, Set.of())) {
      Auction auction = strategy.auction;
      if (auction != null && (last == null || !parked || !last.auctions().contains(auction.id()))) {
        auditedStep.fail(
            Check.AUCTIONS,
            order + " shows before the auction in " + strategy.address + " has ruled on it");
      }
    }
  }

  /**
   * The ending that the displays parked in its legs give an auction, if any. Those on which it has
   * ruled before count as displayed.
   */
  @Nullable Reason rule(AuditedMachine strategy, Auction auction) {
    Map<AuditedMachine, List<PendingDisplay>> shown = new HashMap<>();
    List<Integer> asking = new ArrayList<>();
    for (int i = 0; i < strategy.legs.size(); i++) {
      AuditedMachine leg = strategy.auditedLegs.get(i);
      Ruled waiting = leg.parked ? ruled.get(leg) : null;
      if (waiting != null && waiting.auctions().add(auction.id())) {
        asking.add(i);
      } else if (waiting != null) {
        shown.put(leg, List.of(waiting.display()));
      }
    }
    for (int i : asking) {
      PendingDisplay display = requireNonNull(ruled.get(strategy.auditedLegs.get(i))).display();
      shown.put(strategy.auditedLegs.get(i), List.of(display));
      Side side = strategy.legs.get(i).side(display.side());
      long value =
          SyntheticSide.of(
                  strategy, side, leg -> LegQuote.local(leg, shown.getOrDefault(leg, List.of())))
              .value();
      if (value == NONE
          || !beats(side, value, auction.price() * SyntheticSide.MULTIPLIER, display.customer())) {
        continue;
      }
      if (side == auction.side()) {
        return display.customer() ? Reason.SAME_SIDE_CUSTOMER_LEG : Reason.SAME_SIDE_LEG;
      }
      if (auction.isAim()) {
        return Reason.OPPOSITE_SIDE_LEG;
      }
    }
    return null;
  }

  /** Whether a price is better than another, or is a Priority Customer's and equal to it. */
  static boolean beats(Side side, long price, long other, boolean customer) {
    return customer ? side.reaches(price, other) : side.isThrough(price, other);
  }
}
