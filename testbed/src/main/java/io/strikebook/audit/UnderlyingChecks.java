package io.strikebook.audit;

import io.strikebook.book.BookFact;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.settings.Provision;
import java.util.HashMap;
import java.util.Map;

/**
 * Rules P6 and O7: a book in a limit state takes no market order and elects no stop without a
 * limit. Once all has settled, each series agrees with its stock's coordinator on the limit state
 * and the halt.
 */
final class UnderlyingChecks implements StepChecker {
  /** A machine, and its last step. */
  private record Seen(AuditedMachine machine, long step) {}

  private final Map<String, Seen> series = new HashMap<>();
  private final Map<String, AuditedMachine> stocks = new HashMap<>();

  @Override
  public void check(AuditedStep step, AuditedMachine audited, Fact fact) {
    if (step.isIn(Address.Kind.STOCK)) {
      stocks.putIfAbsent(step.machine().id(), audited);
    } else if (fact instanceof BookFact.StatusChanged && step.isIn(Address.Kind.SERIES)) {
      series.put(step.machine().id(), new Seen(audited, step.number()));
    } else if (audited.book.status.limitState()) {
      if (fact instanceof BookFact.Accepted order
          && order.terms().isMarket()
          && !order.terms().isStop()
          && !isQcc(step, order.ref())) {
        step.fail(Check.UNDERLYING, "takes the market order " + order.ref() + " in a limit state");
      } else if (fact instanceof BookFact.Elected stop && isMarket(audited, stop.ref())) {
        step.fail(
            Check.UNDERLYING, "elects " + stop.ref() + ", which has no limit, in a limit state");
      }
    }
  }

  @Override
  public void settled(Findings findings) {
    series.forEach(
        (symbol, seen) -> {
          AuditedBook book = seen.machine().book;
          AuditedMachine stock = stocks.get(book.settings.underlyingOf(Address.rootOf(symbol)));
          if (stock == null || !book.status.listed()) {
            return;
          }
          boolean due =
              book.settings.has(Provision.LIMIT_STATE_PROTECTION) && stock.stock.isLimitState();
          if (book.status.limitState() != due || (stock.stockHalted && !book.status.halted())) {
            findings.add(
                Check.UNDERLYING,
                Address.series(symbol),
                seen.step(),
                "has not heard of its stock's limit state or halt");
          }
        });
  }

  /** A QCC's orders have no limit, but they are priced by their legs. */
  private static boolean isQcc(AuditedStep step, OrderRef ref) {
    return step.step().facts().stream()
        .anyMatch(
            fact ->
                fact instanceof BookFact.Traded trade
                    && trade.kind() == BookFact.Traded.Kind.QCC
                    && (trade.buyer().equals(ref) || trade.seller().equals(ref)));
  }

  private static boolean isMarket(AuditedMachine audited, OrderRef ref) {
    AuditedOrder order = audited.book.find(ref);
    return order != null && order.terms.isMarket();
  }
}
