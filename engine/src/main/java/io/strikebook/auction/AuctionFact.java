package io.strikebook.auction;

import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Reason;

/** The life of an auction. */
public sealed interface AuctionFact extends Fact {
  /** An auction has started. */
  record Started(Auction auction) implements AuctionFact {}

  /** Rule A3. What it trades and cancels follows. */
  record Ended(String id, OrderRef order, Reason reason) implements AuctionFact {}
}
