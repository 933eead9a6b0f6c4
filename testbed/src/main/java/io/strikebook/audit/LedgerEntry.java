package io.strikebook.audit;

import io.strikebook.member.Report;
import io.strikebook.protocol.Price;
import org.jspecify.annotations.Nullable;

/**
 * An acceptance or a fill, as a member was told it.
 *
 * @param report its number in the member's stream
 * @param quantity of a fill; 0 for an acceptance
 * @param price of a fill; 0 for an acceptance
 */
public record LedgerEntry(long report, String clOrdId, long quantity, long price) {
  /** The entry that a report calls for, if it is an acceptance or a fill. */
  public static @Nullable LedgerEntry of(Report report) {
    if (!(report instanceof Report.Execution execution)) {
      return null;
    }
    Report.Fill fill = execution.fill();
    String id = execution.order().id();
    if (fill != null) {
      return new LedgerEntry(report.number(), id, fill.quantity(), fill.price());
    }
    return execution.event() == Report.Event.ACCEPTED
        ? new LedgerEntry(report.number(), id, 0, 0)
        : null;
  }

  public boolean isFill() {
    return quantity != 0;
  }

  @Override
  public String toString() {
    String what =
        isFill() ? "a fill of " + quantity + " at " + Price.format(price) : "the acceptance";
    return "report " + report + ", " + what + " of " + clOrdId.replaceAll("\\p{Cc}", "?");
  }
}
