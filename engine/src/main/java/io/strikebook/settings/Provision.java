package io.strikebook.settings;

/** A part of the rules that some editions have and the earlier ones lack. */
public enum Provision {
  /** Rule C1: the class takes complex orders. */
  COMPLEX_ORDERS,
  /** Rule D5: a drill-through has no last period. */
  UNLIMITED_DRILL_PERIODS,
  /** Rules P1 and C4. */
  LIMIT_ON_CLOSE_SKIPS_FAT_FINGER,
  /** Rule D2: the rest of a simple market order goes into drill-through. */
  MARKET_ORDERS_ITERATE,
  /** Rule D2: a simple order whose limit equals the drill-through price stays in drill-through. */
  EQUAL_LIMIT_STAYS,
  /** Rule D6. */
  LATER_ORDERS_JOIN,
  /** Rule D7. */
  BETTER_NBBO_RESTARTS,
  /** Rule P5: elected stops and market-on-close orders skip the width check. */
  STOPS_AND_CLOSE_SKIP_WIDTH,
  /** Rule S2: all stops elected together share a reference, not only those of one stop price. */
  ELECTED_STOPS_SHARE_REFERENCE,
  /** Rule S3: at-the-close orders that enter together share a reference. */
  CLOSE_ORDERS_SHARE_REFERENCE,
  /** Rules W1 to W4. */
  WIDE_MARKET_PROTECTION,
  /** Rule P6. */
  LIMIT_STATE_PROTECTION,
  /** Rule P7. */
  QUOTE_FAT_FINGER
}
