package io.strikebook.fix.session;

import io.strikebook.fix.codec.FixFields;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The member's sequence numbers: the next one expected, and the messages that came after a gap. */
final class InboundSequence {
  /** How many messages are kept behind a gap. Later ones must come again with the resend. */
  static final int MAX_AHEAD = 256;

  private final NavigableMap<Integer, FixFields> ahead = new TreeMap<>();
  private int expected;

  /** The highest number that the resend which has been asked for must reach. */
  private int gapEnd;

  InboundSequence(int expected) {
    this.expected = expected;
  }

  int expected() {
    return expected;
  }

  boolean hasGap() {
    return expected <= gapEnd;
  }

  void advanceTo(int next) {
    expected = next;
  }

  /** Keeps a message whose number is too high, if there is room. */
  void keep(int sequence, FixFields message) {
    gapEnd = Math.max(gapEnd, sequence);
    if (ahead.size() < MAX_AHEAD) {
      ahead.putIfAbsent(sequence, message);
    }
  }

  /** Takes the kept message whose turn has come, if there is one. */
  @Nullable FixFields takeNext() {
    if (ahead.isEmpty()) {
      return null;
    }
    ahead.headMap(expected).clear();
    return ahead.remove(expected);
  }

  void reset() {
    ahead.clear();
    expected = 1;
    gapEnd = 0;
  }
}
