package io.strikebook.series;

import io.strikebook.book.Book;
import io.strikebook.book.BookFact;
import io.strikebook.book.BookRecorder;
import io.strikebook.book.TaskQueue;
import io.strikebook.drillthrough.DrillThroughFact;
import io.strikebook.drillthrough.DrillThroughTracker;
import io.strikebook.hold.HoldFact;
import io.strikebook.hold.LegHolds;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import java.util.ArrayList;
import java.util.List;

/** The parts of a series that remember something, and the facts that each of them applies. */
final class SeriesState {
  final Book book = new Book();
  final TaskQueue<SeriesTask> tasks = new TaskQueue<>();
  final BookRecorder recorder;
  final DrillThroughTracker drills;
  final LegHolds holds;
  final NbboTracker market;
  final WideMarket wideMarket;
  final SharedReferences references;
  final AuctionBarrier barrier;
  final StopElections elections;
  final OpeningDelay delay;

  SeriesState(String symbol, Effects effects) {
    recorder = new BookRecorder(book, effects, List.of());
    drills = new DrillThroughTracker(book, effects);
    holds = new LegHolds(effects);
    market = new NbboTracker(book, effects);
    wideMarket = new WideMarket(book, effects);
    references = new SharedReferences(market);
    barrier = new AuctionBarrier(recorder, holds, tasks, references, effects);
    elections = new StopElections(recorder, market, tasks, references, effects);
    delay = new OpeningDelay(symbol, book, effects);
  }

  void apply(Fact fact) {
    if (fact instanceof BookFact bookFact) {
      book.apply(bookFact);
    } else if (fact instanceof DrillThroughFact drillFact) {
      drills.apply(drillFact);
    } else if (fact instanceof HoldFact holdFact) {
      holds.apply(holdFact);
    } else if (fact instanceof SeriesFact.OpeningDelayed delayed) {
      delay.apply(delayed);
    } else if (fact instanceof SeriesFact.TradesSeen seen) {
      elections.apply(seen);
    } else if (fact instanceof SeriesFact.Parked || fact instanceof SeriesFact.Unparked) {
      barrier.apply((SeriesFact) fact);
    } else if (fact instanceof SeriesFact.LastSale || fact instanceof SeriesFact.ClosingBegan) {
      wideMarket.apply((SeriesFact) fact);
    } else {
      market.apply((SeriesFact) fact);
    }
  }

  List<Fact> snapshot() {
    List<Fact> facts = new ArrayList<>();
    book.snapshot(facts);
    drills.snapshot(facts);
    market.snapshot(facts);
    wideMarket.snapshot(facts);
    elections.snapshot(facts);
    delay.snapshot(facts);
    holds.snapshot(facts);
    barrier.snapshot(facts);
    return facts;
  }
}
