package io.strikebook.fix.codec;

import static io.strikebook.protocol.Price.NONE;

import io.strikebook.protocol.Price;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Encodes outgoing messages, one after another, straight into the bytes for one write. */
public final class MessageEncoder {
  public static final String VENUE = "STRIKEBOOK";
  public static final String BEGIN_STRING = "FIX.4.4";

  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The room left for {@code 9=}, which is the right amount for most reports. */
  private static final int USUAL_LENGTH_DIGITS = 3;

  /** The standard tags, each with its equals sign. */
  private static final byte[][] TAGS =
      IntStream.range(0, 1_000).mapToObj(tag -> encode(tag + "=")).toArray(byte[][]::new);

  private final String member;
  private final int longestText;

  /** The member whose ids the present message gives. */
  private String owner;

  private byte[] bytes = new byte[1_024];
  private int size;
  private int messageStart;
  private int bodyStart;
  private long second = -1;
  private String secondText = "";

  /** Writes to this member, and cuts each Text(58) to {@code longestText} bytes. */
  public MessageEncoder(String member, int longestText) {
    this.member = member;
    this.owner = member;
    this.longestText = longestText;
  }

  /** Starts a message. More header fields may follow at once. */
  public MessageEncoder begin(String type, int sequence, long nowMillis) {
    messageStart = size;
    owner = member;
    append("8=" + BEGIN_STRING + "\u00019=000\u0001");
    bodyStart = size;
    return text(Tag.MSG_TYPE, type)
        .number(Tag.MSG_SEQ_NUM, sequence)
        .text(Tag.SENDER_COMP_ID, VENUE)
        .time(Tag.SENDING_TIME, nowMillis)
        .text(Tag.TARGET_COMP_ID, member);
  }

  /** Starts a message that takes the place of an earlier one with the same number. */
  public MessageEncoder beginDuplicate(
      String type, int sequence, long nowMillis, long originalMillis) {
    return begin(type, sequence, nowMillis)
        .code(Tag.POSS_DUP_FLAG, 'Y')
        .time(Tag.ORIG_SENDING_TIME, originalMillis);
  }

  /** Says in the header that this message is another member's, whose ids it then gives. */
  public MessageEncoder onBehalfOf(String other) {
    owner = other;
    return text(Tag.ON_BEHALF_OF_COMP_ID, other);
  }

  /** Writes a field unless the text is empty. What could end the field early becomes {@code ?}. */
  public MessageEncoder text(int tag, String value) {
    if (value.isEmpty()) {
      return this;
    }
    tag(tag);
    int length = tag == Tag.TEXT ? Math.min(value.length(), longestText) : value.length();
    reserve(length);
    for (int i = 0; i < length; i++) {
      char character = value.charAt(i);
      bytes[size++] = (byte) (character < ' ' || character > 0xFF ? '?' : character);
    }
    return put(FixFields.SOH);
  }

  public MessageEncoder code(int tag, char value) {
    return tag(tag).put(value).put(FixFields.SOH);
  }

  public MessageEncoder number(int tag, long value) {
    return tag(tag).signed(value).put(FixFields.SOH);
  }

  /** Writes one of the venue's ids, such as {@code FIRM1-17}. */
  public MessageEncoder id(int tag, long number) {
    tag(tag).append(owner).put('-');
    return (number < 0 ? put('Q') : this).digits(Math.abs(number), 1).put(FixFields.SOH);
  }

  /** Writes a field unless the price is {@code NONE}. */
  public MessageEncoder price(int tag, long price) {
    if (price == NONE) {
      return this;
    }
    long fraction = Math.abs(price) % Price.DOLLAR;
    boolean cents = fraction % Price.CENT == 0;
    tag(tag);
    (price < 0 ? put('-') : this).digits(Math.abs(price) / Price.DOLLAR, 1).put('.');
    return digits(cents ? fraction / Price.CENT : fraction, cents ? 2 : 4).put(FixFields.SOH);
  }

  public MessageEncoder date(int tag, @Nullable LocalDate date) {
    return date == null
        ? this
        : number(
            tag, 10_000L * date.getYear() + 100L * date.getMonthValue() + date.getDayOfMonth());
  }

  public MessageEncoder time(int tag, long millis) {
    if (millis / 1_000 != second) {
      second = millis / 1_000;
      secondText = SECONDS.format(Instant.ofEpochSecond(second));
    }
    return tag(tag).append(secondText).digits(millis % 1_000, 3).put(FixFields.SOH);
  }

  /** Ends the message with its length and checksum. */
  public void end() {
    int length = size - bodyStart;
    int extra = width(length) - USUAL_LENGTH_DIGITS;
    if (extra != 0) {
      reserve(Math.abs(extra));
      System.arraycopy(bytes, bodyStart - 1, bytes, bodyStart - 1 + extra, length + 1);
    }
    int end = size + extra;
    size = bodyStart - 1 - USUAL_LENGTH_DIGITS;
    digits(length, 1);
    size = end;
    int sum = 0;
    for (int i = messageStart; i < size; i++) {
      sum += bytes[i];
    }
    append("10=").digits(sum & 0xFF, 3).put(FixFields.SOH);
  }

  private MessageEncoder append(String encoded) {
    return append(encode(encoded));
  }

  private static byte[] encode(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private MessageEncoder append(byte[] added) {
    reserve(added.length);
    System.arraycopy(added, 0, bytes, size, added.length);
    size += added.length;
    return this;
  }

  public int size() {
    return size;
  }

  /** Hands over the messages so far. Their bytes stay valid until the next message is begun. */
  public ByteBuffer take() {
    ByteBuffer taken = ByteBuffer.wrap(bytes, 0, size);
    size = 0;
    return taken;
  }

  private MessageEncoder tag(int tag) {
    return tag < TAGS.length ? append(TAGS[tag]) : digits(tag, 1).put('=');
  }

  private MessageEncoder signed(long value) {
    return (value < 0 ? put('-') : this).digits(Math.abs(value), 1);
  }

  private MessageEncoder digits(long value, int least) {
    int width = Math.max(least, width(value));
    reserve(width);
    size += width;
    long rest = value;
    for (int at = size - 1; at >= size - width; at--, rest /= 10) {
      bytes[at] = (byte) ('0' + rest % 10);
    }
    return this;
  }

  private static int width(long value) {
    int width = 1;
    for (long limit = 10; value >= limit && width < 19; limit *= 10) {
      width++;
    }
    return width;
  }

  private MessageEncoder put(char character) {
    reserve(1);
    bytes[size++] = (byte) character;
    return this;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
