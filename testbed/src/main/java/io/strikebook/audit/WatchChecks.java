package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.util.List;

/**
 * No strategy misses a change in its legs. With no message on its way, each is open if its legs are
 * (C13), and shows nothing at or through the other side of the SBBO (C7 and C8).
 */
final class WatchChecks {
  private WatchChecks() {}

  static void checkAtRest(AuditedMachine strategy, Findings findings) {
    AuditedBook book = strategy.book;
    if (!book.status.isTrading()
        || book.orders().isEmpty()
        || !strategy.auditedLegs.stream().allMatch(AuditedMachine::isOpen)) {
      return;
    }
    if (!book.open) {
      findings.add(Check.WATCHES, strategy.address, 0, "its orders queue, and its legs are open");
    }
    for (Side side : Side.values()) {
      long best = book.best(side);
      long against =
          SyntheticSide.of(strategy, side.opposite(), leg -> LegQuote.local(leg, List.of()))
              .value();
      if (best != NONE
          && against != NONE
          && side.reaches(best * SyntheticSide.MULTIPLIER, against)) {
        String detail =
            "a " + side + " rests at " + Price.format(best) + ", which reaches the SBBO";
        findings.add(Check.WATCHES, strategy.address, 0, detail);
      }
    }
  }
}
