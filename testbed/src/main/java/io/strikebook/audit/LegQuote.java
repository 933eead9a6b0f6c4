package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.hold.PendingDisplay;
import io.strikebook.machine.Address;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.stockleg.StockState;
import java.util.List;
import java.util.Map;

/**
 * Rule C3: the bid and offer that a leg gives a synthetic market, as its holder must see them: less
 * the legging that has been decided on and not yet recorded.
 */
record LegQuote(Best bid, Best offer) {
  /** One side: its price, and what of it shows here. */
  record Best(long price, long quantity, boolean customer) {
    static Best elsewhere(long price) {
      return new Best(price, 0, false);
    }
  }

  /** What a leg gives the SBBO, if these displays also showed in it. */
  static LegQuote local(AuditedMachine leg, List<PendingDisplay> displays) {
    if (leg.address.kind() == Address.Kind.STOCK) {
      return ofStock(leg.stock);
    }
    return filled(localSide(leg, Side.BUY, displays), localSide(leg, Side.SELL, displays));
  }

  /** What a leg gives the SNBBO. */
  static LegQuote national(AuditedMachine leg) {
    if (leg.address.kind() == Address.Kind.STOCK) {
      return ofStock(leg.stock);
    }
    return filled(
        Best.elsewhere(Side.BUY.best(displayed(leg, Side.BUY).price(), leg.away(Side.BUY))),
        Best.elsewhere(Side.SELL.best(displayed(leg, Side.SELL).price(), leg.away(Side.SELL))));
  }

  /** The best that shows on a side of a series. */
  static Best displayed(AuditedMachine leg, Side side) {
    for (Map.Entry<Long, AuditedBook.Level> entry : leg.book.levels(side).entrySet()) {
      long taken = 0;
      for (AuditedMachine.Owed owed : leg.owed) {
        taken += owed.side != side && owed.price == entry.getKey() ? owed.quantity : 0;
      }
      AuditedBook.Level level = entry.getValue();
      if (level.quantity > taken) {
        return new Best(entry.getKey(), level.quantity - taken, level.customerQuantity > taken);
      }
    }
    return Best.elsewhere(NONE);
  }

  Best on(Side side) {
    return side == Side.BUY ? bid : offer;
  }

  boolean exists() {
    return bid.price() != NONE && offer.price() != NONE;
  }

  @Override
  public String toString() {
    return exists() ? Price.format(bid.price()) + " x " + Price.format(offer.price()) : "(none)";
  }

  private static Best localSide(AuditedMachine leg, Side side, List<PendingDisplay> displays) {
    Best best = displayed(leg, side);
    for (PendingDisplay display : displays) {
      if (display.side() == side && side.best(best.price(), display.price()) == display.price()) {
        boolean joinsCustomer = best.customer() && best.price() == display.price();
        best = new Best(display.price(), 1, display.customer() || joinsCustomer);
      }
    }
    return best.price() == NONE ? Best.elsewhere(leg.away(side)) : best;
  }

  private static LegQuote filled(Best bid, Best offer) {
    if (bid.price() == NONE) {
      return new LegQuote(offer.price() == NONE ? bid : Best.elsewhere(Price.CENT), offer);
    }
    return new LegQuote(
        bid, offer.price() == NONE ? Best.elsewhere(bid.price() + Price.CENT) : offer);
  }

  private static LegQuote ofStock(StockState stock) {
    return new LegQuote(Best.elsewhere(stock.bid()), Best.elsewhere(stock.offer()));
  }
}
