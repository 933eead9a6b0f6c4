package io.strikebook.http.access;

/** What a token is for. Every role may read market data. */
public enum Role {
  /** Trades, and sees its own orders. */
  MEMBER,
  /** Posts what other markets do. */
  FEED,
  /** Lists, halts and runs sessions. */
  OPERATOR
}
