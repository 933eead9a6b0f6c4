package io.strikebook.session;

import java.util.Locale;

/** Rule O2: what is wrong with the composite market of a series that keeps queuing. */
public enum ShutReason {
  NO_OFFER,
  CROSSED,
  TOO_WIDE;

  /** As {@code status} prints it, such as {@code too-wide}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
