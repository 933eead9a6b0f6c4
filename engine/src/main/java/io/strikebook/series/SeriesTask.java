package io.strikebook.series;

import io.strikebook.drillthrough.DrillThrough;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.protocol.Side;

/**
 * A piece of an input that is still to be done. Most inputs run to their end at once; one that
 * meets the auction barrier is stored as the tasks that it has left.
 */
public sealed interface SeriesTask {
  /** An order enters at the NBBO of its turn: a side of a quote, or an order that was queued. */
  record Enter(OrderRef ref) implements SeriesTask {}

  /** Rule O5: an order enters with a limit of the opening collar as its reference. */
  record EnterFromOpening(OrderRef ref, long reference) implements SeriesTask {}

  /** Rule O6: a queued order enters a series that has been forced open. */
  record EnterForced(OrderRef ref) implements SeriesTask {}

  /** Rule S2: an elected stop enters. */
  record EnterElected(OrderRef ref) implements SeriesTask {}

  /** Rule S3: an at-the-close order enters. */
  record EnterAtClose(OrderRef ref) implements SeriesTask {}

  /** Rule D3: an order comes in again, after this period. */
  record NextPeriod(OrderRef ref, DrillThrough ended) implements SeriesTask {}

  /** Rule D7: the side's drill-through restarts at this price. */
  record Restart(Side side, long price) implements SeriesTask {}

  /** Rule D7: an order comes in again. */
  record Restarted(OrderRef ref) implements SeriesTask {}

  /** Rule W3: an order comes in again at a better bid. */
  record MatchBid(OrderRef ref) implements SeriesTask {}

  /** Rule B5: held-back orders that can show a better price are looked for. */
  record FreeHeldBack() implements SeriesTask {}

  /** Rule B5: a held-back order comes in again. */
  record Freed(OrderRef ref) implements SeriesTask {}

  /** Rule A3: one side of a quote is judged on receipt. */
  record JudgeQuote(OrderRequest.Quote quote, Side side) implements SeriesTask {}

  /** Rule B8: a quote replaces the maker's last. */
  record TakeQuote(OrderRequest.Quote quote) implements SeriesTask {}

  /** Rule A3: an order shows, now that the auctions have ruled. */
  record Show(OrderRef ref, long price, long drillPrice) implements SeriesTask {}
}
