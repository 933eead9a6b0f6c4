package io.strikebook.config;

import io.strikebook.member.DropCopies;
import io.strikebook.member.RiskLimit;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.SelfTradePrevention;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One member's login and limits.
 *
 * @param id one to 32 capital letters, digits, {@code -} or {@code _}
 * @param secret differs from every other secret and token
 * @param largestOrder in contracts or units
 * @param messagesPerSecond 0 for no limit
 * @param mostNewStrategies in one trading day
 * @param dailyReset when its FIX engine starts its sequence numbers again, if it does
 * @param longestText the most bytes in a FIX Text(58) that it is sent
 * @param selfTrade rule B10: the default for its orders, responses and quotes
 * @param fix42Tags which of its FIX execution reports have the tags 47 and 440
 * @param riskLimits rule R1: those that the member cannot change
 * @param dropCopyOf for a drop-copy login, the members whose reports it reads; else empty
 */
public record MemberConfig(
    String id,
    Secret secret,
    boolean cancelOnDisconnect,
    long largestOrder,
    int mostOpenOrders,
    int messagesPerSecond,
    Set<Capacity> capacities,
    int mostNewStrategies,
    @Nullable DailyReset dailyReset,
    int longestText,
    @Nullable SelfTradePrevention selfTrade,
    Fix42Tags fix42Tags,
    List<RiskLimit> riskLimits,
    Set<String> dropCopyOf) {

  /** A member with every capacity, no rate limit, and the other limits' defaults. */
  public static MemberConfig withDefaults(String id, Secret secret) {
    return new MemberConfig(
        id,
        secret,
        false,
        999_999,
        200_000,
        0,
        Set.of(Capacity.values()),
        1_000,
        null,
        Integer.MAX_VALUE,
        null,
        Fix42Tags.OFF,
        List.of(),
        Set.of());
  }

  /** Whether it only reads other members' reports. */
  public boolean isDropCopy() {
    return !dropCopyOf.isEmpty();
  }

  /** Its part in drop copies, among all these members. */
  public DropCopies dropCopies(Collection<MemberConfig> all) {
    return new DropCopies(
        isDropCopy(),
        all.stream().filter(each -> each.dropCopyOf.contains(id)).map(MemberConfig::id).toList());
  }
}
