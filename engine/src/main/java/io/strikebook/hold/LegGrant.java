package io.strikebook.hold;

import io.strikebook.book.BookView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A held series' true market.
 *
 * @param open whether it trades now
 * @param bids its best levels; a full {@link #DEPTH} of them may hide more
 * @param offers likewise
 * @param awayBid or {@code NONE}
 * @param awayOffer or {@code NONE}
 * @param hasStops whether a trade in it could elect a stop
 * @param parked the display that waits for auctions' rulings, if the strategy's is among them
 * @param cleared whether the strategy has already ruled on that display
 */
public record LegGrant(
    boolean open,
    List<BookView.Depth> bids,
    List<BookView.Depth> offers,
    long awayBid,
    long awayOffer,
    boolean hasStops,
    @Nullable PendingDisplay parked,
    boolean cleared)
    implements HoldMessage {
  /** The most levels on each side of a grant. */
  public static final int DEPTH = 6;
}
