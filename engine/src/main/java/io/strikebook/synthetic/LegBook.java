package io.strikebook.synthetic;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.BookView;
import io.strikebook.hold.LegGrant;
import io.strikebook.hold.PendingDisplay;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;

/** One option leg's market as it was granted, less what the strategy has since traded in it. */
final class LegBook {
  private final LegGrant grant;
  private final Deque<BookView.Depth> bids;
  private final Deque<BookView.Depth> offers;
  private boolean stale;

  LegBook(LegGrant grant) {
    this(grant, grant.bids(), grant.offers());
  }

  private LegBook(
      LegGrant grant, Collection<BookView.Depth> bids, Collection<BookView.Depth> offers) {
    this.grant = grant;
    this.bids = new ArrayDeque<>(bids);
    this.offers = new ArrayDeque<>(offers);
  }

  LegGrant grant() {
    return grant;
  }

  /** Whether trading has gone beyond what the grant tells. */
  boolean isStale() {
    return stale;
  }

  /** The best displayed price here, or {@code NONE}. */
  long displayed(Side side) {
    return levels(side).isEmpty() ? NONE : levels(side).getFirst().price();
  }

  long quantity(Side side) {
    return levels(side).isEmpty() ? 0 : levels(side).getFirst().quantity();
  }

  boolean hasCustomer(Side side) {
    return !levels(side).isEmpty() && levels(side).getFirst().customerQuantity() > 0;
  }

  /** The NBB or NBO, or {@code NONE}. */
  long national(Side side) {
    return side.best(displayed(side), away(side));
  }

  /** Rule C3: what the leg gives the SNBBO, or else the SBBO; {@code NONE} if it has no price. */
  long contribution(Side side, boolean national) {
    long bid = national ? national(Side.BUY) : hereOrAway(Side.BUY);
    long offer = national ? national(Side.SELL) : hereOrAway(Side.SELL);
    if (side == Side.BUY) {
      return bid != NONE || offer == NONE ? bid : Price.CENT;
    }
    return offer != NONE || bid == NONE ? offer : bid + Price.CENT;
  }

  /** Takes contracts from the best level of a side. */
  void take(Side side, long quantity, boolean customersFirst) {
    BookView.Depth level = levels(side).removeFirst();
    long left = level.quantity() - quantity;
    if (left == 0) {
      stale |=
          levels(side).isEmpty()
              && (side == Side.BUY ? grant.bids() : grant.offers()).size() >= LegGrant.DEPTH;
      return;
    }
    // Without priority, only the leg's own allocation can tell whether a customer is left.
    stale |=
        !customersFirst
            && level.customerQuantity() > 0
            && level.customerQuantity() < level.quantity();
    levels(side)
        .addFirst(
            new BookView.Depth(
                level.price(),
                left,
                customersFirst
                    ? Math.max(0, level.customerQuantity() - quantity)
                    : Math.min(left, level.customerQuantity())));
  }

  LegBook copy() {
    return new LegBook(grant, bids, offers);
  }

  /** The market as it would be with a parked order on show. */
  LegBook with(PendingDisplay display) {
    LegBook copy = copy();
    boolean customer =
        display.customer()
            || (displayed(display.side()) == display.price() && hasCustomer(display.side()));
    copy.levels(display.side()).addFirst(new BookView.Depth(display.price(), 1, customer ? 1 : 0));
    return copy;
  }

  private long hereOrAway(Side side) {
    return levels(side).isEmpty() ? away(side) : displayed(side);
  }

  private long away(Side side) {
    return side == Side.BUY ? grant.awayBid() : grant.awayOffer();
  }

  private Deque<BookView.Depth> levels(Side side) {
    return side == Side.BUY ? bids : offers;
  }
}
