package io.strikebook.fix.codec;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quickfix.FieldException;
import quickfix.field.SessionRejectReason;

/**
 * A received message, or one entry of a group in it, as a flat run of fields. Tags that nobody asks
 * for cost nothing and may stand anywhere. A fault in a field that is asked for throws {@link
 * FieldException}, which the session answers with a Reject.
 */
public final class FixFields {
  public static final char SOH = '\u0001';

  /** FIX leaves the tags from this one on to its users. */
  public static final int FIRST_USER_TAG = 5_000;

  /** Values are cut to this length, which is longer than any that is valid. */
  private static final int MAX_VALUE_LENGTH = 1_024;

  private static final int MAX_TAG_DIGITS = 9;

  private final String text;

  /** For each field: its tag, its value's start, and its value's end. */
  private final int[] table;

  private final int from;
  private final int to;
  private final @Nullable FieldException fault;

  private FixFields(String text, int[] table, int from, int to, @Nullable FieldException fault) {
    this.text = text;
    this.table = table;
    this.from = from;
    this.to = to;
    this.fault = fault;
  }

  private FixFields(String text, int[] table, int from, int to) {
    this(text, table, from, to, null);
  }

  /**
   * Splits a message that ends with a delimiter; none if MsgType(35) is not its third field. A
   * piece that is no field is left out, and {@link #requireWellFormed} then throws.
   */
  public static @Nullable FixFields parse(String text) {
    int[] table = new int[3 * 24];
    int size = 0;
    FieldException fault = null;
    for (int at = 0, end; at < text.length(); at = end + 1) {
      int equals = at;
      while (text.charAt(equals) != '=' && text.charAt(equals) != SOH) {
        equals++;
      }
      end = text.indexOf(SOH, equals);
      int tag = equals == end ? -1 : number(text, at, equals);
      if (tag <= 0) {
        fault = fault != null ? fault : notAField(size == 0 ? 0 : table[size - 3]);
        continue;
      }
      if (size > 0 && isLengthOf(table[size - 3], tag)) {
        int stated = equals + 1 + number(text, table[size - 2], table[size - 1]);
        if (stated > equals && stated < text.length() && text.charAt(stated) == SOH) {
          end = stated;
        } else if (fault == null) {
          fault = wrongLength(table[size - 3], tag);
        }
      }
      if (end == equals + 1 && tag < FIRST_USER_TAG && fault == null) {
        fault = noValue(tag);
      }
      table = size == table.length ? Arrays.copyOf(table, 2 * size) : table;
      table[size++] = tag;
      table[size++] = equals + 1;
      table[size++] = end;
    }
    return size > 9 && table[6] == Tag.MSG_TYPE ? new FixFields(text, table, 0, size, fault) : null;
  }

  /** Throws the first fault in the form of the message's fields, if it has one. */
  public void requireWellFormed() {
    if (fault != null) {
      throw fault;
    }
  }

  /** The number of fields. */
  public int size() {
    return (to - from) / 3;
  }

  public int tagAt(int index) {
    return table[from + 3 * index];
  }

  public String valueAt(int index) {
    return value(from + 3 * index);
  }

  /** Whether a tag's first value is this one. */
  public boolean is(int tag, String value) {
    int field = find(tag, from);
    return field >= 0
        && table[field + 2] - table[field + 1] == value.length()
        && text.startsWith(value, table[field + 1]);
  }

  /** A tag's first value as a UTC timestamp, in milliseconds since 1970, or -1. */
  public long timestampMillis(int tag) {
    int field = find(tag, from);
    return field < 0 ? -1 : timestampMillis(table[field + 1], table[field + 2]);
  }

  public String type() {
    return value(6);
  }

  public int bytes() {
    return text.length();
  }

  public boolean has(int tag) {
    return find(tag, from) >= 0;
  }

  /** The first value of a tag, whatever is wrong with it; empty if there is none. */
  public String first(int tag) {
    int field = find(tag, from);
    return field < 0 ? "" : value(field);
  }

  /** The value of a tag that may stand once; empty if there is none. */
  public String optional(int tag) {
    int field = find(tag, from);
    if (field < 0) {
      return "";
    }
    if (find(tag, field + 3) >= 0) {
      throw new FieldException(
          SessionRejectReason.TAG_APPEARS_MORE_THAN_ONCE,
          "invalid: tag " + tag + " appears more than once",
          tag);
    }
    if (table[field + 1] == table[field + 2]) {
      throw noValue(tag);
    }
    return value(field);
  }

  public String required(int tag) {
    String value = optional(tag);
    if (value.isEmpty()) {
      throw new FieldException(
          SessionRejectReason.REQUIRED_TAG_MISSING,
          "invalid: required tag " + tag + " is missing",
          tag);
    }
    return value;
  }

  /** A tag's first value as a whole number of up to nine digits, or -1. */
  public int number(int tag) {
    int field = find(tag, from);
    return field < 0 ? -1 : number(text, table[field + 1], table[field + 2]);
  }

  /** The fields before the first with this tag; all, if there is none. */
  public FixFields before(int tag) {
    int field = find(tag, from);
    return field < 0 ? this : new FixFields(text, table, from, field);
  }

  /**
   * The entries of a group, which must be as many as it says. Whichever of the member tags comes
   * first starts each entry, so tags in any one order are read whole; and since an entry's tags may
   * stand once only, no other order is misread.
   */
  public List<FixFields> group(int countTag, int... members) {
    required(countTag);
    int first = to;
    for (int tag : members) {
      int field = find(tag, find(countTag, from));
      first = field < 0 ? first : Math.min(first, field);
    }
    List<FixFields> entries =
        first == to ? List.of() : new FixFields(text, table, first, to).split(table[first]);
    if (entries.size() != number(countTag)) {
      throw new FieldException(
          SessionRejectReason.INCORRECT_NUMINGROUP_COUNT_FOR_REPEATING_GROUP,
          "invalid: tag "
              + countTag
              + " counts "
              + first(countTag)
              + " entries, but the group has "
              + entries.size(),
          countTag);
    }
    return entries;
  }

  /** The runs of fields that start with a tag. */
  public List<FixFields> split(int tag) {
    List<FixFields> runs = new ArrayList<>();
    for (int field = find(tag, from); field >= 0; ) {
      int next = find(tag, field + 3);
      runs.add(new FixFields(text, table, field, next < 0 ? to : next));
      field = next;
    }
    return runs;
  }

  private int find(int tag, int start) {
    for (int field = start; field < to; field += 3) {
      if (table[field] == tag) {
        return field;
      }
    }
    return -1;
  }

  private String value(int field) {
    return text.substring(
        table[field + 1], Math.min(table[field + 2], table[field + 1] + MAX_VALUE_LENGTH));
  }

  /** Reads {@code 20270104-15:00:00}, which may go on with a fraction of up to nine digits. */
  private long timestampMillis(int at, int end) {
    int fraction = at + "20270104-15:00:00.".length();
    if (end < fraction - 1
        || text.charAt(at + 8) != '-'
        || text.charAt(at + 11) != ':'
        || text.charAt(at + 14) != ':'
        || (end >= fraction
            && (text.charAt(fraction - 1) != '.' || number(text, fraction, end) < 0))) {
      return -1;
    }
    int date = number(text, at, at + 8);
    int second = number(text, at + 15, at + 17);
    int millis = 0;
    for (int i = fraction; i < fraction + 3; i++) {
      millis = 10 * millis + (i < end ? text.charAt(i) - '0' : 0);
    }
    try {
      long day = LocalDate.of(date / 10_000, date / 100 % 100, date % 100).toEpochDay();
      int minute =
          LocalTime.of(number(text, at + 9, at + 11), number(text, at + 12, at + 14))
              .toSecondOfDay();
      // 60 is a leap second.
      return day < 0 || second < 0 || second > 60
          ? -1
          : 1_000 * (86_400 * day + minute + second) + millis;
    } catch (DateTimeException e) {
      return -1;
    }
  }

  private static FieldException noValue(int tag) {
    return new FieldException(
        SessionRejectReason.TAG_SPECIFIED_WITHOUT_A_VALUE,
        "invalid: tag " + tag + " has no value",
        tag);
  }

  private static FieldException notAField(int tagBefore) {
    return new FieldException(
        SessionRejectReason.INVALID_TAG_NUMBER,
        "invalid: what follows tag "
            + tagBefore
            + " is not tag=value; no value may hold the delimiter",
        -1);
  }

  private static FieldException wrongLength(int lengthTag, int tag) {
    return new FieldException(
        SessionRejectReason.VALUE_IS_INCORRECT,
        "invalid: tag " + lengthTag + " is not the length of tag " + tag,
        lengthTag);
  }

  private static int number(String text, int start, int end) {
    if (end <= start || end - start > MAX_TAG_DIGITS) {
      return -1;
    }
    int number = 0;
    for (int i = start; i < end; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = 10 * number + digit;
    }
    return number;
  }

  /** Whether the first tag gives the length of the second, whose value may hold any byte. */
  private static boolean isLengthOf(int previous, int tag) {
    return switch (previous) {
      case 90, 95, 212, 348, 350, 354, 362, 364, 618, 621 -> tag == previous + 1;
      case 93 -> tag == 89;
      default -> false;
    };
  }
}
