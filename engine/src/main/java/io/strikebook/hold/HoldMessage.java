package io.strikebook.hold;

import io.strikebook.machine.Message;
import io.strikebook.order.OrderRef;
import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import org.jspecify.annotations.Nullable;

/**
 * Between a strategy and its legs. These are always consumed, so that none waits behind another.
 */
public interface HoldMessage extends Message {
  /** Asks for a hold. */
  record Acquire() implements HoldMessage {}

  /** Rule C6: a held series is to trade with a complex order, at its best price, which this is. */
  record LegTrade(OrderRef order, Side side, long quantity, long price) implements HoldMessage {}

  /** Asks a held series to grant again: after it has traded, or with the answer to a check. */
  record Refresh(@Nullable SelfTradeCheck check, @Nullable Survey survey) implements HoldMessage {}

  /** Rule B14: asks for a deep grant, for a complex order that would trade on this side. */
  record Survey(Side side, String firm, @Nullable SelfTradePrevention prevention) {}

  /** Rule B10: would this trade fill an order that the complex order must not trade with? */
  record SelfTradeCheck(LegTrade trade, String firm, SelfTradePrevention prevention) {}

  /**
   * Ends a hold. It also clears the display that the grant showed as parked.
   *
   * @param watch whether the leg is to send a hint after its next change
   * @param auction the id of the strategy's running auction, if any
   * @param lockstep whether the leg, after a hint, must wait for the next release; an auction with
   *     a stock leg must see every change (rule A3, ending g)
   */
  record Release(boolean watch, @Nullable String auction, boolean lockstep)
      implements HoldMessage {}

  /**
   * From a watched leg: it has changed, or has parked a display. It is never grounds for a trade.
   */
  record Hint() implements HoldMessage {}
}
