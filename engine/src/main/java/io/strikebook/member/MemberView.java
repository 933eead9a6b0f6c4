package io.strikebook.member;

import io.strikebook.machine.Answer;
import io.strikebook.machine.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a member's machine says when it is asked. */
public sealed interface MemberView extends Answer {
  /** Asks for a page of open orders, by rising number, after the one with this number. */
  record GetOrders(long after) implements Query {}

  /** Up to {@link #PAGE} open orders, and the number of the last report that they reflect. */
  record OpenOrders(List<OrderState> orders, boolean more, long lastReport) implements MemberView {
    public static final int PAGE = 100;
  }

  /** Asks for one order, by an id that it has had today. */
  record GetOrder(String id) implements Query {}

  /**
   * One order.
   *
   * @param order none if it is unknown, or finished so long ago that only the journal has it
   * @param report if there is no order: the number of the last report under that id, or 0
   */
  record Found(@Nullable OrderState order, long report) implements MemberView {}

  /** Asks for the risk controls. */
  record GetRisk() implements Query {}

  /** Rules R1 to R3: the limits, and up to {@link #MAX_LOCKOUTS} of the lockouts in force. */
  record Risk(List<LimitUse> limits, List<RiskFact.Lockout> lockouts) implements MemberView {
    public static final int MAX_LOCKOUTS = 500;
  }

  /** A limit, whether it comes from the configuration, and how much of it is used now. */
  record LimitUse(RiskLimit limit, boolean configured, long used) {}

  /** Asks for the reports from this number on. */
  record GetReports(long first) implements Query {}

  /**
   * A run of reports that starts at the number asked for. If it is empty although that number is no
   * higher than {@code last}, they must be read from the journal.
   */
  record Reports(List<Report> reports, long last) implements MemberView {}
}
