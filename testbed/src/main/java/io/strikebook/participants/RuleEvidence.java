package io.strikebook.participants;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.fix.Execution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one member's reports for the rule families that they show, and for what must not be. */
final class RuleEvidence {
  /** The members send nothing that deserves these. */
  private static final List<Reason> UNEXPECTED_REASONS =
      List.of(Reason.INVALID, Reason.TICK, Reason.DUPLICATE, Reason.INTERNAL_ERROR);

  private final ParticipantContext context;
  private final String member;
  private long lastReport;

  RuleEvidence(ParticipantContext context, String member) {
    this.context = context;
    this.member = member;
  }

  void examine(Execution report, @Nullable TrackedOrder tracked) {
    checkOrder(report);
    switch (report.type()) {
      case FILLED -> filled(report, tracked);
      case LEG_FILLED -> {
        if (OccSymbol.isRoot(report.symbol())) {
          context.count(RuleFamily.STOCK_LEG);
        }
      }
      case REPLACED -> context.count(RuleFamily.REPLACE);
      case REPRICED -> repriced(report, tracked);
      case CANCELLED -> cancelled(report, tracked);
      case DECREMENTED -> context.count(RuleFamily.SELF_TRADE);
      case REFUSED -> refused(report.id(), report.text());
      case ACCEPTED, STATUS -> {}
    }
  }

  void refused(String id, String text) {
    if (gives(text, Reason.FAT_FINGER)) {
      context.count(RuleFamily.FAT_FINGER);
    } else if (gives(text, Reason.STOCK_LIMITS)) {
      context.count(RuleFamily.STOCK_LIMITS);
    } else if (gives(text, Reason.LIMIT_STATE)) {
      context.count(RuleFamily.LIMIT_STATE);
    } else if (id.isEmpty()
        || UNEXPECTED_REASONS.stream().anyMatch(reason -> gives(text, reason))) {
      context.fault(member + "'s request " + id + " was refused: " + text);
    }
  }

  void quotesRefused(String id, String text) {
    if (gives(text, Reason.FAT_FINGER)) {
      context.count(RuleFamily.QUOTE_FAT_FINGER);
    } else {
      refused(id, text);
    }
  }

  private void checkOrder(Execution report) {
    String id = report.executionId();
    long number = Long.parseLong(id.substring(id.lastIndexOf('-') + 1));
    if (number <= lastReport) {
      context.fault(member + " got the report " + id + " after number " + lastReport);
    }
    lastReport = Math.max(lastReport, number);
  }

  private void filled(Execution report, @Nullable TrackedOrder tracked) {
    if (tracked == null) {
      if (report.id().equals(MemberConnection.QUOTE_ID)) {
        context.count(RuleFamily.QUOTE);
      }
      return;
    }
    tracked.onFilled.run();
    if (tracked.legs.isEmpty()) {
      context.count(RuleFamily.TRADE);
    }
    if (tracked.fillShows != null) {
      context.count(tracked.fillShows);
    }
  }

  /** The first price that a drilling order shows is no step yet. */
  private void repriced(Execution report, @Nullable TrackedOrder tracked) {
    if (tracked != null
        && tracked.repriceShows != null
        && (tracked.limit == NONE || tracked.side.isThrough(tracked.limit, report.price()))) {
      context.count(tracked.repriceShows);
      tracked.repriceShows = null;
    }
    if (tracked == null || !tracked.drills || report.price() == NONE) {
      return;
    }
    if (tracked.displayed != NONE && tracked.side.isThrough(report.price(), tracked.displayed)) {
      context.count(RuleFamily.DRILL_STEP);
    }
    tracked.displayed = report.price();
  }

  private void cancelled(Execution report, @Nullable TrackedOrder tracked) {
    String text = report.text();
    if (gives(text, Reason.USER)) {
      context.count(RuleFamily.CANCEL);
    } else if (gives(text, Reason.IOC) || gives(text, Reason.FOK)) {
      context.count(RuleFamily.IMMEDIATE);
    } else if (gives(text, Reason.SELF_TRADE)) {
      context.count(RuleFamily.SELF_TRADE);
    } else if (gives(text, Reason.WOULD_LOCK) && tracked != null) {
      context.count(RuleFamily.PRICE_ADJUST);
    } else if (gives(text, Reason.MIN_QUANTITY)) {
      context.count(RuleFamily.MIN_QUANTITY);
    } else if (tracked != null && tracked.noFillShows != null && report.filled() == 0) {
      context.count(tracked.noFillShows);
    } else if (gives(text, Reason.DRILL_THROUGH) && tracked != null && !tracked.legs.isEmpty()) {
      context.count(RuleFamily.COMPLEX_DRILL);
    }
  }

  private static boolean gives(String text, Reason reason) {
    return text.startsWith(reason.toString());
  }
}
