package io.strikebook.session;

/** Which session is running. */
public enum Session {
  CLOSED,
  GLOBAL,
  REGULAR
}
