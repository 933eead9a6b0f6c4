package io.strikebook.marketdata;

import io.strikebook.machine.Address;
import io.strikebook.machine.Notice;
import java.util.List;

/** What taps and watchlists tell each other. */
public sealed interface MarketNotice extends Notice {
  /** Some node watches machines of these kinds, and will for the next few seconds. */
  record Listening(List<Address.Kind> kinds) implements MarketNotice {}

  /** These machines have committed since they were last named. */
  record Changed(List<Address> machines) implements MarketNotice {}
}
