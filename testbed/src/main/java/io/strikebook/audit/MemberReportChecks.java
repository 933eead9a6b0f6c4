package io.strikebook.audit;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Message;
import io.strikebook.member.Report;
import io.strikebook.order.OrderEvent;
import io.strikebook.protocol.Leg;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A member's reports are numbered without gaps or repeats. Each fill and acceptance that it takes
 * from a book becomes one report in the same row, and nothing else becomes one.
 */
final class MemberReportChecks implements StepChecker {
  /**
   * What a report must say.
   *
   * @param order its number, or 0 for a side of a quote
   * @param instrument of a leg's fill; else empty
   */
  private record Summary(
      Report.Event event, long order, long trade, String instrument, long quantity, long price) {}

  private final Map<Address, Long> lastReports = new HashMap<>();

  @Override
  public void beginStep(AuditedStep auditedStep) {
    if (!auditedStep.isIn(Address.Kind.MEMBER)) {
      return;
    }
    Map<Summary, Integer> due = new LinkedHashMap<>();
    for (AuditedStep.Input input : auditedStep.inputs()) {
      summaries(input.message()).forEach(summary -> due.merge(summary, 1, Integer::sum));
    }
    for (Fact fact : auditedStep.step().facts()) {
      if (fact instanceof Report report) {
        number(auditedStep, report);
        Summary summary = report instanceof Report.Execution execution ? summary(execution) : null;
        if (summary != null) {
          due.merge(summary, -1, Integer::sum);
        }
      }
    }
    due.forEach(
        (summary, times) -> {
          if (times != 0) {
            String fault = times > 0 ? "does not report " : "reports more than its book said of ";
            auditedStep.fail(Check.REPORTS, fault + summary);
          }
        });
  }

  private void number(AuditedStep auditedStep, Report report) {
    long last =
        Objects.requireNonNullElse(lastReports.put(auditedStep.machine(), report.number()), 0L);
    if (report.number() != last + 1) {
      auditedStep.fail(Check.STREAMS, "report " + report.number() + " follows report " + last);
    }
  }

  private static List<Summary> summaries(Message message) {
    List<Summary> summaries = new ArrayList<>();
    if (message instanceof OrderEvent.Accepted accepted) {
      summaries.add(new Summary(Report.Event.ACCEPTED, accepted.ref().number(), 0, "", 0, 0));
    } else if (message instanceof OrderEvent.Filled fill) {
      long order = Math.max(0, fill.ref().number());
      summaries.add(
          new Summary(Report.Event.FILLED, order, fill.trade(), "", fill.quantity(), fill.price()));
      for (OrderEvent.LegFill leg : fill.legs()) {
        summaries.add(
            new Summary(
                Report.Event.LEG_FILLED,
                order,
                fill.trade(),
                leg.instrument(),
                leg.quantity(),
                leg.price()));
      }
    }
    return summaries;
  }

  private static @Nullable Summary summary(Report.Execution report) {
    long order = Math.max(0, report.order().number());
    Report.Fill fill = report.fill();
    if (fill == null) {
      return report.event() == Report.Event.ACCEPTED
          ? new Summary(report.event(), order, 0, "", 0, 0)
          : null;
    }
    List<Leg> legs = report.order().product().legs();
    String instrument =
        fill.leg() >= 0 && fill.leg() < legs.size() ? legs.get(fill.leg()).instrument() : "";
    return new Summary(
        report.event(), order, fill.trade(), instrument, fill.quantity(), fill.price());
  }
}
