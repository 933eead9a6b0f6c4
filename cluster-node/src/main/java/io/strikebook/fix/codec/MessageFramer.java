package io.strikebook.fix.codec;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into messages by their stated lengths, in a buffer that never outgrows one. */
public final class MessageFramer {
  /** The most bytes that {@code 9=} may state. */
  public static final int MAX_BODY_BYTES = 64 * 1024;

  /** The same before the member has logged on. */
  public static final int MAX_LOGON_BYTES = 2 * 1024;

  private static final byte[] START = "8=FIX".getBytes(StandardCharsets.US_ASCII);
  private static final int MAX_PREFIX_BYTES = 32;
  private static final int TRAILER_BYTES = "10=000|".length();
  private static final int INCOMPLETE = 0;
  private static final int GARBLED = -1;

  /** The stream cannot be read any further. The message may be shown to the member. */
  public static final class BrokenStreamException extends Exception {
    private static final long serialVersionUID = 1;

    BrokenStreamException(String cause) {
      super(cause);
    }
  }

  private byte[] buffer = new byte[MAX_LOGON_BYTES + MAX_PREFIX_BYTES + TRAILER_BYTES];
  private ByteBuffer input = ByteBuffer.wrap(buffer);
  private int maxBody = MAX_LOGON_BYTES;
  private int maxGarbage;
  private int start;

  private int garbage;
  private long garbledBytes;

  /** From now on takes messages of the full size, and passes over garbled ones, as FIX asks. */
  public void onLogon() {
    maxBody = MAX_BODY_BYTES;
    maxGarbage = 2 * MAX_BODY_BYTES;
    buffer = Arrays.copyOf(buffer, MAX_BODY_BYTES + MAX_PREFIX_BYTES + TRAILER_BYTES);
    input = ByteBuffer.wrap(buffer).position(input.position());
  }

  /** The next message that has been read whole, if there is one. */
  public @Nullable FixFields next() throws BrokenStreamException {
    for (int length = measure(); length != INCOMPLETE; length = measure()) {
      FixFields message =
          length != GARBLED && addsUp(length)
              ? FixFields.parse(new String(buffer, start, length, StandardCharsets.ISO_8859_1))
              : null;
      int taken = length == GARBLED ? 1 : length;
      start += taken;
      if (message != null) {
        garbage = 0;
        return message;
      }
      garbage += taken;
      garbledBytes += taken;
      if (garbage > maxGarbage) {
        throw new BrokenStreamException("the stream holds no well-formed FIX message");
      }
    }
    return null;
  }

  /** The buffer to put more bytes in. */
  public ByteBuffer input() {
    input.flip().position(start).compact();
    start = 0;
    return input;
  }

  public boolean hasRoom() {
    return start > 0 || input.hasRemaining();
  }

  /** How many bytes have been passed over, in all, because they made no message. */
  public long garbledBytes() {
    return garbledBytes;
  }

  /** The length of the message at the start of the buffer. */
  private int measure() throws BrokenStreamException {
    int end = input.position();
    int known = Math.min(START.length, end - start);
    if (!Arrays.equals(buffer, start, start + known, START, 0, known)) {
      return GARBLED;
    }
    int limit = Math.min(end, start + MAX_PREFIX_BYTES);
    int at = start;
    while (at < limit && buffer[at] != FixFields.SOH) {
      at++;
    }
    if (at + 2 < limit && (buffer[at + 1] != '9' || buffer[at + 2] != '=')) {
      return GARBLED;
    }
    int body = 0;
    for (at += 3; at < limit && buffer[at] >= '0' && buffer[at] <= '9'; at++) {
      body = 10 * body + buffer[at] - '0';
      if (body > maxBody) {
        throw new BrokenStreamException(
            "BodyLength(9) is above the limit of " + maxBody + " bytes");
      }
    }
    if (at >= limit) {
      return end - start < MAX_PREFIX_BYTES ? INCOMPLETE : GARBLED;
    }
    int trailer = at + 1 + body;
    if (buffer[at] == FixFields.SOH && trailer + TRAILER_BYTES > end) {
      return INCOMPLETE;
    }
    return buffer[at] == FixFields.SOH && isTrailer(trailer)
        ? trailer + TRAILER_BYTES - start
        : GARBLED;
  }

  private boolean isTrailer(int at) {
    return buffer[at - 1] == FixFields.SOH
        && buffer[at] == '1'
        && buffer[at + 1] == '0'
        && buffer[at + 2] == '='
        && buffer[at + 6] == FixFields.SOH;
  }

  private boolean addsUp(int length) {
    int trailer = start + length - TRAILER_BYTES;
    int sum = 0;
    for (int i = start; i < trailer; i++) {
      sum += buffer[i];
    }
    return (sum & 0xFF)
        == 100 * (buffer[trailer + 3] - '0')
            + 10 * (buffer[trailer + 4] - '0')
            + buffer[trailer + 5]
            - '0';
  }
}
