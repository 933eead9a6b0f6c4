package io.strikebook.model;

import static io.strikebook.model.Money.BUY;
import static io.strikebook.model.Money.NONE;
import static io.strikebook.model.Money.SELL;
import static io.strikebook.model.Money.best;

/** A bid and an offer, either of which may be missing. */
record Market(long bid, long offer) {
  static final Market EMPTY = new Market(NONE, NONE);

  long on(int side) {
    return side == BUY ? bid : offer;
  }

  Market with(int side, long price) {
    return side == BUY ? new Market(price, offer) : new Market(bid, price);
  }

  Market bestWith(Market other) {
    return new Market(best(BUY, bid, other.bid), best(SELL, offer, other.offer));
  }

  /** This market, with its missing sides taken from another. */
  Market or(Market other) {
    return new Market(bid == NONE ? other.bid : bid, offer == NONE ? other.offer : offer);
  }

  boolean isTwoSided() {
    return bid != NONE && offer != NONE;
  }

  long width() {
    return offer - bid;
  }

  long midpoint() {
    return (bid + offer) / 2;
  }
}
