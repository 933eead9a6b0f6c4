package io.strikebook.simulator;

import java.util.Locale;

/** What the simulator checks beyond the audit, because no journal shows it. */
enum Invariant {
  /** Nothing is sent, answered or published before it is stored. */
  STORED_FIRST,
  /** An instruction that is sent again is entered once. */
  ENTERED_ONCE,
  /** A FIX member gets each report once and in order, and no sequence number twice. */
  FIX_SEQUENCE,

  /**
   * A drop-copy login has each execution report of its members, once and in order, and no other.
   */
  DROP_COPY,

  /** An entity recovers to the state that it had, from a snapshot or from its rows alone. */
  RECOVERY,
  /** A machine with a timer or an untaken message is one that the journal names for waking. */
  WOKEN,
  /** No machine or FIX session throws. */
  NO_EXCEPTION,
  /** A simple order that waits for a hold runs before the next. */
  NO_STARVATION,
  /** Once the faults are over, every request is answered and the venue comes to rest. */
  PROGRESS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
