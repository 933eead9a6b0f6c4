package io.strikebook.session;

/** Which session is running. */
public enum TradingSession {
  CLOSED,
  GLOBAL,
  REGULAR
}
