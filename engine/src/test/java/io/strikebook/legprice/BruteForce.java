package io.strikebook.legprice;

import java.util.ArrayList;
import java.util.List;

/** Rule C5's conditions on the legs, by trying every price. */
final class BruteForce {
  private BruteForce() {}

  /** Every valid list of option prices. */
  static List<List<Long>> validPrices(List<LegMarket> legs) {
    List<List<Long>> all = List.of(List.of());
    for (LegMarket leg : legs) {
      List<List<Long>> longer = new ArrayList<>();
      for (List<Long> prices : all) {
        for (long price = leg.bid() / 100 * 100; price <= leg.offer(); price += 100) {
          List<Long> next = new ArrayList<>(prices);
          next.add(price);
          longer.add(next);
        }
      }
      all = longer;
    }
    return all.stream().filter(prices -> isValid(legs, prices)).toList();
  }

  static boolean isValid(List<LegMarket> legs, List<Long> prices) {
    int atCustomer = 0;
    int inside = 0;
    for (int i = 0; i < legs.size(); i++) {
      LegMarket leg = legs.get(i);
      long price = prices.get(i);
      if (price % 100 != 0 || price < 100 || price < leg.bid() || price > leg.offer()) {
        return false;
      }
      atCustomer += leg.customerBid() && price == leg.bid() ? 1 : 0;
      atCustomer += leg.customerOffer() && price == leg.offer() ? 1 : 0;
      inside += price != leg.bid() && price != leg.offer() ? 1 : 0;
    }
    return atCustomer == 0 || inside > 0;
  }

  static long net(List<LegMarket> legs, List<Long> prices) {
    long net = 0;
    for (int i = 0; i < legs.size(); i++) {
      net += legs.get(i).ratio() * prices.get(i);
    }
    return net;
  }
}
