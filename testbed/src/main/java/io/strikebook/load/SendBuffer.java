package io.strikebook.load;

import static com.paritytrading.philadelphia.fix44.FIX44Tags.MsgSeqNum;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.OrigSendingTime;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.PossDupFlag;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.SenderCompID;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.SendingTime;
import static com.paritytrading.philadelphia.fix44.FIX44Tags.TargetCompID;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXValue;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Gives one member's messages their header and checksum, and gathers them for one write. */
final class SendBuffer {
  /** Where the bytes go. */
  interface Sink {
    /** Writes what can be written at once, and says whether that was all. */
    boolean write(ByteBuffer bytes) throws IOException;
  }

  /** The limit on a message's own fields. A mass quote of 100 series takes about 7 KiB. */
  static final int MOST_MESSAGE_BYTES = 16 * 1_024;

  private static final int MOST_HEADER_BYTES = 512;
  private static final byte SOH = 1;
  private static final byte[] BEGINNING = "8=FIX.4.4\u00019=".getBytes(US_ASCII);
  private static final byte[] CHECKSUM = "10=".getBytes(US_ASCII);

  private final ByteBuffer bytes = ByteBuffer.allocate(4 * MOST_MESSAGE_BYTES);
  private final ByteBuffer headerBytes = ByteBuffer.allocate(MOST_HEADER_BYTES);
  private final FIXMessage header = new FIXMessage(6, MOST_HEADER_BYTES / 2);
  private final FIXValue number = new FIXValue(12);
  private final FixClock clock = new FixClock();
  private final String member;

  SendBuffer(String member) {
    this.member = member;
  }

  /** Whether any message would fit. */
  boolean hasRoom() {
    return bytes.remaining() > MOST_MESSAGE_BYTES + 2 * MOST_HEADER_BYTES;
  }

  /** Adds the message whose fields, with the type first, are so many bytes from an offset. */
  void add(byte[] fields, int offset, int length, int sequence, boolean possibleDuplicate) {
    encodeHeader(sequence, possibleDuplicate);
    int typeLength = 1;
    while (fields[offset + typeLength - 1] != SOH) {
      typeLength++;
    }
    int start = bytes.position();
    number.setInt(headerBytes.position() + length);
    number.put(bytes.put(BEGINNING));
    bytes.put(fields, offset, typeLength);
    bytes.put(headerBytes.array(), 0, headerBytes.position());
    bytes.put(fields, offset + typeLength, length - typeLength);
    number.setCheckSum(sum(bytes.array(), start, bytes.position()));
    number.put(bytes.put(CHECKSUM));
  }

  /** Writes what the sink takes at once, and says whether that was all. */
  boolean writeTo(Sink sink) throws IOException {
    try {
      return sink.write(bytes.flip());
    } finally {
      bytes.compact();
    }
  }

  void clear() {
    bytes.clear();
  }

  private void encodeHeader(int sequence, boolean possibleDuplicate) {
    FIXValue now = clock.now();
    header.reset();
    header.addField(SenderCompID).setString(member);
    header.addField(TargetCompID).setString("STRIKEBOOK");
    header.addField(MsgSeqNum).setInt(sequence);
    header.addField(SendingTime).set(now);
    if (possibleDuplicate) {
      header.addField(PossDupFlag).setBoolean(true);
      header.addField(OrigSendingTime).set(now);
    }
    header.put(headerBytes.clear());
  }

  private static int sum(byte[] bytes, int start, int end) {
    int sum = 0;
    for (int i = start; i < end; i++) {
      sum += bytes[i];
    }
    return sum;
  }
}
