package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.book.BookFact;
import io.strikebook.hold.HoldFact;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.StockMark;
import io.strikebook.stockleg.StockFact;
import io.strikebook.stockleg.StockLeg;
import io.strikebook.stockleg.StockState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Each stock leg is at a price that the coordinator's stored state permits (K1 and K4), and the
 * coordinator records it once, as it traded (K5).
 */
final class StockLegChecks implements StepChecker {
  /** By strategy, the stock legs that the coordinator has yet to record. */
  private final Map<String, Deque<StockLeg>> owed = new HashMap<>();

  private final Map<Address, Long> recorded = new HashMap<>();

  @Override
  public void check(AuditedStep auditedStep, AuditedMachine audited, Fact fact) {
    int last = audited.legs.size() - 1;
    if (fact instanceof BookFact.Traded traded) {
      if (last >= 0 && audited.legs.get(last).isStock() && traded.legPrices().size() == last + 1) {
        StockLeg leg = legOf(audited, traded);
        permit(
            auditedStep,
            audited.auditedLegs.get(last).stock,
            audited.book.settings.stockBuffer(),
            leg);
        owed.computeIfAbsent(auditedStep.machine().id(), key -> new ArrayDeque<>()).add(leg);
      }
    } else if (fact instanceof StockFact.Traded traded) {
      record(auditedStep, traded);
    } else if (fact instanceof HoldFact.Released released && auditedStep.isIn(Address.Kind.STOCK)) {
      Deque<StockLeg> left = owed.remove(released.strategy());
      if (left != null && !left.isEmpty()) {
        auditedStep.fail(Check.COMPLEX_WHOLE, "released without recording " + left.getFirst());
      }
    }
  }

  private void record(AuditedStep auditedStep, StockFact.Traded traded) {
    long before =
        Objects.requireNonNullElse(recorded.put(auditedStep.machine(), traded.number()), 0L);
    if (traded.number() != before + 1) {
      auditedStep.fail(Check.STREAMS, "stock trade " + traded.number() + " follows " + before);
    }
    Deque<StockLeg> legs = owed.get(traded.strategy());
    if (legs == null || !traded.leg().equals(legs.poll())) {
      auditedStep.fail(Check.COMPLEX_WHOLE, traded.leg() + " is a leg of no stored complex trade");
    }
  }

  private static StockLeg legOf(AuditedMachine strategy, BookFact.Traded traded) {
    int last = strategy.legs.size() - 1;
    int shares = strategy.legs.get(last).ratio();
    OrderRef seller = shares > 0 ? traded.seller() : traded.buyer();
    AuditedOrder selling = strategy.book.find(seller);

    return new StockLeg(
        traded.number(),
        shares > 0 ? traded.buyer() : traded.seller(),
        seller,
        traded.quantity() * Math.abs(shares),
        traded.legPrices().get(last),
        selling == null ? StockMark.LONG : selling.terms.stockMark(),
        traded.kind() == BookFact.Traded.Kind.QCC);
  }

  private static void permit(AuditedStep auditedStep, StockState stock, long buffer, StockLeg leg) {
    long price = leg.price();
    String trade = "the stock trades at " + Price.format(price);
    if (price <= 0
        || price < stock.lowBand()
        || (stock.highBand() != NONE && price > stock.highBand())) {
      auditedStep.fail(Check.STOCK_LIMITS, trade + ", outside its bands");
    }
    if (stock.priceTest() && leg.mark() == StockMark.SHORT && price <= stock.bid()) {
      auditedStep.fail(Check.STOCK_LIMITS, trade + ", a short sale that fails the price test");
    }
    boolean quoted = stock.bid() != NONE && stock.offer() != NONE;
    if (!leg.qcc() && (!quoted || price < stock.bid() - buffer || price > stock.offer() + buffer)) {
      auditedStep.fail(Check.STOCK_LIMITS, trade + ", outside its NBBO and buffer");
    }
  }
}
