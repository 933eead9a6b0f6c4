package io.strikebook.series;

import io.strikebook.protocol.Side;

/** How an order comes to enter a series' book, which decides rule W4 and what explains it. */
enum Entrance {
  RECEIPT,
  /** A side of a quote, or an order from an opening that needed no auction. */
  QUOTE_OR_QUEUE,
  OPENING_AUCTION,
  FORCED_OPENING,
  ELECTION,
  CLOSE;

  /** Rules W2 and W4. */
  boolean takesBenchmark() {
    return this == RECEIPT || this == ELECTION || this == CLOSE;
  }

  /** What an explanation starts with. */
  String occasion() {
    return this == FORCED_OPENING ? "O6: the opening is forced; " : "";
  }

  /** What rule D1's reference is. */
  String referenceName(Side side) {
    return switch (this) {
      case OPENING_AUCTION -> "the collar's limit (O5)";
      case ELECTION -> "the elected stops' reference (S2)";
      case CLOSE -> "the at-the-close orders' reference (S3)";
      case RECEIPT, QUOTE_OR_QUEUE, FORCED_OPENING -> Nbbo.nameAgainst(side);
    };
  }
}
