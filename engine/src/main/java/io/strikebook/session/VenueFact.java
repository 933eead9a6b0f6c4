package io.strikebook.session;

import io.strikebook.machine.Fact;
import org.jspecify.annotations.Nullable;

/** What happens in the venue machine. */
public sealed interface VenueFact extends Fact {
  /** The calendar has moved, by the change with this number. */
  record DayChanged(long number, TradingDay day) implements VenueFact {}

  /** The schedule, if any, and when it next moves the calendar. */
  record Scheduled(@Nullable Schedule schedule, long nextMillis) implements VenueFact {}

  /** A change has gone to a class. */
  record Issued(long number, String root) implements VenueFact {}

  /** A class has confirmed all its changes up to this one. */
  record Confirmed(long number, String root) implements VenueFact {}
}
