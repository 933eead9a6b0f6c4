package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Side;

/** Rule B2: the best bid and offer of all exchanges. A missing side is {@code NONE}. */
public record Nbbo(long bid, long offer) {
  static final Nbbo EMPTY = new Nbbo(NONE, NONE);

  /** The side on which orders of this side show. */
  long of(Side side) {
    return side == Side.BUY ? bid : offer;
  }

  /** The side that orders of this side trade against. */
  long against(Side side) {
    return of(side.opposite());
  }

  /** The name of {@link #against}. */
  static String nameAgainst(Side side) {
    return side == Side.BUY ? "NBO" : "NBB";
  }
}
