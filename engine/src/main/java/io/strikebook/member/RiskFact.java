package io.strikebook.member;

import io.strikebook.machine.Fact;
import io.strikebook.order.Refusal;
import io.strikebook.protocol.Reason;
import java.util.List;

/** What a member's machine stores of its risk controls. A member without any stores none. */
public sealed interface RiskFact extends Fact {
  /** Rule R1: the limits that the configuration gives the member, and those that it has set. */
  record LimitsChanged(List<RiskLimit> configured, List<RiskLimit> own) implements RiskFact {}

  /**
   * Rule R1: a fill that counts against a limit. It is stored with the fill's report.
   *
   * @param value in ten-thousandths of a dollar
   * @param percent in ten-thousandths of a percent
   */
  record FillCounted(
      long timeMillis, String root, String underlying, long contracts, long value, long percent)
      implements RiskFact {
    public long amount(RiskLimit.Measure measure) {
      return switch (measure) {
        case CONTRACTS -> contracts;
        case VALUE -> value;
        case FILLS -> 1;
        case PERCENT -> percent;
      };
    }
  }

  /**
   * Rules R2 and R3: new orders and quotes in a scope are refused until a reset.
   *
   * @param scope an underlying or a root; empty for all
   * @param byOperator whether only the operator's reset lifts it
   * @param cause in words, with the figures
   */
  record Lockout(String scope, boolean byOperator, String cause) implements RiskFact {
    Refusal refusal() {
      return new Refusal(
          Reason.RISK,
          "R2",
          "locked out of %s until %s reset, because %s"
              .formatted(
                  scope.isEmpty() ? "all trading" : scope,
                  byOperator ? "the operator's" : "a",
                  cause));
    }
  }

  /** Rule R2: the counters of one scope start again, and its lockouts end. */
  record ScopeReset(String scope, boolean byOperator) implements RiskFact {}

  /** In a snapshot: what one limit has counted, and when. */
  record CounterRestored(RiskLimit key, List<Long> timesMillis, List<Long> amounts)
      implements RiskFact {}
}
