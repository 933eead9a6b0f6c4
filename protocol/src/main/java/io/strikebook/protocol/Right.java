package io.strikebook.protocol;

/** Call or put. */
public enum Right {
  CALL,
  PUT
}
