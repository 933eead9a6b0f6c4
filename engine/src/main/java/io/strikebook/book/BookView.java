package io.strikebook.book;

import io.strikebook.machine.Answer;
import io.strikebook.machine.Query;
import io.strikebook.protocol.Side;
import io.strikebook.session.TradingStatus;
import java.util.List;

/**
 * The public view of a series or strategy, in answer to {@link Get}. A strategy's is in its
 * canonical terms.
 *
 * @param status what its class has told it
 * @param open whether it trades now
 * @param bids the displayed levels, best first
 * @param offers the displayed levels, best first
 * @param awayBid of a series, or {@code NONE}
 * @param awayOffer of a series, or {@code NONE}
 * @param lastPrice of the last trade here, or {@code NONE}
 * @param trades how many there have been
 * @param drills the running drill-throughs, the first due first
 */
public record BookView(
    TradingStatus status,
    boolean open,
    List<Depth> bids,
    List<Depth> offers,
    long awayBid,
    long awayOffer,
    long lastPrice,
    long trades,
    List<Drilling> drills)
    implements Answer {
  /** The most levels on a side, and the most drill-throughs, that a view shows. */
  public static final int MAX_DEPTH = 100;

  /** Asks a book for so many levels on each side. */
  public record Get(int depth) implements Query {}

  /** One displayed price level, and how much of it Priority Customers have. */
  public record Depth(long price, long quantity, long customerQuantity) {}

  /** One drill-through, and when its period ends. */
  public record Drilling(Side side, long price, long buffer, long dueMillis) {}
}
