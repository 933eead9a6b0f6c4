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

  private final Map<AuditedMachine, Progress> courses = new LinkedHashMap<>();
  private final BarrierChecks barrier = new BarrierChecks();

  @Override
  public void inspect(AuditedStep visit, AuditedMachine shadow, Fact fact) {
    if (visit.isIn(Address.Kind.STRATEGY)) {
      inStrategy(visit, shadow, courses.computeIfAbsent(shadow, key -> new Progress()), fact);
    } else if (fact instanceof SeriesFact.Parked parked) {
      barrier.parked(shadow, parked.display());
    } else if (fact instanceof BookFact.Displayed displayed) {
      AuditedOrder order = moving(shadow, displayed);
      if (order != null) {
        barrier.displayed(visit, shadow, order, displayed.price());
      }
    }
  }

  @Override
  public void settled(Findings findings) {
    for (AuditedMachine strategy : courses.keySet()) {
      if (strategy.auction != null) {
        findings.add(Check.AUCTIONS, strategy.address, 0, strategy.auction.id() + " never ended");
      }
    }
  }

  private void inStrategy(AuditedStep visit, AuditedMachine strategy, Progress course, Fact fact) {
    Auction running = strategy.auction;
    if (fact instanceof StrategyFact.HoldRequested) {
      course.grants = 0;
    } else if (fact instanceof StrategyFact.LegHeld) {
      if (++course.grants == strategy.legs.size() && running != null) {
        boolean open = strategy.legShadows.stream().allMatch(AuditedMachine::isOpen);
        course.due = open ? barrier.rule(strategy, running) : Reason.HALT;
      }
    } else if (fact instanceof AuctionFact.Ended ended) {
      end(visit, strategy, course, ended);
    } else if (running != null) {
      String overdue = overdue(visit, strategy, running, course, fact);
      if (overdue != null) {
        visit.fail(Check.AUCTIONS, running.id() + " runs on, although " + overdue);
        course.due = null;
      }
    }
    if (fact instanceof AuctionFact.Started) {
      barrier.started(strategy);
      course.executing = null;
    } else if (fact instanceof BookFact.Traded traded
        && traded.kind() == BookFact.Traded.Kind.C_AIM
        && !traded.buyer().equals(course.executing)
        && !traded.seller().equals(course.executing)) {
      visit.fail(Check.AUCTIONS, "trade " + traded.number() + " follows no ending that executes");
    }
  }

  /** Why a running auction should have ended before this fact, if it should. */
  private static @Nullable String overdue(
      AuditedStep visit, AuditedMachine strategy, Auction running, Progress course, Fact fact) {
    if (course.due != null) {
      return "it must end for " + course.due;
    }
    if (fact instanceof AuctionFact.Started) {
      return "another starts";
    }
    if (fact instanceof BookFact.StatusChanged changed && !changed.status().isTrading()) {
      return "trading stops";
    }
    if (fact instanceof BookFact.Accepted && visit.step().timeMillis() >= running.dueMillis()) {
      return "its period is over";
    }
    if (fact instanceof BookFact.Displayed displayed) {
      AuditedOrder order = moving(strategy, displayed);
      return order != null && ends(running, order, displayed.price()) ? order + " shows" : null;
    }
    return null;
  }

  private void end(
      AuditedStep visit, AuditedMachine strategy, Progress course, AuctionFact.Ended ended) {
    Auction running = strategy.auction;
    Reason reason = ended.reason();
    if (running == null || !running.id().equals(ended.id())) {
      visit.fail(Check.AUCTIONS, ended.id() + " ends, and is not running");
    } else if (course.due != null
        ? reason != course.due
        : !hasCause(visit, strategy, running, reason)) {
      visit.fail(
          Check.AUCTIONS, ended.id() + " ends for " + reason + ", which is not its first cause");
    }
    barrier.ended(strategy);
    course.due = null;
    course.executing =
        reason == Reason.HALT || reason == Reason.STOCK_LIMITS ? null : ended.order();
  }

  private static boolean hasCause(
      AuditedStep visit, AuditedMachine strategy, Auction auction, Reason reason) {
    return switch (reason) {
      case PERIOD -> visit.step().timeMillis() >= auction.dueMillis();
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
          visit.inputs().stream()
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
    StockState stock = strategy.legShadows.get(strategy.legs.size() - 1).stock;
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
      AuditedMachine shadow, BookFact.Displayed displayed) {
    AuditedOrder order = shadow.book.find(displayed.ref());
    return order == null || (order.place == OrderLocation.BOOK && order.price == displayed.price())
        ? null
        : order;
  }
}
