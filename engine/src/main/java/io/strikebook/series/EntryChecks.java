package io.strikebook.series;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.Book;
import io.strikebook.book.BookOrder;
import io.strikebook.book.OrderLocation;
import io.strikebook.book.SessionRules;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.settings.Buffer;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Provision;
import org.jspecify.annotations.Nullable;

/** Section P: the checks of a simple order against the market. */
final class EntryChecks {
  private static final long CHEAP_OFFER = 50 * Price.CENT;

  private final Book book;
  private final NbboTracker market;
  private final DrillThroughTracker drills;

  EntryChecks(Book book, NbboTracker market, DrillThroughTracker drills) {
    this.book = book;
    this.market = market;
    this.drills = drills;
  }

  /** The checks of a new order. Those that wait meet rule P5 later instead. */
  @Nullable Refusal onReceipt(Terms terms) {
    boolean open = book.isOpenFor(terms);
    if (!open && terms.timeInForce().isImmediate()) {
      return SessionRules.NOT_OPEN;
    }
    Refusal refusal = SessionRules.checkStatus(book, terms);
    if (refusal != null || terms.isStop()) {
      return refusal;
    }
    if (!terms.isMarket()) {
      return fatFinger(terms);
    }
    return open && terms.timeInForce() != TimeInForce.CLOSE
        ? marketOrder(terms, market.nbbo())
        : null;
  }

  /**
   * Rule B7: the checks of a replacement. An order that has waited its time is checked as it is.
   */
  @Nullable Refusal onReplace(BookOrder order, Terms terms) {
    if (order.location() == OrderLocation.STOP || order.location() == OrderLocation.CLOSE) {
      return onReceipt(terms);
    }
    if (!terms.isMarket()) {
      return fatFinger(terms);
    }
    return book.isOpenFor(terms) || book.status().limitState()
        ? marketOrder(terms, market.nbbo())
        : null;
  }

  /** Rules P6, P2, P3 and P4: the checks of a market order as it enters the book. */
  @Nullable Refusal marketOrder(Terms terms, Nbbo nbbo) {
    if (book.status().limitState()) {
      return SessionRules.LIMIT_STATE;
    }
    if (nbbo.against(terms.side()) != NONE) {
      return width(terms, nbbo);
    }
    if (terms.side() == Side.BUY) {
      return new Refusal(Reason.NO_OFFER, "P3", "a buy market order needs an NBO");
    }
    boolean joins =
        book.settings().has(Provision.LATER_ORDERS_JOIN)
            && !terms.timeInForce().isImmediate()
            && drills.on(Side.SELL) != null;
    if (joins || becomesLimit(terms, nbbo)) {
      return null;
    }
    return new Refusal(
        Reason.NO_BID,
        "P2",
        nbbo.offer() == NONE
            ? "there is no NBB and no NBO"
            : "there is no NBB, and the NBO " + Price.format(nbbo.offer()) + " is above 0.50");
  }

  /** Rule P2: whether a market order becomes a limit order at one tick. */
  static boolean becomesLimit(Terms terms, Nbbo nbbo) {
    return terms.side() == Side.SELL
        && nbbo.bid() == NONE
        && nbbo.offer() != NONE
        && nbbo.offer() <= CHEAP_OFFER;
  }

  /** Rules P4 and P5. */
  private @Nullable Refusal width(Terms terms, Nbbo nbbo) {
    ClassSettings settings = book.settings();
    boolean waited = terms.isStop() || terms.timeInForce() == TimeInForce.CLOSE;
    if (settings.marketWidth().isOff()
        || nbbo.offer() == NONE
        || (waited && settings.has(Provision.STOPS_AND_CLOSE_SKIP_WIDTH))) {
      return null;
    }
    long bid = Math.max(0, nbbo.bid());
    long twiceAllowed = settings.marketWidth().at(bid + nbbo.offer(), 2, false);
    if (2 * (nbbo.offer() - bid) <= twiceAllowed) {
      return null;
    }
    return new Refusal(
        Reason.MARKET_WIDTH,
        "P4",
        "the NBBO "
            + Price.format(bid)
            + " x "
            + Price.format(nbbo.offer())
            + " is wider than "
            + Price.format(twiceAllowed / 2));
  }

  /** Rule P1. Prices are doubled here, so that a midpoint is exact. */
  private @Nullable Refusal fatFinger(Terms terms) {
    ClassSettings settings = book.settings();
    if (settings.fatFinger().isOff()
        || (terms.timeInForce() == TimeInForce.CLOSE
            && settings.has(Provision.LIMIT_ON_CLOSE_SKIPS_FAT_FINGER))) {
      return null;
    }
    Side side = terms.side();
    SeriesFact.Remembered remembered = market.remembered();
    long now = market.best(side.opposite());
    long reference = now != NONE ? now : remembered.last().against(side);
    Nbbo closing = remembered.closing();
    if (reference == NONE && (closing.bid() == NONE || closing.offer() == NONE)) {
      return null;
    }
    long twiceReference = reference != NONE ? 2 * reference : closing.bid() + closing.offer();
    long times = !remembered.opened() && settings.fatFinger() instanceof Buffer.Table ? 4 : 2;
    long twiceBuffer = settings.fatFinger().at(times * terms.limit(), times, false);
    if (side.sign() * (2 * terms.limit() - twiceReference) <= twiceBuffer) {
      return null;
    }
    String name =
        reference == NONE
            ? "closing midpoint"
            : (now == NONE ? "last " : "") + Nbbo.nameAgainst(side);
    return new Refusal(
        Reason.FAT_FINGER,
        "P1",
        Price.format(terms.limit())
            + " is more than "
            + Price.format(twiceBuffer / 2)
            + (side == Side.BUY ? " above the " : " below the ")
            + name
            + " "
            + Price.format(twiceReference / 2));
  }
}
