package io.strikebook.series;

import io.strikebook.hold.PendingDisplay;
import io.strikebook.machine.Fact;
import io.strikebook.session.ShutReason;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What happens in a series, apart from its book, drill-throughs and holds. */
public sealed interface SeriesFact extends Fact {
  /** Rule B2: the away quote. */
  record AwayChanged(long bid, long offer) implements SeriesFact {}

  /**
   * Rule P1: what stands in for a missing NBO until the regular opening.
   *
   * @param opened whether the series has opened in this day's regular session
   * @param last the last NBB and NBO that stood today, before that opening
   * @param closing the NBBO at the previous day's close
   */
  record Remembered(boolean opened, Nbbo last, Nbbo closing) implements SeriesFact {}

  /**
   * Rule O6: rule O2 keeps the series queuing; there is no reason once it does not.
   *
   * @param waitedMillis how long it had waited when {@code force-open-after} was last found to have
   *     passed, or 0
   */
  record OpeningDelayed(@Nullable ShutReason reason, long sinceMillis, long waitedMillis)
      implements SeriesFact {}

  /** Rule S1: the range of the trades that have yet to elect stops; {@code NONE} for none. */
  record TradesSeen(long low, long high) implements SeriesFact {}

  /**
   * Rule A3: an input waits for the auctions' rulings on a display.
   *
   * @param references those of the stops that are entering (rule S2), by what they share
   */
  record Parked(PendingDisplay display, List<SeriesTask> rest, Map<Long, Nbbo> references)
      implements SeriesFact {}

  /**
   * Rule W2: the day's last trade elsewhere, or {@code NONE}.
   *
   * @param trades how many trades the book had made by then; a later one of those counts instead
   */
  record LastSale(long price, long trades) implements SeriesFact {}

  /** Rule W4: when the last three minutes of the regular session began. */
  record ClosingBegan(long timeMillis) implements SeriesFact {}

  /** The parked input goes on. */
  record Unparked() implements SeriesFact {}
}
