package io.strikebook.synthetic;

import io.strikebook.book.BookOrder;
import java.util.List;

/** A trade that can be made with a resting order, response or initiator, with its leg prices. */
public record PricedFill(BookOrder contra, long units, long price, List<Long> legPrices) {
  /** The units of all these fills. */
  public static long total(List<PricedFill> fills) {
    return fills.stream().mapToLong(PricedFill::units).sum();
  }
}
