package io.strikebook.audit;

import java.util.Locale;

/** What an audit checks. {@code docs/checking.md} says what each covers. */
public enum Check {
  STREAMS,
  QUANTITY,
  REPORTS,
  LIMIT,
  DRILL_THROUGH,
  AWAY_QUOTE,
  COMPLEX_WHOLE,
  LEG_MARKET,
  STOCK_LIMITS,
  HOLDS,
  WATCHES,
  AUCTIONS,
  INSTRUCTIONS,
  RISK,
  UNDERLYING,
  LEDGERS;

  /** The name in reports, such as {@code drill-through}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
