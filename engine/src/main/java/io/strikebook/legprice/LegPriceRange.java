package io.strikebook.legprice;

/**
 * The prices that one leg may take, numbered from 0 so that each step adds {@link #weight} to the
 * net price: upwards for a leg that is bought, and downwards for one that is sold.
 *
 * @param ratio signed
 * @param lowest in whole cents
 * @param highest in whole cents; below {@code lowest} if there is no price
 */
record LegPriceRange(int ratio, long lowest, long highest) {
  /** One cent, in ten-thousandths. */
  static final long CENT = 100;

  static LegPriceRange within(LegMarket leg) {
    return of(leg, false, false);
  }

  static LegPriceRange strictlyInside(LegMarket leg) {
    return of(leg, true, true);
  }

  static LegPriceRange clearOfCustomers(LegMarket leg) {
    return of(leg, leg.customerBid(), leg.customerOffer());
  }

  private static LegPriceRange of(LegMarket leg, boolean aboveBid, boolean belowOffer) {
    long lowest = ModularArithmetic.ceilDiv(leg.bid() + (aboveBid ? 1 : 0), CENT);
    long highest = Math.floorDiv(leg.offer() - (belowOffer ? 1 : 0), CENT);
    return new LegPriceRange(leg.ratio(), Math.max(1, lowest), highest);
  }

  long weight() {
    return Math.abs(ratio);
  }

  long steps() {
    return highest - lowest;
  }

  long span() {
    return weight() * steps();
  }

  long cents(long step) {
    return ratio > 0 ? lowest + step : highest - step;
  }
}
