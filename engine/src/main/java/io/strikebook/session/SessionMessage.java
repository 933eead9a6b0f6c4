package io.strikebook.session;

import io.strikebook.machine.Message;
import io.strikebook.settings.ClassSettings;
import org.jspecify.annotations.Nullable;

/** What the venue, its classes and their books say to each other about sessions and listings. */
public sealed interface SessionMessage extends Message {
  /** From the venue to a class: the trading day as it now stands, and maybe a command. */
  record Change(long number, TradingDay day, VenueCommand.@Nullable ForClass command)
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
   */
  record Directive(long change, TradingStatus status, @Nullable ClassSettings settings)
      implements SessionMessage {
    @Override
    public int maxBytes() {
      return 64 + (settings == null ? 0 : ClassSettings.MAX_BYTES);
    }
  }

  /** The answer to a directive. A machine that has {@code retired} wants no more of them. */
  record Acknowledge(long change, boolean retired) implements SessionMessage {}
}
