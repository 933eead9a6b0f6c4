package io.strikebook.protocol.fix;

import java.time.LocalDate;
import java.util.List;

/**
 * Hears a {@link FixClient}'s news, one call at a time and in the venue's order. A call that takes
 * long holds up the rest; it may send.
 */
public interface Listener {
  /** News of an order, or of one side of a quote. */
  void onExecution(Execution execution);

  /**
   * A cancel, replace, mass cancel, mass quote, quote cancel, mass status or {@link DataQuery} was
   * refused.
   *
   * @param id the request's; empty for a message that the venue could not read
   * @param text a {@link Reason}, then the figures
   */
  default void onRefusal(String id, String text) {}

  /** A mass cancel was taken. Each of so many orders gets an execution of its own. */
  default void onMassCancel(String id, int orders) {}

  /** A mass status has found so many open orders, and each has had a {@code STATUS} execution. */
  default void onMassStatus(String id, int orders) {}

  /**
   * Every book has answered a mass quote or a quote cancel, and at least one has taken it.
   *
   * @param refused the ids of the quotes that were refused
   * @param text why the first of them was, or empty
   */
  default void onQuotes(String id, List<String> refused, String text) {}

  /**
   * A book of {@link DataQuery#books} or {@link DataQuery#strategy}, at first and as it changes.
   */
  default void onBook(String id, BookUpdate book) {}

  /**
   * The whole answer to {@link DataQuery#series}, at first and when series are listed or expire.
   */
  default void onSeries(String id, List<String> symbols) {}

  /** The answer to {@link DataQuery#session}, at first and as it changes. */
  default void onSession(String id, LocalDate tradeDate, SessionState state) {}

  /**
   * News of the member's risk controls (rules R1 to R3).
   *
   * @param event {@code tripped}, {@code locked-out}, {@code reset}, {@code limits-set} or {@code
   *     refused}
   * @param underlying empty for all
   * @param text the cause
   */
  default void onRisk(String event, String underlying, String text) {}

  /** An auction has started; see {@link FixClient.Builder#auctionNotices}. */
  default void onAuction(AuctionInvitation auction) {}

  /** The client has logged on, at first or after losing its connection. */
  default void onLogon() {}

  /** The connection has ended. Unless it was closed, the client tries its nodes in turn. */
  default void onLogout() {}
}
