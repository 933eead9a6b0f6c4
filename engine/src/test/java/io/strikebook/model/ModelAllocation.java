package io.strikebook.model;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.List;

/** B3 and B4: how the orders at one price share a quantity. */
final class ModelAllocation {
  /** An order's part. */
  record Fill(ModelOrder order, long quantity) {}

  private ModelAllocation() {}

  static List<Fill> share(List<Fill> claims, long quantity, OptionClass rules) {
    return share(claims, quantity, rules.customerPriority, rules.proRata);
  }

  /** Takes what each order could fill, in time order, and gives the fills in reporting order. */
  static List<Fill> share(List<Fill> claims, long quantity, boolean customers, boolean proRata) {
    List<Fill> first = claims.stream().filter(c -> customers && c.order.customer).toList();
    List<Fill> others = claims.stream().filter(c -> !first.contains(c)).toList();
    List<Fill> fills = byTime(first, quantity);
    long left = quantity - total(fills);
    fills.addAll(proRata && left < total(others) ? proRata(others, left) : byTime(others, left));
    fills.removeIf(fill -> fill.quantity == 0);
    return fills;
  }

  static List<Fill> claimsOf(List<ModelOrder> orders) {
    return orders.stream().map(order -> new Fill(order, order.open)).toList();
  }

  static long total(List<Fill> fills) {
    return fills.stream().mapToLong(Fill::quantity).sum();
  }

  private static List<Fill> byTime(List<Fill> claims, long quantity) {
    List<Fill> fills = new ArrayList<>();
    for (Fill claim : claims) {
      fills.add(new Fill(claim.order, Math.min(claim.quantity, quantity - total(fills))));
    }
    return fills;
  }

  private static List<Fill> proRata(List<Fill> claims, long quantity) {
    long size = total(claims);
    long leftover = quantity - claims.stream().mapToLong(c -> c.quantity * quantity / size).sum();
    List<Fill> roundedUp =
        claims.stream()
            .filter(c -> c.quantity * quantity % size > 0)
            .sorted(
                comparing((Fill c) -> 2 * (c.quantity * quantity % size) < size)
                    .thenComparingLong(c -> -c.quantity))
            .limit(leftover)
            .toList();
    return claims.stream()
        .map(c -> new Fill(c.order, c.quantity * quantity / size + (roundedUp.contains(c) ? 1 : 0)))
        .toList();
  }
}
