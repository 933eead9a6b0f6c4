package io.strikebook.book;

/** Where a live order is. */
public enum OrderLocation {
  /** On its way in, or in an auction. */
  NOWHERE,
  /** Displayed. */
  BOOK,
  /** Waiting for an opening (rule O1). */
  QUEUE,
  /** Waiting to be elected (rule S1). */
  STOP,
  /** Waiting for the last three minutes (rule S3). */
  CLOSE,
  /** A hidden response to the running auction (rule A1). */
  RESPONSE
}
