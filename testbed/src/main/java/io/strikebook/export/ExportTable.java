package io.strikebook.export;

import io.strikebook.machine.Fact;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns one machine's facts into the rows of an export. */
interface ExportTable {
  DateTimeFormatter TIME = new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  /** Takes rows, whose cells are as {@link ExportFormat} describes. */
  interface Rows {
    void add(@Nullable Object... cells);
  }

  void take(long timeMillis, Fact fact);

  /** The machine's journal has ended. */
  default void finish() {}

  /** An order's name in both tables, which is also its FIX {@code OrderID}. */
  static String orderId(String member, long number) {
    return member + "-" + number;
  }

  static String time(long millis) {
    return TIME.format(Instant.ofEpochMilli(millis));
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
