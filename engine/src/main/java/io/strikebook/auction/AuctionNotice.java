package io.strikebook.auction;

import io.strikebook.machine.Notice;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;

/** Public news of an auction, in its strategy's canonical terms. It names no member. */
public sealed interface AuctionNotice extends Notice {
  /** Responses are invited until {@code dueMillis}. */
  record Started(
      String id, String strategy, boolean aim, Side side, long quantity, long price, long dueMillis)
      implements AuctionNotice {}

  /** The auction is over. */
  record Ended(String id, String strategy, Reason reason) implements AuctionNotice {}
}
