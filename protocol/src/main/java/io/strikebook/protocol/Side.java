package io.strikebook.protocol;

import static io.strikebook.protocol.Price.NONE;

/** Buy or sell. Rules are written once, for a buy, and mirrored through these methods. */
public enum Side {
  BUY,
  SELL;

  /** The other side. */
  public Side opposite() {
    return this == BUY ? SELL : BUY;
  }

  /** 1 for a buy and -1 for a sell: the direction in which a price gets more aggressive. */
  public int sign() {
    return this == BUY ? 1 : -1;
  }

  /** Whether {@code price} is more aggressive than {@code limit}: higher for a buy. */
  public boolean isThrough(long price, long limit) {
    return this == BUY ? price > limit : price < limit;
  }

  /** Whether {@code price} is at least as aggressive as {@code limit}. */
  public boolean reaches(long price, long limit) {
    return this == BUY ? price >= limit : price <= limit;
  }

  /** The more aggressive of two prices, where {@link Price#NONE} gives way to the other. */
  public long best(long one, long other) {
    return one == NONE || (other != NONE && isThrough(other, one)) ? other : one;
  }

  /** The less aggressive of two prices, where {@link Price#NONE} gives way to the other. */
  public long tightest(long one, long other) {
    return opposite().best(one, other);
  }

  @Override
  public String toString() {
    return this == BUY ? "buy" : "sell";
  }
}
