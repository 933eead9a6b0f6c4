package io.strikebook.protocol.fix;

import java.io.IOException;
import java.util.Collection;
import quickfix.MemoryStore;

/** Keeps the last messages sent, for a node that has missed them, in bounded memory. */
final class RecentMessages extends MemoryStore {
  static final int KEPT = 1 << 17;

  private final String[] messages = new String[KEPT];

  RecentMessages() throws IOException {}

  @Override
  public boolean set(int sequence, String message) {
    messages[sequence % KEPT] = message;
    return true;
  }

  /** Throws for what is gone, because the session would gap-fill it in silence. */
  @Override
  public void get(int first, int last, Collection<String> found) throws IOException {
    if (first < getNextSenderMsgSeqNum() - KEPT) {
      throw new IOException(
          "the venue asks for message " + first + ", but only the last " + KEPT + " are kept");
    }
    for (int sequence = first; sequence <= last; sequence++) {
      found.add(messages[sequence % KEPT]);
    }
  }
}
