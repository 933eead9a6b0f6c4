package io.strikebook.book;

import java.util.List;

/**
 * A trade that can be made with a resting order, response or initiator. A complex one has leg
 * prices.
 */
public record PricedFill(BookOrder contra, long units, long price, List<Long> legPrices) {
  /** The units of all these fills. */
  public static long total(List<PricedFill> fills) {
    return fills.stream().mapToLong(PricedFill::units).sum();
  }
}
