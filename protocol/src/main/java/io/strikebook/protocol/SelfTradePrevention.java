package io.strikebook.protocol;

/**
 * Rule B10: an order's instruction never to trade with another order of its firm that has one too.
 *
 * @param action what is cancelled when this order is the incoming one
 * @param group orders of one firm in different groups may trade; empty for no group
 */
public record SelfTradePrevention(Action action, String group) {
  /** The most characters in a group's name. */
  public static final int MAX_GROUP_LENGTH = 16;

  /** What is cancelled in place of the trade. */
  public enum Action {
    /** The incoming order. */
    NEWEST,
    /** The resting order. */
    OLDEST,
    /** Both orders. */
    BOTH,
    /** The smaller order, or both if they are equal. */
    SMALLEST,
    /** The smaller order, and as much of the larger. */
    DECREMENT
  }

  /** The instruction with no group. */
  public static SelfTradePrevention of(Action action) {
    return new SelfTradePrevention(action, "");
  }
}
