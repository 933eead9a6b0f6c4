package io.strikebook.audit;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.auction.Auction;
import io.strikebook.auction.AuctionFact;
import io.strikebook.book.BookFact;
import io.strikebook.book.OrderLocation;
import io.strikebook.complex.StrategyFact;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Reason;
import io.strikebook.series.SeriesFact;
import io.strikebook.session.SessionMessage;
import io.strikebook.stockleg.StockState;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rule A3: an auction ends once, for its first cause, and executes only if that cause allows. */
final class AuctionChecks implements StepChecker {
  private static final class Progress {
    /** How many legs have granted in the present hold. */
    int grants;

    /** The ending that the legs' state called for when the hold was complete. */
    @Nullable Reason due;

    /** The agency order of the last C-AIM, if that may execute. */
    @Nullable OrderRef executing;
  }

  private final Map<AuditedMachine, Progress> progressByStrategy = new LinkedHashMap<>();
  private final BarrierChecks barrier = new BarrierChecks();

  @Override
  public void check(AuditedStep auditedStep, AuditedMachine audited, Fact fact) {
    if (auditedStep.isIn(Address.Kind.STRATEGY)) {
      inStrategy(
          auditedStep,
          audited,
          progressByStrategy.computeIfAbsent(audited, key -> new Progress()),
          fact);
    } else if (fact instanceof SeriesFact.Parked parked) {
      barrier.parked(audited, parked.display());
    } else if (fact instanceof BookFact.Displayed displayed) {
      AuditedOrder order = moving(audited, displayed);
      if (order != null) {
        barrier.displayed(auditedStep, audited, order, displayed.price());
      }
    }
  }

  @Override
  public void settled(Findings findings) {
    for (AuditedMachine strategy : progressByStrategy.keySet()) {
      if (strategy.auction != null) {
        findings.add(Check.AUCTIONS, strategy.address, 0, strategy.auction.id() + " never ended");
      }
    }
  }

  private void inStrategy(
      AuditedStep auditedStep, AuditedMachine strategy, Progress progress, Fact fact) {
    Auction running = strategy.auction;
    if (fact instanceof StrategyFact.HoldRequested) {
      progress.grants = 0;
    } else if (fact instanceof StrategyFact.LegHeld) {
      if (++progress.grants == strategy.legs.size() && running != null) {
        boolean open = strategy.auditedLegs.stream().allMatch(AuditedMachine::isOpen);
        progress.due = open ? barrier.rule(strategy, running) : Reason.HALT;
      }
    } else if (fact instanceof AuctionFact.Ended ended) {
      end(auditedStep, strategy, progress, ended);
    } else if (running != null) {
      String overdue = overdue(auditedStep, strategy, running, progress, fact);
      if (overdue != null) {
        auditedStep.fail(Check.AUCTIONS, running.id() + " runs on, although " + overdue);
        progress.due = null;
      }
    }
    if (fact instanceof AuctionFact.Started) {
      barrier.started(strategy);
      progress.executing = null;
    } else if (fact instanceof BookFact.Traded traded
        && traded.kind() == BookFact.Traded.Kind.C_AIM
        && !traded.buyer().equals(progress.executing)
        && !traded.seller().equals(progress.executing)) {
      auditedStep.fail(
          Check.AUCTIONS, "trade " + traded.number() + " follows no ending that executes");
    }
  }

  /** Why a running auction should have ended before this fact, if it should. */
  private static @Nullable String overdue(
      AuditedStep auditedStep,
      AuditedMachine strategy,
      Auction running,
      Progress progress,
      Fact fact) {
    if (progress.due != null) {
      return "it must end for " + progress.due;
    }
    if (fact instanceof AuctionFact.Started) {
      return "another starts";
    }
    if (fact instanceof BookFact.StatusChanged changed && !changed.status().isTrading()) {
      return "trading stops";
    }
    if (fact instanceof BookFact.Accepted
        && auditedStep.step().timeMillis() >= running.dueMillis()) {
      return "its period is over";
    }
    if (fact instanceof BookFact.Displayed displayed) {
      AuditedOrder order = moving(strategy, displayed);
      return order != null && ends(running, order, displayed.price()) ? order + " shows" : null;
    }
    return null;
  }

  private void end(
      AuditedStep auditedStep,
      AuditedMachine strategy,
      Progress progress,
      AuctionFact.Ended ended) {
    Auction running = strategy.auction;
    Reason reason = ended.reason();
    if (running == null || !running.id().equals(ended.id())) {
      auditedStep.fail(Check.AUCTIONS, ended.id() + " ends, and is not running");
    } else if (progress.due != null
        ? reason != progress.due
        : !hasCause(auditedStep, strategy, running, reason)) {
      auditedStep.fail(
          Check.AUCTIONS, ended.id() + " ends for " + reason + ", which is not its first cause");
    }
    barrier.ended(strategy);
    progress.due = null;
    progress.executing =
        reason == Reason.HALT || reason == Reason.STOCK_LIMITS ? null : ended.order();
  }

  private static boolean hasCause(
      AuditedStep auditedStep, AuditedMachine strategy, Auction auction, Reason reason) {
    return switch (reason) {
      case PERIOD -> auditedStep.step().timeMillis() >= auction.dueMillis();
      case COMPLEX_ORDER, CUSTOMER_COMPLEX_ORDER ->
          strategy.book.orders().stream()
              .filter(
                  order ->
                      order.place == OrderLocation.NOWHERE && !order.ref.equals(auction.order()))
              .filter(
                  order -> order.terms.isCustomer() == (reason == Reason.CUSTOMER_COMPLEX_ORDER))
              .anyMatch(
                  order -> order.terms.isMarket() || ends(auction, order, order.terms.limit()));
      case STOCK_LIMITS -> auction.isAim() && isNarrowed(strategy);
      case CLOSE, HALT ->
          auditedStep.inputs().stream()
              .anyMatch(
                  input ->
                      input.message() instanceof SessionMessage.Directive directive
                          && !directive.status().isTrading()
                          && directive.status().halted() == (reason == Reason.HALT));
      default -> false;
    };
  }

  /** Whether the bands or the price test forbid any price of the stock's NBBO and buffer. */
  private static boolean isNarrowed(AuditedMachine strategy) {
    StockState stock = strategy.auditedLegs.get(strategy.legs.size() - 1).stock;
    long buffer = strategy.book.settings.stockBuffer();
    return stock.bid() != NONE
        && stock.offer() != NONE
        && (stock.priceTest()
            || stock.lowBand() > stock.bid() - buffer
            || (stock.highBand() != NONE && stock.highBand() < stock.offer() + buffer));
  }

  private static boolean ends(Auction auction, AuditedOrder order, long price) {
    return order.side() == auction.side()
        && BarrierChecks.beats(order.side(), price, auction.price(), order.terms.isCustomer());
  }

  /** The order, if it comes to show at a new price. */
  private static @Nullable AuditedOrder moving(
      AuditedMachine audited, BookFact.Displayed displayed) {
    AuditedOrder order = audited.book.find(displayed.ref());
    return order == null || (order.place == OrderLocation.BOOK && order.price == displayed.price())
        ? null
        : order;
  }
}
