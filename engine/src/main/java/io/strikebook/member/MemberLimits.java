package io.strikebook.member;

import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.SelfTradePrevention;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one member may do.
 *
 * @param largestOrder in contracts or units; it also caps a side of a quote
 * @param mostNewStrategies how many different strategies it may name in one trading day
 * @param selfTrade rule B10: marks each order, response and quote that has no instruction of its
 *     own
 * @param riskLimits rule R1: those that the member cannot change
 * @param keepsUsedIds whether an id stays used for the trading day once its order has finished
 */
public record MemberLimits(
    boolean cancelOnDisconnect,
    long largestOrder,
    int mostOpenOrders,
    Set<Capacity> capacities,
    int mostNewStrategies,
    @Nullable SelfTradePrevention selfTrade,
    List<RiskLimit> riskLimits,
    boolean keepsUsedIds) {
  /** No limits beyond the rulebook's, and no cancel on disconnect. */
  public static final MemberLimits UNLIMITED =
      new MemberLimits(
          false,
          Long.MAX_VALUE,
          Integer.MAX_VALUE,
          Set.of(Capacity.values()),
          Integer.MAX_VALUE,
          null,
          List.of(),
          true);

  /** As {@link #UNLIMITED}, with a memory that grows only with what is live. */
  public static final MemberLimits IN_SCENARIOS =
      new MemberLimits(
          false,
          Long.MAX_VALUE,
          Integer.MAX_VALUE,
          Set.of(Capacity.values()),
          Integer.MAX_VALUE,
          null,
          List.of(),
          false);

  /** The terms, with the member's default self-trade prevention unless they have their own. */
  Terms withDefaults(Terms terms) {
    return selfTrade == null || terms.selfTrade() != null
        ? terms
        : terms.toBuilder().selfTrade(selfTrade).build();
  }

  @Nullable Refusal size(long quantity) {
    return quantity <= largestOrder
        ? null
        : exceeded(
            "the quantity " + quantity + " is above this member's largest order, " + largestOrder);
  }

  @Nullable Refusal capacity(Capacity capacity) {
    return capacities.contains(capacity)
        ? null
        : exceeded("this member may not use the capacity " + capacity.code());
  }

  @Nullable Refusal openOrders(int count) {
    return count <= mostOpenOrders
        ? null
        : exceeded("this member may have " + mostOpenOrders + " open orders; cancel some");
  }

  @Nullable Refusal strategies(int count) {
    return count <= mostNewStrategies
        ? null
        : exceeded("this member may use " + mostNewStrategies + " new strategies in a trading day");
  }

  private static Refusal exceeded(String detail) {
    return new Refusal(Reason.MEMBER_LIMIT, "", detail);
  }
}
