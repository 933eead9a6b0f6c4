package io.strikebook.complex;

import io.strikebook.auction.Auction;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.Reason;
import io.strikebook.session.SessionMessage;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a strategy's work under a hold. If legging uses up what the grants tell, the tasks
 * that are left are stored until the legs have granted again.
 */
public sealed interface StrategyTask {
  /** Rule C13: the strategy opens or stops with its legs. */
  record FollowLegs() implements StrategyTask {}

  /** Rule A3: the auction is judged against what has happened in the legs. */
  record Judge() implements StrategyTask {}

  /** The timer that is due first fires. */
  record Timer() implements StrategyTask {}

  /** Rule C7: what follows each input or step, once the elections that it causes are done. */
  record Evaluate() implements StrategyTask {}

  /** Rule C7: one more round of {@link Evaluate}. */
  record EvaluateAgain() implements StrategyTask {}

  /** Rules C13, C14 and S3: an order that has waited enters. */
  record Enter(OrderRef ref) implements StrategyTask {}

  /** Rule S3: an at-the-close order enters, with the side of the SNBBO that it shares. */
  record EnterAtClose(OrderRef ref, long reference) implements StrategyTask {}

  /**
   * Rule C7: an incoming order trades at its next price.
   *
   * @param ended the COA whose responses it meets, if any
   * @param responseBound the best price at which those count (rule A1), or {@code NONE}
   */
  record Trade(OrderRef ref, long drillPrice, @Nullable Auction ended, long responseBound)
      implements StrategyTask {}

  /** Rule B14: an IOC is judged by its minimum, once the legs are surveyed if it would leg. */
  record CheckMinimum(OrderRef ref, long drillPrice, boolean surveyed) implements StrategyTask {}

  /** Rule C6: an order legs as many units as the legs' best prices allow. */
  record TakeLegs(OrderRef ref) implements StrategyTask {}

  /** Rule C9: an order has traded what it can; the price and buffer may be {@code NONE}. */
  record Rest(OrderRef ref, long drillPrice, long buffer) implements StrategyTask {}

  /** Rules C11 and C8: a resting order moves. */
  record Move(OrderRef ref) implements StrategyTask {}

  /** Rule A3: an order shows, now that the auction that it ended has traded. */
  record Show(OrderRef ref) implements StrategyTask {}

  /** Rule A3: the auction ends. */
  record EndAuction(Reason reason) implements StrategyTask {}

  /** Rule A1: the responses that are left are cancelled. */
  record CancelResponses() implements StrategyTask {}

  /** Rule O1: the class's word takes effect. */
  record Follow(SessionMessage.Directive directive) implements StrategyTask {}
}
