package io.strikebook.session;

import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.settings.ClassSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens in a class machine. */
public sealed interface ClassFact extends Fact {
  /** The class has these settings. */
  record Configured(ClassSettings settings) implements ClassFact {}

  /** The calendar has moved. */
  record DayChanged(TradingDay day) implements ClassFact {}

  /** These series are listed. */
  record Listed(List<String> symbols) implements ClassFact {}

  /** A strategy is in use. */
  record Registered(String key) implements ClassFact {}

  /** A delisted series or an empty strategy is no longer told of changes. */
  record Retired(Address machine) implements ClassFact {}

  /** A root, series or strategy is halted or resumed. */
  record HaltChanged(String name, boolean halted) implements ClassFact {}

  /** Rule O6: why a series keeps queuing; no reason once it does not. */
  record ShutChanged(String symbol, @Nullable ShutReason reason) implements ClassFact {}

  /** Rule P6: whether the stock is in a limit state, and how far the books have been told. */
  record LimitStateChanged(boolean on, Progress progress) implements ClassFact {}

  /** How far a limit state has got on its way to the books. */
  enum Progress {
    WAITING,
    SENT,
    CONFIRMED
  }

  /** A change waits for these machines, and will then go to those that come later. */
  record DirectivesSent(long change, List<Address> machines, List<Address> later)
      implements ClassFact {}

  /** A machine has acknowledged the change. */
  record Acknowledged(Address machine) implements ClassFact {}
}
