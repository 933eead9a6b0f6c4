package io.strikebook.protocol.fix;

/** Where the venue is in its trading day. Later releases may add to these. */
public enum SessionState {
  CLOSED,
  /** The global session is running. */
  GLOBAL,
  /** The regular session is running. */
  REGULAR,
  /** The regular session is in its last three minutes (rule S3). */
  CLOSING
}
