package io.strikebook.session;

import io.strikebook.machine.Fact;
import org.jspecify.annotations.Nullable;

/** What happens in the venue machine. */
public sealed interface VenueFact extends Fact {
  /** The calendar has moved, by the change with this number. */
  record DayChanged(long number, TradingDay day) implements VenueFact {}

  /** The schedule, if any, and when it next moves the calendar. */
  record Scheduled(@Nullable Schedule schedule, long nextMillis) implements VenueFact {}

  /** Rule O7: a class's underlying, and its own closing time or 0. */
  record ClassConfigured(String root, String underlying, int closeMinute) implements VenueFact {}

  /** Rule O7: a class has reached its own close, or its last minutes, before the venue. */
  record ClassDayChanged(String root, TradingDay day) implements VenueFact {}

  /** Rule O7: a stock is halted or resumed, and all its classes with it. */
  record StockHaltChanged(String stock, boolean halted) implements VenueFact {}

  /** A change has gone to a class. */
  record Issued(long number, String root) implements VenueFact {}

  /** A class has confirmed all its changes up to this one. */
  record Confirmed(long number, String root) implements VenueFact {}
}
