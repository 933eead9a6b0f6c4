package io.strikebook.load;

import com.paritytrading.philadelphia.FIXMessage;
import java.nio.ByteBuffer;

/**
 * One member's encoded requests, kept until the venue is known to have stored them, so that they
 * can be sent again after a failover. The venue stores a member's messages in order, so an answer
 * shows that all earlier requests are stored too. The flow's window therefore bounds the size.
 */
final class MessageStore {
  /** The sequence number of a request that has never been sent. */
  static final int UNSENT = 0;

  /** An entry is a sequence number, a length, and so many bytes of fields. */
  private static final int FIELDS = 2 * Integer.BYTES;

  private ByteBuffer entries = ByteBuffer.allocate(4 * SendBuffer.MOST_MESSAGE_BYTES);

  /** Where the entry that is to be sent next begins. */
  private int next;

  private long dropped;
  private int lastDroppedSequence;
  private volatile long lastAnswered;

  /** Adds the next request. Requests are counted from 1. */
  void add(FIXMessage request) {
    if (entries.remaining() < FIELDS + SendBuffer.MOST_MESSAGE_BYTES) {
      makeRoom();
    }
    int start = entries.position();
    request.put(entries.putInt(UNSENT).putInt(0));
    entries.putInt(start + Integer.BYTES, entries.position() - start - FIELDS);
  }

  /** Notes an answer. One thread may call this while another uses the rest. */
  void answered(long request) {
    if (request > lastAnswered) {
      lastAnswered = request;
    }
  }

  boolean hasNext() {
    return next < entries.position();
  }

  /** The number under which the next request was sent before, or {@link #UNSENT}. */
  int nextSequence() {
    return hasNext() ? entries.getInt(next) : UNSENT;
  }

  void sendNext(int sequence, SendBuffer out) {
    out.add(entries.array(), next + FIELDS, length(next), sequence, nextSequence() != UNSENT);
    entries.putInt(next, sequence);
    next += FIELDS + length(next);
  }

  /** Goes back to the first request with this number or a later one; false if that is gone. */
  boolean rewind(int sequence) {
    next = 0;
    while (nextSequence() != UNSENT && nextSequence() < sequence) {
      next += FIELDS + length(next);
    }
    return sequence > lastDroppedSequence;
  }

  private void makeRoom() {
    int kept = 0;
    for (long stored = lastAnswered; dropped < stored && kept < next; dropped++) {
      lastDroppedSequence = entries.getInt(kept);
      kept += FIELDS + length(kept);
    }
    next -= kept;
    entries.flip().position(kept);
    entries =
        entries.remaining() > entries.capacity() / 2
            ? ByteBuffer.allocate(2 * entries.capacity()).put(entries)
            : entries.compact();
  }

  private int length(int entry) {
    return entries.getInt(entry + Integer.BYTES);
  }
}
