package io.strikebook.fix.session;

/** The time of the session's latest poll, which all its parts share. */
final class SessionTime {
  /** For time-outs: it counts from any origin, and never jumps. */
  long elapsedMillis;

  /** For messages: the time of day. */
  long epochMillis;
}
