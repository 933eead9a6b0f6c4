package io.strikebook.session;

import java.time.LocalDate;

/**
 * What a class has last told one of its series, strategies or its stock.
 *
 * @param limitState rule P6: whether the stock is in a limit state, if the edition has the rule
 */
public record TradingStatus(TradingDay day, boolean listed, boolean halted, boolean limitState) {
  /** The status of a machine that its class has told nothing. */
  public static final TradingStatus UNLISTED =
      new TradingStatus(
          new TradingDay(LocalDate.EPOCH, TradingSession.CLOSED, false), false, false, false);

  /** Whether a session is running for it. A series must still get through its opening. */
  public boolean isTrading() {
    return listed && !halted && day.session() != TradingSession.CLOSED;
  }
}
