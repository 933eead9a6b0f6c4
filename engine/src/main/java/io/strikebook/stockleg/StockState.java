package io.strikebook.stockleg;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.StockMark;

/** What the feed has said of a stock. A missing side or band is {@code NONE}. */
public record StockState(long bid, long offer, long lowBand, long highBand, boolean priceTest) {
  /** A stock of which nothing is known. */
  public static final StockState UNKNOWN = new StockState(NONE, NONE, NONE, NONE, false);

  public boolean isQuoted() {
    return bid != NONE && offer != NONE;
  }

  /** Rule K1: the lowest price that the bands and the price test permit a sale with this mark. */
  public long lowestPermitted(StockMark mark) {
    boolean tested = priceTest && mark == StockMark.SHORT && bid != NONE;
    return Math.max(Math.max(1, lowBand), tested ? bid + 1 : 1);
  }

  /** Rule K1: the highest price that the bands permit. */
  public long highestPermitted() {
    return highBand == NONE ? Price.MAX : highBand;
  }

  /** Rules K1 and K4: whether the bands and the price test permit a sale at this price. */
  public boolean permits(long price, StockMark mark) {
    return price >= lowestPermitted(mark) && price <= highestPermitted();
  }

  /** Rule P6: whether the NBBO has reached a band from inside, or straddles one. */
  public boolean isLimitState() {
    return (offer != NONE && lowBand != NONE && offer <= lowBand)
        || (bid != NONE && highBand != NONE && bid >= highBand)
        || straddles(lowBand)
        || straddles(highBand);
  }

  private boolean straddles(long band) {
    return band != NONE && isQuoted() && bid < band && band < offer;
  }

  /** The same quote with no bands and no price test. */
  public StockState withoutLimits() {
    return new StockState(bid, offer, NONE, NONE, false);
  }
}
