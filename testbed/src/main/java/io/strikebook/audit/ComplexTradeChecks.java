package io.strikebook.audit;

import io.strikebook.book.BookFact;
import io.strikebook.hold.HoldFact;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.protocol.Leg;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A complex trade has a price for every leg, adds up to its net price, and lies within its legs'
 * markets as their own journals had them then (C5, C6, K2, K3 and K4). Each leg's book records its
 * part of a legging in full, and nothing else as legging.
 */
final class ComplexTradeChecks implements StepChecker {
  @Override
  public void check(AuditedStep auditedStep, AuditedMachine audited, Fact fact) {
    if (fact instanceof BookFact.Legged legged) {
      if (isWhole(auditedStep, audited, legged.legPrices())) {
        addUp(auditedStep, audited, legged.price(), legged.legPrices(), 0);
        leg(auditedStep, audited, legged);
      }
    } else if (fact instanceof BookFact.Traded traded) {
      if (auditedStep.isIn(Address.Kind.SERIES)) {
        record(auditedStep, audited, traded);
      } else if (isWhole(auditedStep, audited, traded.legPrices())) {
        addUp(
            auditedStep,
            audited,
            traded.price(),
            traded.legPrices(),
            greatestMiss(audited, traded));
        if (traded.kind() == BookFact.Traded.Kind.QCC) {
          qcc(auditedStep, audited, traded.legPrices());
        } else {
          withinLegs(auditedStep, audited, traded.legPrices());
          withinSbbo(auditedStep, audited, traded);
        }
      }
    } else if (fact instanceof HoldFact.Released && !audited.owed.isEmpty()) {
      AuditedMachine.Owed owed = audited.owed.getFirst();
      auditedStep.fail(
          Check.COMPLEX_WHOLE,
          "released with " + owed.quantity + " contracts of " + owed.order + " untraded");
      audited.owed.clear();
    }
  }

  private static boolean isWhole(
      AuditedStep auditedStep, AuditedMachine strategy, List<Long> prices) {
    if (prices.size() != strategy.legs.size() || prices.isEmpty()) {
      auditedStep.fail(
          Check.COMPLEX_WHOLE, prices.size() + " prices for " + strategy.legs.size() + " legs");
      return false;
    }
    for (AuditedMachine leg : strategy.auditedLegs) {
      if (!leg.isOpen()) {
        auditedStep.fail(Check.LEG_MARKET, "trades while " + leg.address + " is not open");
      }
    }
    return true;
  }

  /** How far a unit's value may be from its net price: K3's allowance, or a QCC's rounding. */
  private static long greatestMiss(AuditedMachine strategy, BookFact.Traded traded) {
    if (traded.kind() == BookFact.Traded.Kind.QCC) {
      return SyntheticSide.MULTIPLIER - 1;
    }
    boolean customer = anyOrder(strategy, traded, order -> order.terms.isCustomer());
    boolean stock = strategy.legs.stream().anyMatch(Leg::isStock);
    return stock && !customer
        ? strategy.book.settings.valueAllowance() / Math.max(1, traded.quantity())
        : 0;
  }

  private static void addUp(
      AuditedStep auditedStep,
      AuditedMachine strategy,
      long net,
      List<Long> prices,
      long greatestMiss) {
    long value = 0;
    for (int i = 0; i < prices.size(); i++) {
      value += SyntheticSide.valueOf(strategy.legs.get(i), prices.get(i));
    }
    if (Math.abs(value - net * SyntheticSide.MULTIPLIER) > greatestMiss) {
      auditedStep.fail(
          Check.COMPLEX_WHOLE,
          "a unit's legs are worth "
              + Price.format(value)
              + " at a net price of "
              + Price.format(net));
    }
  }

  private static void leg(
      AuditedStep auditedStep, AuditedMachine strategy, BookFact.Legged legged) {
    AuditedOrder order = strategy.book.find(legged.ref());
    for (int i = 0; order != null && i < strategy.legs.size(); i++) {
      AuditedMachine series = strategy.auditedLegs.get(i);
      Side side = strategy.legs.get(i).side(order.side());
      long quantity = legged.quantity() * Math.abs(strategy.legs.get(i).ratio());
      long price = legged.legPrices().get(i);
      LegQuote.Best best = LegQuote.displayed(series, side.opposite());
      if (best.price() != price || best.quantity() < quantity) {
        auditedStep.fail(
            Check.LEG_MARKET,
            series.address
                + " does not show "
                + quantity
                + " at "
                + Price.format(price)
                + " as its best");
      }
      series.owed.add(new AuditedMachine.Owed(order, side, price, quantity));
    }
  }

  private static void record(
      AuditedStep auditedStep, AuditedMachine series, BookFact.Traded traded) {
    for (Side side : Side.values()) {
      if (traded.kind() != BookFact.Traded.Kind.legging(side)) {
        continue;
      }
      AuditedMachine.Owed owed = series.owed.peekFirst();
      if (owed == null
          || !owed.order.ref.equals(side == Side.BUY ? traded.buyer() : traded.seller())
          || owed.side != side
          || owed.price != traded.price()
          || owed.quantity < traded.quantity()) {
        auditedStep.fail(
            Check.COMPLEX_WHOLE,
            "trade " + traded.number() + " is a leg of no stored complex trade");
        return;
      }
      owed.quantity -= traded.quantity();
      if (owed.quantity == 0) {
        series.owed.removeFirst();
      }
    }
  }

  private static void withinLegs(
      AuditedStep auditedStep, AuditedMachine strategy, List<Long> prices) {
    boolean atCustomer = false;
    boolean inside = false;
    for (int i = 0; i < prices.size() && !strategy.legs.get(i).isStock(); i++) {
      LegQuote quote = LegQuote.local(strategy.auditedLegs.get(i), List.of());
      long price = prices.get(i);
      within(
          auditedStep,
          strategy.auditedLegs.get(i),
          price,
          quote.exists() ? quote.bid().price() : Long.MAX_VALUE,
          quote.offer().price());
      inside |= price > quote.bid().price() && price < quote.offer().price();
      atCustomer |= quote.bid().customer() && price == quote.bid().price();
      atCustomer |= quote.offer().customer() && price == quote.offer().price();
    }
    if (atCustomer && !inside) {
      auditedStep.fail(
          Check.LEG_MARKET,
          "a leg is at a Priority Customer's price, and none is inside its market");
    }
  }

  private static void withinSbbo(
      AuditedStep auditedStep, AuditedMachine strategy, BookFact.Traded traded) {
    boolean allOrNone = anyOrder(strategy, traded, AuditedOrder::isAllOrNone);
    long value = traded.price() * SyntheticSide.MULTIPLIER;
    for (Side side : Side.values()) {
      SyntheticSide sbbo = SyntheticSide.of(strategy, side, leg -> LegQuote.local(leg, List.of()));
      if (sbbo.customer() && sbbo.value() == value) {
        auditedStep.fail(
            Check.LEG_MARKET, "the net price is that of a Priority Customer's side of the SBBO");
      } else if (allOrNone && side.reaches(sbbo.value(), value)) {
        auditedStep.fail(Check.LEG_MARKET, "an all-or-none order trades at or outside the SBBO");
      }
    }
  }

  private static void qcc(AuditedStep auditedStep, AuditedMachine strategy, List<Long> prices) {
    for (int i = 0; i < prices.size() && !strategy.legs.get(i).isStock(); i++) {
      AuditedMachine series = strategy.auditedLegs.get(i);
      long price = prices.get(i);
      LegQuote.Best bid = LegQuote.displayed(series, Side.BUY);
      LegQuote.Best offer = LegQuote.displayed(series, Side.SELL);
      long highest =
          Side.SELL.best(Side.SELL.best(offer.price(), series.away(Side.SELL)), Price.MAX);
      within(
          auditedStep, series, price, Side.BUY.best(bid.price(), series.away(Side.BUY)), highest);
      if ((bid.customer() && bid.price() == price)
          || (offer.customer() && offer.price() == price)) {
        auditedStep.fail(
            Check.LEG_MARKET, "a QCC is at a Priority Customer's price in " + series.address);
      }
    }
  }

  private static void within(
      AuditedStep auditedStep, AuditedMachine series, long price, long lowest, long highest) {
    if (price % Price.CENT != 0 || price < Math.max(Price.CENT, lowest) || price > highest) {
      auditedStep.fail(
          Check.LEG_MARKET,
          Price.format(price)
              + " is no whole cent within the market of "
              + series.address
              + ", "
              + LegQuote.local(series, List.of()));
    }
  }

  private static boolean anyOrder(
      AuditedMachine strategy, BookFact.Traded traded, Predicate<AuditedOrder> test) {
    return Stream.of(traded.buyer(), traded.seller())
        .map(strategy.book::find)
        .anyMatch(order -> order != null && test.test(order));
  }
}
