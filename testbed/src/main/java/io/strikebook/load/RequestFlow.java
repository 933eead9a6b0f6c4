package io.strikebook.load;

import io.strikebook.member.GatewayProtocol;
import java.util.Locale;

/** What plain members send. Each action is one request, with one answer. */
interface RequestFlow {
  /** The flows that {@code --flow} names. */
  enum Kind {
    ORDERS,
    CANCELS,
    QUOTES,
    SPREADS,
    MEMBERS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  void write(RequestBuffer request);

  /**
   * How many requests a member leaves unanswered at most. It is above the member's credit, so that
   * it is the venue that slows a member.
   */
  default int window() {
    return GatewayProtocol.CREDIT + GatewayProtocol.CREDIT / 2;
  }
}
