package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.OrderLocation;
import io.strikebook.protocol.Side;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Grid;
import io.strikebook.settings.Provision;

/**
 * The drill-through price that an order gets on entry (D1, W2, O5, C9 and C10), worked out afresh
 * from the markets. {@code NONE} means that it has none.
 */
final class EntryDrillPrice {
  private EntryDrillPrice() {}

  /** Rule D1: one buffer beyond a reference. */
  static long simple(ClassSettings settings, Side side, long reference) {
    if (reference == NONE || settings.drillBuffer().isOff()) {
      return NONE;
    }
    long buffer = settings.drillBuffer().at(reference);
    return roundOut(settings.tick(), side, reference + side.sign() * buffer);
  }

  /**
   * Rule W2: the furthest that an order's benchmark can be as it enters on receipt, or {@code
   * NONE}. A last trade can only bring it nearer.
   */
  static long wideMarket(AuditedMachine series, AuditedOrder order) {
    ClassSettings settings = series.book.settings;
    long bid = Math.max(0, series.national(Side.BUY));
    long offer = series.national(Side.SELL);
    if (!settings.has(Provision.WIDE_MARKET_PROTECTION)
        || settings.wideThreshold().isOff()
        || settings.drillBuffer().isOff()
        || series.book.status.day().closing()
        || order.place != OrderLocation.NOWHERE
        || order.terms.timeInForce().isImmediate()
        || offer == NONE
        || offer - bid < settings.wideThreshold().at(bid)) {
      return NONE;
    }
    Side side = order.side();
    long adjusted =
        (side == Side.BUY ? bid : offer) + side.sign() * settings.wideAdjustment().at(bid);
    return Math.max(settings.tick().lowTick(), side.tightest(adjusted, (bid + offer) / 2));
  }

  /** Rules C9 and C10: one buffer beyond the SNBO. Synthetic prices may lie between whole ones. */
  static long complex(AuditedMachine strategy, AuditedOrder order) {
    ClassSettings settings = strategy.book.settings;
    Side side = order.side();
    long own = order.terms.drillBuffer();
    long reference = SyntheticSide.of(strategy, side.opposite(), LegQuote::national).value();
    if (reference == NONE || (own == NONE && settings.complexDrillBuffer().isOff())) {
      return NONE;
    }
    long buffer =
        own == NONE
            ? settings.complexDrillBuffer().at(Math.abs(reference), SyntheticSide.MULTIPLIER, true)
            : own * SyntheticSide.MULTIPLIER;
    long price = roundOut(SyntheticSide.MULTIPLIER, side, reference + side.sign() * buffer);
    return roundOut(settings.complexTick(), side, price / SyntheticSide.MULTIPLIER);
  }

  /** Rules O2 and O5: a side's limit of the collar, or {@code NONE} if there is no auction. */
  static long collar(AuditedMachine series, Side side) {
    long bid = Math.max(0, composite(series, Side.BUY));
    long offer = composite(series, Side.SELL);
    ClassSettings settings = series.book.settings;
    long width = settings.openWidth().at(bid);
    if (offer == NONE || bid > offer || offer - bid > width) {
      return NONE;
    }
    long limit = roundOut(2, side.opposite(), bid + offer + side.sign() * width) / 2;
    return Math.max(settings.tick().lowTick(), roundOut(settings.tick(), side.opposite(), limit));
  }

  /** Rounds up for a buy, and down for a sell. */
  static long roundOut(Grid grid, Side side, long price) {
    return roundOut(grid.tickAt(price), side, price);
  }

  private static long roundOut(long step, Side side, long price) {
    long over = Math.floorMod(price, step);
    return over == 0 || side == Side.SELL ? price - over : price - over + step;
  }

  private static long composite(AuditedMachine series, Side side) {
    long best = series.away(side);
    for (AuditedOrder order : series.book.orders()) {
      if (order.ref.isQuote() && order.side() == side && order.place == OrderLocation.QUEUE) {
        best = side.best(best, order.terms.limit());
      }
    }
    return best;
  }
}
