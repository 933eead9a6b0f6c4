package io.strikebook.series;

import io.strikebook.drillthrough.Drill;
import io.strikebook.order.OrderRef;
import io.strikebook.order.OrderRequest;
import io.strikebook.protocol.Side;

/**
 * A piece of an input that is still to be done. Most inputs run to their end at once; one that
 * meets the auction barrier is stored as the tasks that it has left.
 */
public sealed interface Task {
  /** An order enters at the NBBO of its turn: a side of a quote, or an order that was queued. */
  record Enter(OrderRef ref) implements Task {}

  /** Rule O5: an order enters with a limit of the opening collar as its reference. */
  record EnterFromOpening(OrderRef ref, long reference) implements Task {}

  /** Rule S2: an elected stop enters. */
  record EnterElected(OrderRef ref) implements Task {}

  /** Rule S3: an at-the-close order enters. */
  record EnterAtClose(OrderRef ref) implements Task {}

  /** Rule D3: a member comes in again, after this period. */
  record Step(OrderRef ref, Drill ended) implements Task {}

  /** Rule D7: the side's drill-through restarts at this price. */
  record Restart(Side side, long price) implements Task {}

  /** Rule D7: a member comes in again. */
  record Restarted(OrderRef ref) implements Task {}

  /** Rule B5: held-back orders that can show a better price are looked for. */
  record FreeHeldBack() implements Task {}

  /** Rule B5: a held-back order comes in again. */
  record Freed(OrderRef ref) implements Task {}

  /** Rule A3: one side of a quote is judged on receipt. */
  record JudgeQuote(OrderRequest.Quote quote, Side side) implements Task {}

  /** Rule B8: a quote replaces the maker's last. */
  record TakeQuote(OrderRequest.Quote quote) implements Task {}

  /** Rule A3: an order shows, now that the auctions have ruled. */
  record Show(OrderRef ref, long price, long drillPrice) implements Task {}
}
