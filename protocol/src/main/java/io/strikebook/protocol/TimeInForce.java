package io.strikebook.protocol;

/** How long an order lives (rule B9). */
public enum TimeInForce {
  /** Until the regular close. */
  DAY,
  /** Until it is cancelled or its series expires. */
  GTC,
  /** Until the regular close of a given date. */
  GTD,
  /** Trades what it can at once; the rest is cancelled. */
  IOC,
  /** Trades in full at once, or is cancelled. */
  FOK,
  /** Waits until three minutes before the regular close, then enters as a Day order (rule S3). */
  CLOSE;

  /** Whether an order never rests. */
  public boolean isImmediate() {
    return this == IOC || this == FOK;
  }
}
