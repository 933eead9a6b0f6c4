package io.strikebook.participants;

/** A family of rules. It is counted when the venue has shown its effect, not when it is tried. */
public enum RuleFamily {
  TRADE("B3 fills of simple orders"),
  REPLACE("B7 replaces"),
  CANCEL("B7 cancels"),
  QUOTE("B8 fills of quotes"),
  IMMEDIATE("B9 IOC and FOK remainders"),
  SELF_TRADE("B10 self-trades prevented"),
  POST_ONLY("B11 post-only orders held back"),
  PRICE_ADJUST("B12 orders cancelled instead of held back"),
  SWEEP("B13 fills of sweeps"),
  MIN_QUANTITY("B14 minimums not met"),
  FAT_FINGER("P1 fat-finger refusals"),
  LIMIT_STATE("P6 market orders refused in a limit state (cboe-2025)"),
  QUOTE_FAT_FINGER("P7 quotes refused as fat fingers (cboe-2025)"),
  DRILL_STEP("D3 drill-through steps"),
  WIDE_MARKET("W2 orders that start at a benchmark (cboe-2025)"),
  ELECTION("S1 fills of elected stops"),
  OPENING("O4 fills at a reopening"),
  FORCED_OPENING("O6 fills at a forced opening (cboe-2025)"),
  COMPLEX_TRADE("C5 fills between complex orders"),
  LEGGING("C6 fills by legging"),
  COMPLEX_DRILL("C10 complex orders cancelled in drill-through"),
  LATE_REFERENCE("C14 complex orders that got a late reference"),
  STOCK_LIMITS("K1 refusals by the bands or the price test"),
  STOCK_LEG("K3 fills of stock legs"),
  QCC("K4 fills of QCCs"),
  RESPONSE("A1 fills of responses"),
  AIM_PERIOD("A3 C-AIMs that ran their period"),
  AIM_COMPLEX_ORDER("A3 C-AIMs ended by a complex order"),
  AIM_LEG_ORDER("A3 C-AIMs ended by a leg order"),
  AIM_STOCK_LIMITS("A3 C-AIMs ended by the stock's limits"),
  COA("A5 COAs"),
  SURPLUS_RESPONSE("A6 repeated responses that counted for nothing"),
  RISK_TRIP("R2 risk limits tripped"),
  KILL_SWITCH("R3 lockouts by a kill switch");

  private final String label;

  RuleFamily(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
