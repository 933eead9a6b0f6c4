package io.strikebook.fix.codec;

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

  /** Values are cut to this length, which is longer than any that is valid. */
  private static final int MAX_VALUE_LENGTH = 1_024;

  private static final int MAX_TAG_DIGITS = 9;

  private final String text;

  /** For each field: its tag, its value's start, and its value's end. */
  private final int[] table;

  private final int from;
  private final int to;

  private FixFields(String text, int[] table, int from, int to) {
    this.text = text;
    this.table = table;
    this.from = from;
    this.to = to;
  }

  /** Splits a framed message; none if it is garbled. */
  public static @Nullable FixFields parse(String text) {
    int[] table = new int[3 * 24];
    int size = 0;
    for (int at = 0; at < text.length(); size += 3) {
      int equals = text.indexOf('=', at);
      int tag = number(text, at, equals);
      int end = text.indexOf(SOH, equals + 1);
      if (size > 0 && isLengthOf(table[size - 3], tag)) {
        end = equals + 1 + number(text, table[size - 2], table[size - 1]);
      }
      if (tag < 0 || end <= equals || end >= text.length() || text.charAt(end) != SOH) {
        return null;
      }
      table = size == table.length ? Arrays.copyOf(table, 2 * size) : table;
      table[size] = tag;
      table[size + 1] = equals + 1;
      table[size + 2] = end;
      at = end + 1;
    }
    return size > 9 && table[6] == Tag.MSG_TYPE && table[8] > table[7]
        ? new FixFields(text, table, 0, size)
        : null;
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
      throw new FieldException(
          SessionRejectReason.TAG_SPECIFIED_WITHOUT_A_VALUE,
          "invalid: tag " + tag + " has no value",
          tag);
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
