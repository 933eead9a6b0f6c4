package io.strikebook.hold;

import io.strikebook.book.BookView;
import io.strikebook.order.OrderRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A held series' true market.
 *
 * @param open whether it trades now
 * @param bids its best levels; {@link #DEPTH} of them or more may hide more
 * @param offers likewise
 * @param awayBid or {@code NONE}
 * @param awayOffer or {@code NONE}
 * @param reactsToTrades whether a trade in it could elect a stop or free a post-only order
 * @param parked the display that waits for auctions' rulings, if the strategy's is among them
 * @param cleared whether the strategy has already ruled on that display
 * @param hasSelfTradePrevention whether any of its orders has that instruction
 * @param checked the complex order whose self-trade check this answers, if it answers one
 * @param selfTrade the answer
 * @param ownFirmPrice for a survey, the best price with an order that rule B10 bars; else 0
 */
public record LegGrant(
    boolean open,
    List<BookView.Depth> bids,
    List<BookView.Depth> offers,
    long awayBid,
    long awayOffer,
    boolean reactsToTrades,
    @Nullable PendingDisplay parked,
    boolean cleared,
    boolean hasSelfTradePrevention,
    @Nullable OrderRef checked,
    boolean selfTrade,
    long ownFirmPrice)
    implements HoldMessage {
  /** The most levels on each side of a grant. */
  public static final int DEPTH = 6;

  /** The same for a grant that answers a survey. */
  public static final int SURVEY_DEPTH = 250;
}
