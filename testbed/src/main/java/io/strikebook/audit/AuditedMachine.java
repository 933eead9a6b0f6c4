package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.auction.Auction;
import io.strikebook.auction.AuctionFact;
import io.strikebook.book.BookFact;
import io.strikebook.hold.HoldFact;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Side;
import io.strikebook.series.SeriesFact;
import io.strikebook.stockleg.StockFact;
import io.strikebook.stockleg.StockState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the audit knows of one series, strategy or stock. Each uses the parts that it has. */
final class AuditedMachine {
  /** The part of a complex trade that a leg has yet to record. */
  static final class Owed {
    final AuditedOrder order;
    final Side side;
    final long price;
    long quantity;

    Owed(AuditedOrder order, Side side, long price, long quantity) {
      this.order = order;
      this.side = side;
      this.price = price;
      this.quantity = quantity;
    }
  }

  final Address address;
  final AuditedBook book = new AuditedBook();

  /** Of a strategy: its legs, and their shadows in the same order. */
  final List<Leg> legs;

  final List<AuditedMachine> auditedLegs;

  /** Of a series or stock: the strategies that hold it. */
  final Set<String> holders = new HashSet<>();

  /** Of a series: the legging that strategies have decided on, oldest first. */
  final Deque<Owed> owed = new ArrayDeque<>(0);

  /** Of a series: whether a display waits at the auction barrier. */
  boolean parked;

  /** Of a strategy. */
  @Nullable Auction auction;

  StockState stock = StockState.UNKNOWN;
  boolean stockHalted;

  private long awayBid = NONE;
  private long awayOffer = NONE;

  AuditedMachine(Address address, List<Leg> legs, List<AuditedMachine> auditedLegs) {
    this.address = address;
    this.legs = legs;
    this.auditedLegs = auditedLegs;
  }

  long away(Side side) {
    return side == Side.BUY ? awayBid : awayOffer;
  }

  /** Rule B2: a series' NBB or NBO. */
  long national(Side side) {
    return side.best(book.best(side), away(side));
  }

  /** Whether a series or stock trades now. */
  boolean isOpen() {
    return address.kind() == Address.Kind.STOCK ? !stockHalted : book.open;
  }

  void apply(Fact fact) {
    if (fact instanceof BookFact bookFact) {
      book.apply(bookFact);
    } else if (fact instanceof SeriesFact.AwayChanged away) {
      awayBid = away.bid();
      awayOffer = away.offer();
    } else if (fact instanceof HoldFact.Granted granted) {
      holders.add(granted.strategy());
    } else if (fact instanceof HoldFact.Released released) {
      holders.remove(released.strategy());
    } else if (fact instanceof SeriesFact.Parked) {
      parked = true;
    } else if (fact instanceof SeriesFact.Unparked) {
      parked = false;
    } else if (fact instanceof AuctionFact.Started started) {
      start(started.auction());
    } else if (fact instanceof AuctionFact.Ended) {
      auction = null;
    } else if (fact instanceof StockFact.StateChanged changed) {
      stock = changed.state();
    } else if (fact instanceof StockFact.HaltChanged changed) {
      stockHalted = changed.halted();
    }
  }

  /** Rule A4: an initiator that auto-matches may trade up to its auto-match limit. */
  private void start(Auction started) {
    auction = started;
    if (started.kind() instanceof Auction.Aim aim && aim.autoMatch()) {
      long limit = aim.autoMatchLimit();
      Side side = started.side().opposite();
      book.apply(
          new BookFact.LimitSet(
              aim.initiator(), limit == NONE ? NONE : side.best(limit, started.price())));
    }
  }
}
