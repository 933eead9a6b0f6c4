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
  private static final List<Reason> UNDESERVED =
      List.of(Reason.INVALID, Reason.TICK, Reason.DUPLICATE, Reason.INTERNAL_ERROR);

  private final ParticipantContext floor;
  private final String member;
  private long lastReport;

  RuleEvidence(ParticipantContext floor, String member) {
    this.floor = floor;
    this.member = member;
  }

  void weigh(Execution report, @Nullable TrackedOrder ticket) {
    checkOrder(report);
    switch (report.type()) {
      case FILLED -> filled(report, ticket);
      case LEG_FILLED -> {
        if (OccSymbol.isRoot(report.symbol())) {
          floor.count(RuleFamily.STOCK_LEG);
        }
      }
      case REPLACED -> floor.count(RuleFamily.REPLACE);
      case REPRICED -> repriced(report, ticket);
      case CANCELLED -> cancelled(report.text(), ticket);
      case REFUSED -> refused(report.id(), report.text());
      case ACCEPTED, STATUS -> {}
    }
  }

  void refused(String id, String text) {
    if (gives(text, Reason.FAT_FINGER)) {
      floor.count(RuleFamily.FAT_FINGER);
    } else if (gives(text, Reason.STOCK_LIMITS)) {
      floor.count(RuleFamily.STOCK_LIMITS);
    } else if (id.isEmpty() || UNDESERVED.stream().anyMatch(reason -> gives(text, reason))) {
      floor.fault(member + "'s request " + id + " was refused: " + text);
    }
  }

  private void checkOrder(Execution report) {
    String id = report.executionId();
    long number = Long.parseLong(id.substring(id.lastIndexOf('-') + 1));
    if (number <= lastReport) {
      floor.fault(member + " got the report " + id + " after number " + lastReport);
    }
    lastReport = Math.max(lastReport, number);
  }

  private void filled(Execution report, @Nullable TrackedOrder ticket) {
    if (ticket == null) {
      if (report.id().equals(MemberConnection.QUOTE_ID)) {
        floor.count(RuleFamily.QUOTE);
      }
      return;
    }
    if (ticket.legs.isEmpty()) {
      floor.count(RuleFamily.TRADE);
    }
    if (ticket.fillShows != null) {
      floor.count(ticket.fillShows);
    }
  }

  /** The first price that a drilling order shows is no step yet. */
  private void repriced(Execution report, @Nullable TrackedOrder ticket) {
    if (ticket == null || !ticket.drills || report.price() == NONE) {
      return;
    }
    if (ticket.displayed != NONE && ticket.side.isThrough(report.price(), ticket.displayed)) {
      floor.count(RuleFamily.DRILL_STEP);
    }
    ticket.displayed = report.price();
  }

  private void cancelled(String text, @Nullable TrackedOrder ticket) {
    if (gives(text, Reason.USER)) {
      floor.count(RuleFamily.CANCEL);
    } else if (gives(text, Reason.IOC) || gives(text, Reason.FOK)) {
      floor.count(RuleFamily.IMMEDIATE);
    } else if (gives(text, Reason.DRILL_THROUGH) && ticket != null && !ticket.legs.isEmpty()) {
      floor.count(RuleFamily.COMPLEX_DRILL);
    }
  }

  private static boolean gives(String text, Reason reason) {
    return text.startsWith(reason.toString());
  }
}
