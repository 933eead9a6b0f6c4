package io.strikebook.audit;

import io.strikebook.auction.AuctionFact;
import io.strikebook.book.BookFact;
import io.strikebook.complex.StrategyFact;
import io.strikebook.drillthrough.DrillThroughFact;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.member.Report;
import io.strikebook.protocol.Reason;
import io.strikebook.series.SeriesFact;
import io.strikebook.session.ClassFact;
import io.strikebook.session.VenueFact;
import io.strikebook.stockleg.StockFact;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts how often each family of rules is reached, so that a clean run shows what it covered. */
public final class RuleCounts {
  private final Map<String, Long> counts = new TreeMap<>();

  /** The kind of the auction that each strategy is running. */
  private final Map<Address, String> running = new HashMap<>();

  public void count(String name) {
    add(name, 1);
  }

  public void add(String name, long count) {
    counts.merge(name, count, Long::sum);
  }

  /** Counts what a row holds. */
  public void count(Address machine, Step step) {
    boolean complex = machine.kind() == Address.Kind.STRATEGY;
    for (Fact fact : step.facts()) {
      String name =
          fact instanceof BookFact book ? nameInBook(complex, book) : name(machine, complex, fact);
      if (name != null) {
        count(name);
      }
    }
  }

  /** By name, in order. */
  public Map<String, Long> counts() {
    return Collections.unmodifiableMap(counts);
  }

  private static @Nullable String nameInBook(boolean complex, BookFact fact) {
    if (fact instanceof BookFact.Accepted accepted) {
      return complex
          ? "orders.complex"
          : accepted.ref().isQuote() ? "orders.quote-side" : "orders.simple";
    }
    if (fact instanceof BookFact.Traded traded) {
      return switch (traded.kind()) {
        case INCOMING_BUY, INCOMING_SELL -> complex ? "trades.complex" : "trades.simple";
        case LEGGING_BUY, LEGGING_SELL -> null;
        case OPENING -> "trades.opening";
        case C_AIM -> "trades.c-aim";
        case QCC -> "trades.qcc";
      };
    }
    if (fact instanceof BookFact.Legged) {
      return "trades.legging";
    }
    if (fact instanceof BookFact.Replaced) {
      return "orders.replaced";
    }
    if (fact instanceof BookFact.Decremented
        || (fact instanceof BookFact.Cancelled cancelled
            && cancelled.reason() == Reason.SELF_TRADE)) {
      return "orders.self-trade";
    }
    return fact instanceof BookFact.Elected ? "orders.elected" : null;
  }

  private @Nullable String name(Address machine, boolean complex, Fact fact) {
    if (fact instanceof AuctionFact.Started started) {
      running.put(machine, started.auction().isAim() ? "c-aim" : "coa");
    } else if (fact instanceof AuctionFact.Ended ended) {
      return "endings." + running.remove(machine) + "." + ended.reason();
    } else if (fact instanceof DrillThroughFact.AwaitsReference change && !change.awaits()) {
      return "orders.late-reference";
    } else if (fact instanceof DrillThroughFact.PeriodBegan began
        && began.drill().fromBenchmark()) {
      return "drill-periods.wide-market";
    } else if (fact instanceof DrillThroughFact.PeriodBegan) {
      return complex ? "drill-periods.complex" : "drill-periods.simple";
    } else if (fact instanceof StockFact.Traded) {
      return "trades.stock-leg";
    } else if (fact instanceof StrategyFact.Released) {
      return "holds.released";
    } else if (fact instanceof StrategyFact.Suspended) {
      return "holds.refreshed";
    } else if (fact instanceof SeriesFact.Parked) {
      return "holds.parked-displays";
    } else if (fact instanceof ClassFact.HaltChanged changed && changed.halted()) {
      return "sessions.halts";
    } else if (fact instanceof Report.Risk risk && risk.refusal() == null) {
      return "risk." + risk.event().name().toLowerCase(Locale.ROOT).replace('_', '-');
    } else if (fact instanceof ClassFact.LimitStateChanged changed
        && changed.on()
        && changed.progress() == ClassFact.Progress.CONFIRMED) {
      return "sessions.limit-states";
    } else if (fact instanceof SeriesFact.OpeningDelayed delayed && delayed.waitedMillis() > 0) {
      return "sessions.overdue-openings";
    } else if (fact instanceof VenueFact.DayChanged) {
      return "sessions.changes";
    }
    return null;
  }
}
