package io.strikebook.session;

import io.strikebook.machine.Message;
import io.strikebook.settings.ClassSettings;
import org.jspecify.annotations.Nullable;

/** What the venue, its classes and their books say to each other about sessions and listings. */
public sealed interface SessionMessage extends Message {
  /**
   * From the venue to a class: its trading day as it now stands, and maybe a command.
   *
   * @param stockHalted whether the venue has halted the class's stock (rule O7)
   */
  record Change(
      long number, TradingDay day, VenueCommand.@Nullable ForClass command, boolean stockHalted)
      implements SessionMessage {
    @Override
    public int maxBytes() {
      return 64 + (command == null ? 0 : command.maxBytes());
    }
  }

  /** From a class to the venue: every machine of the class has stored the change. */
  record Confirm(long number) implements SessionMessage {}

  /** From a strategy that is not yet known to its class, which answers with a directive. */
  record Register() implements SessionMessage {}

  /**
   * From a class to a series, a strategy or its stock.
   *
   * @param change the number to acknowledge, or 0 in answer to {@link Register}
   * @param settings none if they have not changed
   * @param forceOpen whether the operator forces the series open (rule O6)
   */
  record Directive(
      long change, TradingStatus status, @Nullable ClassSettings settings, boolean forceOpen)
      implements SessionMessage {
    public Directive(long change, TradingStatus status, @Nullable ClassSettings settings) {
      this(change, status, settings, false);
    }

    @Override
    public int maxBytes() {
      return 64 + (settings == null ? 0 : ClassSettings.MAX_BYTES);
    }
  }

  /** Rule O6, from a series to its class: why it keeps queuing; no reason once it does not. */
  record Shut(@Nullable ShutReason reason) implements SessionMessage {}

  /** Rule P6, from a stock's coordinator to a class: a limit state has started or ended. */
  record LimitState(boolean on) implements SessionMessage {}

  /** From a class to its stock's coordinator: all its books have stored the limit state. */
  record LimitStateConfirm() implements SessionMessage {}

  /** The answer to a directive. A machine that has {@code retired} wants no more of them. */
  record Acknowledge(long change, boolean retired) implements SessionMessage {}
}
