package io.strikebook.fix.application;

import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.Tag;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Reason;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads for whom an order is entered. Tag 47 names one capacity. FIX's own tags are coarser, so
 * each of them narrows the choice, and the order gets the first capacity that fits them all.
 */
final class CapacityReader {
  private static final int[] TAGS = {
    Tag.CAPACITY, Tag.CUSTOMER_OR_FIRM, Tag.ORDER_CAPACITY, Tag.ORDER_RESTRICTIONS
  };

  /** The capacities' letters, in the order of choice. */
  private static final String ANY = "CUFBMNJ";

  private CapacityReader() {}

  /** None if no tag says anything of it. */
  static @Nullable Capacity read(FixFields fields, ValueReader values) {
    String fitting = ANY;
    int decidedBy = 0;
    for (int tag : TAGS) {
      String value = fields.optional(tag);
      String allowed = value.isEmpty() ? ANY : allowedBy(tag, value, values);
      if (allowed.equals(ANY)) {
        continue;
      }
      String both = decidedBy == 0 ? allowed : common(fitting, allowed);
      if (both.isEmpty()) {
        values.refuse(
            Reason.INVALID,
            "tag "
                + tag
                + " is '"
                + value
                + "', which conflicts with the capacity in tag "
                + decidedBy);
      } else {
        fitting = both;
        decidedBy = decidedBy == 0 ? tag : decidedBy;
      }
    }
    return decidedBy == 0 ? null : Capacity.parse(fitting.substring(0, 1));
  }

  private static String allowedBy(int tag, String value, ValueReader values) {
    return switch (tag) {
      case Tag.CAPACITY -> {
        String letter = value.toUpperCase(Locale.ROOT);
        yield letter.length() == 1 && ANY.contains(letter)
            ? letter
            : values.bad(tag, value, "a capacity: C, U, F, B, M, N or J", ANY);
      }
      case Tag.CUSTOMER_OR_FIRM ->
          switch (value) {
            case "0" -> "CU";
            case "1" -> "FBMNJ";
            default ->
                values.bad(
                    tag,
                    value,
                    "0 for a customer or 1 for a firm; tag 47 has the other capacities",
                    ANY);
          };
      case Tag.ORDER_CAPACITY ->
          switch (value) {
            case "A" -> "CUBMNJ";
            case "I" -> "CU";
            case "G", "P", "R" -> "FBMNJ";
            case "W" -> "BMNJ";
            default -> values.bad(tag, value, "A, G, I, P, R or W", ANY);
          };
      default -> value.contains("4") ? "N" : value.contains("5") ? "MN" : ANY;
    };
  }

  private static String common(String letters, String others) {
    StringBuilder both = new StringBuilder();
    letters.chars().filter(letter -> others.indexOf(letter) >= 0).forEach(both::appendCodePoint);
    return both.toString();
  }
}
